package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.StoredArray;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.junit.jupiter.api.function.Executable;

/** The files that {@code fixtures/make.py} wrote with the real tools, their content, and assertions on it. */
final class Fixtures {
    static final double[][] M = {{1.5, -2, 0}, {0, 0.25, 1e-300}};
    static final double[][] S = {{0, 7.5, 0, 0}, {-1, 0, 0, 0}, {2, 0, 0, 3}};

    private Fixtures() {}

    static Path path(String name) {
        return Checkout.root()
                .resolve("bundles/formats/src/test/resources/fixtures")
                .resolve(name);
    }

    /** Opens a path with the one format that recognises it. */
    static Dataset open(Path path) throws IOException {
        List<Format> formats = new ArrayList<>();
        for (Format format : List.of(
                new MatFormat(),
                new NpzFormat(),
                new MatrixMarketFormat(),
                new NpyFormat(),
                new Hdf5Format(),
                new NetCdfFormat(),
                new TableFormat())) {
            if (format.recognises(path)) {
                formats.add(format);
            }
        }
        assertEquals(1, formats.size(), "formats that recognise " + path);
        return formats.get(0).open(path);
    }

    static Dataset open(String name) throws IOException {
        return open(path(name));
    }

    static Matrix read(Path path, String name) throws IOException {
        try (Dataset dataset = open(path)) {
            return dataset.matrix(name);
        }
    }

    /** Runs a Python script from the test resources. */
    static void runScript(Path folder, String modules, String name) throws IOException {
        Tools.python(folder, modules, Files.readString(path("").resolveSibling(name)));
    }

    /** The slices from the first on, of so many in all. */
    static double[] read(StoredArray array, StoredArray.Slices slices, int count, int first) {
        int entries = array.shape().stream().reduce(1, Math::multiplyExact);
        DenseMatrix block = new DenseMatrix(entries / count, count - first);
        try (SnapshotSource.Reader reader = slices.open(first)) {
            reader.read(block);
        }
        return block.getData();
    }

    static void assertSameSlices(StoredArray expected, StoredArray actual, String name) {
        List<Integer> shape = expected.shape();
        assertEquals(shape, actual.shape(), name);
        for (StoredArray.Axis axis : StoredArray.Axis.values()) {
            int count = shape.get(axis == StoredArray.Axis.FIRST ? 0 : shape.size() - 1);
            assertArrayEquals(
                    read(expected, expected.slices(axis, done -> {}), count, 0),
                    read(actual, actual.slices(axis, done -> {}), count, 0),
                    name);
        }
    }

    static void assertDense(double[][] expected, Matrix actual) {
        assertArrayEquals(expected, Matrices.getArray(assertInstanceOf(DenseMatrix.class, actual)));
    }

    static void assertSparse(double[][] expected, Matrix actual) {
        assertArrayEquals(expected, Matrices.getArray(assertInstanceOf(CompColMatrix.class, actual)));
    }

    static void assertRefused(Executable action, String... fragments) {
        InputException refusal = assertThrows(InputException.class, action);
        assertFalse(refusal.getCause() instanceof OutOfMemoryError, "allocated before checking");
        for (String fragment : fragments) {
            assertTrue(refusal.getMessage().contains(fragment), refusal.getMessage() + " lacks: " + fragment);
        }
    }

    /** What the files of every binary format hold. */
    static void assertCommonContent(Dataset dataset, String file) {
        assertDense(M, dataset.matrix("M"));
        assertSparse(S, dataset.matrix("S"));
        for (int bits : new int[] {8, 16, 32, 64}) {
            double half = Math.pow(2, bits - 1);
            assertDense(new double[][] {{-half, half - 1}}, dataset.matrix("int" + bits));
            assertDense(new double[][] {{0, 2 * half - 1}}, dataset.matrix("uint" + bits));
        }
        assertDense(new double[][] {{0.1f, -2}}, dataset.matrix("single"));
        assertDense(new double[][] {{1, 0}}, dataset.matrix("logical"));
        assertEquals(0, dataset.matrix("empty").numRows());
        assertEquals(3, dataset.matrix("empty").numColumns());
        assertRefused(() -> dataset.matrix("Z"), file, "variable Z", "complex");
        assertRefused(() -> dataset.matrix("cube"), file, "variable cube", "3 dimensions (2 x 3 x 4)");
        assertRefused(() -> dataset.matrix("text"), file, "variable text", "not a matrix of numbers");
        assertRefused(() -> dataset.matrix("absent"), file, "no variable absent");
    }
}
