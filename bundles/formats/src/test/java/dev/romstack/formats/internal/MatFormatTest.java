package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.M;
import static dev.romstack.formats.internal.Fixtures.S;
import static dev.romstack.formats.internal.Fixtures.assertDense;
import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static dev.romstack.formats.internal.Fixtures.assertSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MAT files of every version, as the real tools write them. */
class MatFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"scipy-v6.mat", "scipy-v7.mat", "octave-v7.mat", "h5py-v73.mat"})
    void readsMatricesAmongOtherVariables(String file) throws IOException {
        try (Dataset dataset = Fixtures.open(file)) {
            Fixtures.assertCommonContent(dataset, file);
            assertSparse(new double[3][4], dataset.matrix("zeros"));
            assertSparse(S, dataset.matrix("sys.S"));
            assertDense(M, dataset.matrix("sys.inner.M"));
            assertRefused(() -> dataset.matrix("cell"), "variable cell", "not a matrix");
            assertEquals(
                    Set.of("sys.note", "sys.inner.M", "sys.S"),
                    dataset.names().stream()
                            .filter(name -> name.matches("sys.*|#.*"))
                            .collect(Collectors.toSet()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scipy-v6.mat", "scipy-v7.mat", "octave-v7.mat", "h5py-v73.mat"})
    void readsSparseLogicalMatrices(String file) throws IOException {
        assertSparse(
                new double[][] {{0, 1, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 1}}, Fixtures.read(Fixtures.path(file), "L"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scipy-v4.mat", "h5py-v73-chunked.mat"})
    void readsVersion4AndFilteredChunks(String file) throws IOException {
        assertDense(M, Fixtures.read(Fixtures.path(file), "M"));
        assertSparse(S, Fixtures.read(Fixtures.path(file), "S"));
    }

    @Test
    void version4RefusesTextAndComplexDataOnlyOnRequest() throws IOException {
        try (Dataset dataset = Fixtures.open("scipy-v4.mat")) {
            assertEquals(List.of("M", "S", "Z", "text"), dataset.names());
            assertRefused(() -> dataset.matrix("Z"), "complex");
            assertRefused(() -> dataset.matrix("text"), "it is text");
        }
    }

    @Test
    void version73SurvivesHazardsInOtherVariables() throws IOException {
        try (Dataset dataset = Fixtures.open("h5py-v73-hazards.mat")) {
            assertDense(M, dataset.matrix("M"));
            assertDense(M, dataset.matrix("compact"));
            assertRefused(() -> dataset.matrix("absurd"), "variable absurd", "claims a size of 1000000 x 1000000");
            assertRefused(() -> dataset.matrix("unwritten"), "claims a size of 10000 x 10000");
            assertRefused(() -> dataset.matrix("bomb"), "chunk does not have the 32 bytes");
            assertDense(new double[9][9], dataset.matrix("lzf"));
            assertRefused(() -> dataset.matrix("link"), "never followed");
            assertRefused(() -> dataset.matrix("indices"), "malformed", "row 3");
            assertRefused(() -> dataset.matrix("loop" + ".next".repeat(16)), "nested more than 16");
        }
    }

    @Test
    void anIndexOfMoreRecordsThanTheFileHasBytesIsRefusedBeforeRoomIsMadeForThem() throws IOException {
        byte[] bytes = Files.readAllBytes(Fixtures.path("h5py-v73-hazards.mat"));
        int header = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("BTHD");
        // The HDF5 specification, "Version 2 B-tree Header": the total follows 18 bytes and the root's address.
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(header + 18 + 8, 2_000_000_000);
        Path file = Files.write(folder.resolve("index.mat"), bytes);

        assertRefused(() -> Fixtures.open(file), "index.mat", "an index claims too many records");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    h5py-plain.mat    | plain HDF5             | numpy.savez
                    h5py-v73-ss.mat   | MATLAB ss object       | dssdata(sys)
                    """)
    void namesWhatItCannotReadWithTheCommandThatConvertsIt(String file, String what, String command) {
        assertRefused(() -> Fixtures.open(file), file, what, command);
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-text.mat", "octave-binary.mat", "octave-zip.mat", "octave-hdf5.mat"})
    void readsOctavesOwnFormats(String file) throws IOException {
        assertDense(M, Fixtures.read(Fixtures.path(file), "M"));
    }

    @Test
    void theAdvisedPythonCommandConverts() throws IOException {
        Path file = Files.copy(Fixtures.path("h5py-plain.mat"), folder.resolve("l'an.mat"));
        String message =
                assertThrows(InputException.class, () -> Fixtures.open(file)).getMessage();

        Tools.python(folder, "numpy, h5py", "import numpy, h5py\n" + message.substring(message.indexOf("numpy.savez")));

        assertDense(M, Fixtures.read(folder.resolve("converted.npz"), "M"));
    }

    @Test
    void readsPastTheArraysWhoseLengthOctaveOverstates() throws IOException {
        Tools.octave(folder, """
                lab = ['ab'; 'cd'];
                m.first = lab; m.A = [1 2; 3 4];
                m.cells = {lab, {lab}, struct('a', {lab, 1})};
                m.inner.one = lab; m.inner.x = 5; m.inner.two = lab;
                m.B = [6; 7]; m.last = lab; after = 8;
                save('-v7', 'labels.mat', 'lab', 'm', 'after')
                """);

        try (Dataset dataset = Fixtures.open(folder.resolve("labels.mat"))) {
            assertDense(new double[][] {{1, 2}, {3, 4}}, dataset.matrix("m.A"));
            assertDense(new double[][] {{5}}, dataset.matrix("m.inner.x"));
            assertDense(new double[][] {{6}, {7}}, dataset.matrix("m.B"));
            assertDense(new double[][] {{8}}, dataset.matrix("after"));
            assertRefused(() -> dataset.matrix("m.last"), "it is text");
        }
    }

    @Test
    void contentCountsMoreThanTheName() throws IOException {
        assertDense(M, Fixtures.read(Files.copy(Fixtures.path("scipy-v7.mat"), folder.resolve("a.npz")), "M"));
        assertDense(M, Fixtures.read(Files.copy(Fixtures.path("numpy-stored.npz"), folder.resolve("b.mat")), "M"));
        assertDense(M, Fixtures.read(Files.copy(Fixtures.path("h5py-v73.mat"), folder.resolve("c")), "M"));
        assertFalse(new MatFormat().recognises(Files.writeString(folder.resolve("notes.txt"), "hello")));
    }

    @ParameterizedTest
    @CsvSource({
        "a.mat, '', the file is empty",
        "a.npz, '', the file is empty",
        "a.mat, 1 2 3, not a MAT file",
        "a.npz, 1 2 3, no npz file",
        "a.mat, version https://git-lfs.github.com/spec/v1, git lfs pull"
    })
    void saysWhatAFileIsInstead(String name, String content, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content);
        assertRefused(() -> Fixtures.open(file), name, expected);
    }
}
