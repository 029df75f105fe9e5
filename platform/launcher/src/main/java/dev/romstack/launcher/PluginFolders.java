package dev.romstack.launcher;

import dev.romstack.api.InputException;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The folders whose jars can be swapped. One may come and go, as a build's output folder does. */
final class PluginFolders {
    /** Leaves out hidden files, and what Maven puts beside a project's jar. */
    private static final Pattern PLUGIN_NAME =
            Pattern.compile("(?i)(?!\\.|original-).*(?<!-sources|-javadoc|-tests)\\.jar");

    private final CopyOnWriteArrayList<Path> folders = new CopyOnWriteArrayList<>();

    /** The plugin jars in a folder; none if it cannot be listed. */
    static List<Path> jarsIn(Path folder) {
        try {
            return Folders.entries(folder).stream()
                    .filter(file -> PLUGIN_NAME
                            .matcher(String.valueOf(file.getFileName()))
                            .matches())
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** Fails unless a folder that a user named can be read now. */
    static void requireReadable(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new InputException(folder + " is a file. Name the folder that holds the plugin jars.");
        }
        try {
            Folders.entries(folder);
        } catch (IOException e) {
            throw FileProblems.reading(folder, e);
        }
    }

    void add(Path folder) {
        if (folders.stream().noneMatch(known -> Folders.isSame(known, folder))) {
            folders.addIfAbsent(folder);
        }
    }

    Map<Path, FileState> scan() {
        Map<Path, FileState> jars = new LinkedHashMap<>();
        folders.forEach(folder -> jarsIn(folder).forEach(jar -> jars.put(jar, FileState.of(jar))));
        return jars;
    }
}
