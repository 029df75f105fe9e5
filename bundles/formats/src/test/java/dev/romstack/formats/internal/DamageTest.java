package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged files give values or an InputException that names the file: nothing else, and no large allocation. */
class DamageTest {
    private static final int CUTS = 200;
    private static final int CORRUPTIONS = Integer.getInteger("corruptions", 600);
    private static final byte[] EXTREMES = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "scipy-v4.mat, false",
        "scipy-v6.mat, false",
        "scipy-v7.mat, true",
        "octave-v7.mat, true",
        "octave-text.mat, false",
        "octave-binary.mat, false",
        "h5py-v73.mat, false",
        "h5py-v73-chunked.mat, false",
        "numpy-stored.npz, true",
        "numpy-deflated.npz, true",
        "numpy-zip64.npz, true",
        "scipy-mtx/M.mtx, false",
        "scipy-mtx/S.mtx.gz, true"
    })
    void neverEscapesAsAnotherFailure(String fixture, boolean checksummed) throws IOException {
        assertSurvives(Fixtures.path(fixture), checksummed, folder);
    }

    static void assertSurvives(Path original, boolean checksummed, Path scratch) throws IOException {
        byte[] sound = Files.readAllBytes(original);
        Path file = scratch.resolve(original.getFileName());
        Map<String, Matrix> expected = readAll(file, sound);
        assertFalse(expected.isEmpty());
        Random random = new Random(2);

        for (int i = 0; i < CUTS; i++) {
            int length = sound.length <= CUTS ? i % sound.length : random.nextInt(sound.length);
            Map<String, Matrix> actual = readAll(file, Arrays.copyOf(sound, length));
            // Plain text can be cut within its last number and still be well-formed.
            if (!file.toString().endsWith(".mtx")) {
                assertUnchanged(expected, actual, "cut at " + length);
            }
        }
        for (int i = 0; i < CORRUPTIONS; i++) {
            Map<String, Matrix> actual = readAll(file, corrupted(sound, random));
            if (checksummed) {
                assertUnchanged(expected, actual, "corruption " + i);
            }
        }
    }

    private static byte[] corrupted(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int spots = 1 + random.nextInt(3); spots > 0; spots--) {
            int start = random.nextInt(bytes.length);
            byte value = random.nextBoolean() ? EXTREMES[random.nextInt(EXTREMES.length)] : (byte) random.nextInt();
            Arrays.fill(bytes, start, Math.min(bytes.length, start + 1 + random.nextInt(4)), value);
        }
        return bytes;
    }

    private static void assertUnchanged(Map<String, Matrix> expected, Map<String, Matrix> actual, String damage) {
        expected.forEach((name, matrix) -> assertArrayEquals(
                Matrices.getArray(matrix), Matrices.getArray(actual.getOrDefault(name, matrix)), damage + ", " + name));
    }

    /** The variables that can be read. */
    private static Map<String, Matrix> readAll(Path file, byte[] content) throws IOException {
        // Overwriting in place would make some file systems wait for the disk each time.
        Files.deleteIfExists(file);
        Files.write(file, content);
        Map<String, Matrix> matrices = new HashMap<>();
        try (Dataset dataset =
                Fixtures.open(file.toString().contains(".mtx") ? Objects.requireNonNull(file.getParent()) : file)) {
            for (String name : dataset.names()) {
                try {
                    matrices.put(name, dataset.matrix(name));
                } catch (InputException e) {
                    assertClean(file, e);
                }
            }
        } catch (InputException e) {
            assertClean(file, e);
        }
        return matrices;
    }

    private static void assertClean(Path file, InputException refusal) {
        if (!refusal.getMessage().startsWith(file.toString()) || refusal.getCause() instanceof OutOfMemoryError) {
            throw new AssertionError(refusal);
        }
    }
}
