package dev.romstack.cli.shell;

import dev.romstack.cli.session.Session;
import dev.romstack.cli.session.Workspace;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Completes commands, flags, ids, study keys, kept names and paths, from the plugins that are installed right now. */
final class Completion implements Completer {
    private final Session session;
    private final CommandLine commands;

    Completion(Session session, CommandLine commands) {
        this.session = session;
        this.commands = commands;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        try (Lease lease = session.platform().lease()) {
            choices(line.words().subList(0, line.wordIndex()), line.word(), lease)
                    .distinct()
                    .map(choice -> new Candidate(choice, choice, null, null, null, null, !choice.matches(".*[/=]")))
                    .forEach(candidates::add);
        }
    }

    private Stream<String> choices(List<String> before, String word, Lease lease) {
        CommandLine command = commands;
        for (String earlier : before) {
            command = command.getSubcommands().getOrDefault(earlier, command);
        }
        if (!command.getSubcommands().isEmpty()) {
            return Stream.concat(
                    command.getSubcommands().keySet().stream(),
                    before.isEmpty() ? Stream.of("help", "exit") : Stream.empty());
        }
        if (word.startsWith("-")) {
            return command.getCommandSpec().options().stream().map(OptionSpec::longestName);
        }
        return switch (before.get(before.size() - 1)) {
            case "--method" -> ids(lease.all(Kind.REDUCER));
            case "--set" ->
                Stream.concat(
                        Stream.of("validate.enabled="),
                        lease.everyVersion().stream()
                                .flatMap(plugin -> PluginDescription.of(plugin).options().stream())
                                .map(option -> option.key() + "="));
            case "describe" ->
                Stream.of(ids(lease.everyVersion()), kept(), paths(word)).flatMap(names -> names);
            case "remove" -> ids(lease.everyVersion());
            case "drop" -> kept();
            case "reduce", "load", "export" ->
                Stream.of(ids(lease.all(Kind.MODEL)), kept(), paths(word)).flatMap(names -> names);
            default -> paths(word);
        };
    }

    private static Stream<String> ids(List<Installed> plugins) {
        return plugins.stream().map(Installed::id);
    }

    private Stream<String> kept() {
        return session.workspace().stream()
                .flatMap(workspace -> workspace.items().stream())
                .map(Workspace.Item::name);
    }

    private static Stream<String> paths(String word) {
        String folder = word.substring(0, word.lastIndexOf('/') + 1);
        try {
            return Folders.entries(Path.of(folder)).stream()
                    .map(file -> folder + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                    .filter(path -> word.startsWith(folder + ".") || !path.startsWith(folder + "."));
        } catch (IOException | InvalidPathException noSuchFolder) {
            return Stream.empty();
        }
    }
}
