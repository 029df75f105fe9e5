package dev.romstack.blas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.romstack.testsupport.Execution;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each case starts fresh JVMs, since a process loads its backend once. */
class LoadingTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    void twoProcessesUnpackAtOnceAndADamagedCacheIsRepaired() throws IOException {
        assumeNatives();
        CompletableFuture<Execution> other = CompletableFuture.supplyAsync(() -> probe(CLASS_PATH));
        Execution first = probe(CLASS_PATH);
        assertEquals("3.0 native", first.successfulOutput());
        assertEquals("3.0 native", other.join().successfulOutput());
        assertFalse(first.err().contains("INFO"), first.err());

        Path library = library();
        Object identity =
                Files.readAttributes(library, BasicFileAttributes.class).creationTime();
        assertEquals("3.0 native 1", probe(CLASS_PATH, "-Dromstack.threads=1").successfulOutput());
        assertEquals(
                identity,
                Files.readAttributes(library, BasicFileAttributes.class).creationTime());

        FileTime date = Files.getLastModifiedTime(library);
        byte[] bytes = Files.readAllBytes(library);
        Arrays.fill(bytes, 4096, bytes.length, (byte) 0);
        Files.setLastModifiedTime(Files.write(library, bytes), date);
        assertEquals("3.0 native", probe(CLASS_PATH).successfulOutput());
    }

    @Test
    void unwritableCacheGivesWayToATemporaryFolder() throws IOException {
        assumeNatives();
        Files.writeString(folder.resolve("cache"), "a file, which stops even a privileged user");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));

        assertEquals(
                "3.0 native", probe(CLASS_PATH, "-Djava.io.tmpdir=" + temporary).successfulOutput());
        if (!Loader.getPlatform().startsWith("windows")) {
            assertEquals(0, temporary.toFile().list().length);
        }
    }

    @Test
    void forcedFallbackWarnsOnceAndUnpacksNothing() {
        Execution run = probe(CLASS_PATH, "-Dromstack.blas=java");

        assertEquals("3.0 java", run.successfulOutput());
        List<String> log = run.err()
                .lines()
                .filter(line -> line.contains("pure Java") || line.equals("solved"))
                .toList();
        assertEquals(2, log.size(), run.err());
        assertTrue(log.get(0).contains("romstack.blas=java"), "MTJ itself must have reached the backend");
        assertFalse(Files.exists(folder.resolve("cache")));
    }

    @Test
    void platformWithoutNativesFallsBack() {
        String withoutNatives = Arrays.stream(CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.endsWith(Loader.getPlatform() + ".jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Execution run = probe(withoutNatives);

        assertEquals("3.0 java", run.successfulOutput());
        assertTrue(run.err().contains("holds no library for"), run.err());
    }

    private static void assumeNatives() {
        assumeTrue(CLASS_PATH.contains(Loader.getPlatform() + ".jar"), "needs a platform with OpenBLAS");
    }

    private Path library() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(OpenBlas.UNPACKED_NAME))
                    .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private Execution probe(String classPath, String... properties) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(properties));
        command.addAll(List.of("-cp", classPath, Probe.class.getName()));
        return Execution.of(
                folder, Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString()), "", command);
    }
}
