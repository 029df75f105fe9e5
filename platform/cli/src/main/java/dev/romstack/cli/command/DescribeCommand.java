package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.console.Columns;
import dev.romstack.cli.console.Console;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.describe.FileDescription;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.UnusedSettings;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Json;
import dev.romstack.engine.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a plugin's options, or what a file holds. */
@Command(name = "describe", description = "Show a plugin's options, or what a model file holds.")
final class DescribeCommand extends Subcommand {
    @Parameters(paramLabel = "ID|FILE", description = "An id from 'romstack list', or a model's file or folder.")
    String subject = "";

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set an option for reading the file.")
    List<String> assignments = new ArrayList<>();

    @Override
    void run(Session session) {
        session.withLease(lease -> describe(session, lease));
    }

    private void describe(Session session, Lease lease) {
        lease.problems().forEach(session::warning);
        List<PluginDescription> plugins = lease.everyVersion().stream()
                .filter(plugin -> plugin.matches(subject))
                .map(PluginDescription::of)
                .toList();
        Optional<HeldModel> kept = session.workspace().flatMap(workspace -> workspace.find(subject));
        if (kept.isPresent() || !plugins.isEmpty()) {
            Study.of(Section.empty(subject), List.of())
                    .withAssignments(assignments)
                    .forEachSetting((key, setting) -> session.warning(
                            UnusedSettings.warning(key, setting, "no file is read to describe " + subject)));
        }
        if (kept.isPresent()) {
            String summary = ModelSource.summary(kept.get().model());
            session.console().print(json ? Json.write(Map.of("summary", summary)) : subject + ": " + summary + "\n");
        } else if (!plugins.isEmpty()) {
            session.console()
                    .print(
                            json
                                    ? Json.write(Map.of("plugins", plugins))
                                    : plugins.stream()
                                            .map(DescribeCommand::text)
                                            .collect(Collectors.joining("\n")));
        } else if (ModelSource.meansPath(subject)
                && lease.find(Kind.MODEL, Installed.idOf(subject)).isEmpty()) {
            Study study = Study.ofModel(ModelSource.section(subject, lease), assignments);
            FileDescription file = FileDescription.of(study, lease, session);
            session.console().print(json ? Json.write(file) : text(file));
        } else {
            throw new InputException(Names.quoted(subject) + " is neither a plugin's id nor a file or folder. "
                    + Names.alternatives(
                            subject,
                            lease.everyVersion().stream()
                                    .map(Installed::id)
                                    .distinct()
                                    .toList()));
        }
    }

    private static String text(PluginDescription plugin) {
        StringBuilder text = new StringBuilder(
                plugin.id() + " (" + plugin.kind() + ", version " + plugin.version() + ")\n" + plugin.summary() + "\n");
        plugin.facts()
                .forEach((label, fact) ->
                        text.append(label).append(": ").append(fact).append('\n'));
        text.append(plugin.options().isEmpty() ? "It has no options.\n" : "\nOptions:\n");
        for (PluginDescription.OptionDescription option : plugin.options()) {
            String fallback = option.byDefault() != null ? ", default " + option.byDefault() : "";
            text.append(
                    "  " + option.key() + " (" + option.type() + (option.required() ? ", required" : fallback) + ")\n");
            text.append("      " + option.help() + "\n");
        }
        return Console.printable(text.toString());
    }

    private static String text(FileDescription file) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("format", file.format()));
        rows.add(List.of("variables", String.join(", ", file.variables())));
        rows.add(List.of("model", file.model() + ": " + file.summary()));
        rows.add(List.of("reducers", String.join(", ", file.reducers())));
        file.history().forEach((label, fact) -> rows.add(List.of(label, fact)));
        return Console.printable(file.file()) + "\n" + Columns.of(rows);
    }
}
