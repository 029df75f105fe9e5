package dev.romstack.it;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds a user's project with a cache that has this build's third-party libraries, but nothing of romstack's. */
record Maven(Path cache) implements AutoCloseable {
    static Maven withCacheIn(Path folder) throws IOException {
        Path real = Path.of(System.getProperty("maven.cache"));
        link(real, folder, "dev");
        link(real.resolve("dev"), folder.resolve("dev"), "romstack");
        return new Maven(folder);
    }

    String run(Path project, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Tools.require("mvn").toString(), "-B", "-q", "-Dmaven.repo.local=" + cache));
        command.addAll(List.of(arguments));
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "MAVEN_OPTS",
                "-XX:TieredStopAtLevel=1",
                "LC_ALL",
                "C.UTF-8");
        Execution run = Execution.of(project, environment, "", command);
        assertFalse(run.err().contains("WARN dev.romstack"), run.err());
        return run.successfulOutput();
    }

    /** Removes the links, each of which JUnit would otherwise warn of. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> entries = Files.walk(cache, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void link(Path real, Path mirror, String except) throws IOException {
        Files.createDirectories(mirror);
        try (Stream<Path> children = Files.list(real)) {
            for (Path child : children.filter(path -> !path.endsWith(except)).toList()) {
                Files.createSymbolicLink(mirror.resolve(child.getFileName()), child);
            }
        }
    }
}
