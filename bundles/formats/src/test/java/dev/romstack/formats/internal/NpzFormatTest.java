package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.M;
import static dev.romstack.formats.internal.Fixtures.S;
import static dev.romstack.formats.internal.Fixtures.assertDense;
import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static dev.romstack.formats.internal.Fixtures.assertSparse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpzFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"numpy-stored.npz", "numpy-deflated.npz"})
    void readsWhatNumPyWrites(String file) throws IOException {
        try (Dataset dataset = Fixtures.open(file)) {
            Fixtures.assertCommonContent(dataset, file);
            assertDense(M, dataset.matrix("fortran"));
            assertDense(M, dataset.matrix("big"));
            assertDense(new double[][] {{1}, {2}, {3}}, dataset.matrix("vector"));
            assertDense(new double[][] {{0.5}}, dataset.matrix("scalar"));
            assertDense(
                    new double[][] {{65504, -0x1p-24, 1365.0 / 4096, Double.POSITIVE_INFINITY}},
                    dataset.matrix("half"));
            assertSparse(S, dataset.matrix("csr"));
            assertSparse(S, dataset.matrix("coo"));
            assertTrue(dataset.names().stream().noneMatch(name -> name.contains(".")));
            assertRefused(() -> dataset.matrix("pickled"), "variable pickled", "pickled Python object", ".toarray()");
            assertRefused(() -> dataset.matrix("record"), "structured array");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1", "v2", "v3"})
    void readsZip64AndEveryHeaderVersion(String name) throws IOException {
        assertDense(M, Fixtures.read(Fixtures.path("numpy-zip64.npz"), name));
    }

    private Path archive(String shape, byte[] data) throws IOException {
        String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (" + shape + "), }\n";
        Path file = folder.resolve("built.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("A.npy"));
            zip.write(("\223NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
            zip.write(data);
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({"70, 1001", "5000, 3", "33, 9000"})
    void transposesRowsAcrossBlocks(int rows, int columns) throws IOException {
        byte[] data = new byte[rows * columns];
        new Random(1).nextBytes(data);
        double[][] expected = new double[rows][columns];
        for (int k = 0; k < data.length; k++) {
            expected[k / columns][k % columns] = Byte.toUnsignedInt(data[k]);
        }
        assertDense(expected, Fixtures.read(archive(rows + "L, " + columns + "L", data), "A"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    40000, 40000            | 4        | claims a size of 40000 x 40000
                    99999999999, 2          | 4        | limit is 100000000
                    -2, -2                  | 4        | claims a size of -2 x -2
                    99999999999999999999999 | 4        | claims the shape
                    2, 2                    | 9000000  | more data than an array of 2 x 2
                    6000, 6000              | 36000000 | 6000 x 6000 needs about
                    """)
    void refusesFalseSizesAndBombs(String shape, int bytes, String expected) throws IOException {
        Path file = archive(shape, new byte[bytes]);
        assertRefused(() -> Fixtures.read(file, "A"), "built.npz, variable A", expected);
    }

    @Test
    void namesTheMissingPartOfASparseMatrix() throws IOException {
        Path file = folder.resolve("parts.npz");
        new NpzFormat().write(List.of(new Variable.OfVector("A.indptr", new double[1])), file);
        assertRefused(() -> Fixtures.read(file, "A"), "A.format", "missing");
    }
}
