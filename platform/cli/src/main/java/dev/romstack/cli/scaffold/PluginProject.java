package dev.romstack.cli.scaffold;

import dev.romstack.api.InputException;
import dev.romstack.engine.Release;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stand-alone Maven project for one plugin, made from the installation's templates and its Maven repository. */
public final class PluginProject {
    private static final List<String> KINDS = List.of("model", "reducer", "closure", "integrator");

    private final Path home;
    private final String kind;
    private final String id;

    public PluginProject(Path home, String kind, String id) {
        if (!KINDS.contains(kind)) {
            throw new InputException(
                    "--kind: unknown kind " + Names.quoted(kind) + ". " + Names.alternatives(kind, KINDS));
        }
        if (!Installed.isValidId(id)) {
            throw new InputException("--id " + Names.quoted(id) + ": an id is up to 64 lower-case letters and digits, "
                    + "in words joined by hyphens, and starts with a letter. For example: my-method.");
        }
        this.home = home;
        this.kind = kind;
        this.id = id;
    }

    /** Writes the project, and returns the files that are the author's to edit. */
    public List<String> writeTo(Path folder) {
        try {
            if (Files.isDirectory(folder) && !Folders.entries(folder).isEmpty()) {
                throw new InputException(folder + " is not empty. Name a new folder for the project.");
            }
            List<String> written = new ArrayList<>();
            try (Staging staging = new Staging(folder)) {
                Path templates = home.resolve("templates");
                for (Path template : files(templates)) {
                    String name = templates.relativize(template).toString();
                    // Sources are named after their kind; all other files serve every kind.
                    if (!name.endsWith(".java") || name.contains(templateClass())) {
                        String target = name.equals("gitignore") ? ".gitignore" : fill(name);
                        Files.writeString(staging.stage(target), fill(Files.readString(template)));
                        written.add(target);
                    }
                }
                // With its own copy, the project builds wherever it is moved.
                for (Path file : files(home.resolve("repository"))) {
                    Files.write(staging.stage(home.relativize(file).toString()), Files.readAllBytes(file));
                }
                staging.commit();
            }
            return written;
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    private String fill(String text) {
        String stem = capitalised(id.replaceFirst("(?<=.)-" + kind + "$", ""));
        return text.replace(templateClass(), stem + capitalised(kind))
                .replace("template-kind", kind)
                .replace("template-romstack-version", Release.VERSION)
                .replaceAll("template-(id|" + kind + ")", id);
    }

    private String templateClass() {
        return "Template" + capitalised(kind);
    }

    private static String capitalised(String words) {
        return Arrays.stream(words.split("-"))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    private static List<Path> files(Path folder) {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw FileProblems.reading(folder, e);
        }
    }
}
