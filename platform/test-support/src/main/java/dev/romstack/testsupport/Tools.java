package dev.romstack.testsupport;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** External programs that tests use as independent judges. A test whose program is missing is skipped. */
public final class Tools {
    private static final Map<String, Optional<Path>> PYTHONS = new ConcurrentHashMap<>();

    private Tools() {}

    /** The first of these programs on the PATH. */
    public static Path require(String... names) {
        return onPath(names).findFirst().orElseGet(() -> abort("needs " + names[0] + " on the PATH"));
    }

    /** The first Python that has the comma-separated modules. */
    public static Path pythonWith(String modules) {
        return PYTHONS.computeIfAbsent(
                        modules,
                        wanted -> onPath("python3", "python")
                                .filter(candidate -> canImport(candidate, wanted))
                                .findFirst())
                .orElseGet(() -> abort("needs Python with " + modules));
    }

    /** Runs a script with a Python that has the modules, and returns what it printed. */
    public static String python(Path folder, String modules, String script) {
        return Execution.of(
                        folder, Map.of(), script, List.of(pythonWith(modules).toString(), "-"))
                .successfulOutput();
    }

    /** Runs a script with Octave, and returns what it printed. */
    public static String octave(Path folder, String script) {
        String octave = require("octave-cli", "octave").toString();
        return Execution.of(folder, octave, "--norc", "--no-history", "--quiet", "--eval", script)
                .successfulOutput();
    }

    private static boolean canImport(Path python, String modules) {
        return Execution.of(Checkout.root(), python.toString(), "-c", "import " + modules)
                        .status()
                == 0;
    }

    private static Stream<Path> onPath(String... names) {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(folders).map(folder -> Path.of(folder, name)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    }
}
