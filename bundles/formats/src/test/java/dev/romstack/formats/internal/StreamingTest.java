package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slices of the arrays that {@code streaming.py} writes with NumPy, SciPy and h5py. */
class StreamingTest {
    private static final List<List<Integer>> SHAPES =
            List.of(List.of(70, 131), List.of(5, 7, 11), List.of(3, 4, 5, 6), List.of(1, 9), List.of(9, 1));

    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Fixtures.runScript(folder, "numpy, scipy, h5py", "streaming.py");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            c.npy,        array,       true
            fortran.npy,  array,       true
            swapped.npy,  array,       true
            int.npy,      array,       true
            stored.npz,   c,           true
            stored.npz,   fortran,     true
            deflated.npz, c,           true
            deflated.npz, fortran,     true
            plain.h5,     run/plain,   true
            plain.h5,     run/chunked, true
            latest.h5,    growing,     true
            v6.mat,       a,           false
            v7.mat,       a,           false
            v7.mat,       s.a,         false
            v73.mat,      plain,       false
            v73.mat,      chunked,     false
            """)
    void slicesAlongEitherAxisMatchTheIndexFormula(String file, String name, boolean rowMajor) throws IOException {
        for (int k = 0; k < SHAPES.size(); k++) {
            List<Integer> shape = SHAPES.get(k);
            StoredArray array = array(k + file, name);
            assertEquals(shape, array.shape());
            assertEquals(rowMajor, array.isRowMajor());
            for (Axis axis : Axis.values()) {
                int count = shape.get(axis == Axis.FIRST ? 0 : shape.size() - 1);
                StoredArray.Slices slices = array.slices(axis, done -> {});
                assertSlices(slices, shape, axis, rowMajor, 0, count);
                assertSlices(slices, shape, axis, rowMajor, count / 2, count);
            }
        }
    }

    private static void assertSlices(
            StoredArray.Slices slices, List<Integer> shape, Axis axis, boolean rowMajor, int first, int count) {
        List<Integer> sides = axis == Axis.FIRST ? shape.subList(1, shape.size()) : shape.subList(0, shape.size() - 1);
        int length = sides.stream().reduce(1, Math::multiplyExact);
        try (SnapshotSource.Reader reader = slices.open(first)) {
            for (int start = first; start < count; start += 4) {
                int offset = start;
                DenseMatrix block = new DenseMatrix(length, Math.min(4, count - start));
                reader.read(block);
                double[] expected = IntStream.range(0, length * block.numColumns())
                        .mapToDouble(k -> {
                            int inner = rowMajor ? k % length : rowMajorPlace(k % length, sides);
                            int slice = offset + k / length;
                            return axis == Axis.FIRST ? slice * length + inner : inner * count + slice;
                        })
                        .toArray();
                assertArrayEquals(expected, block.getData(), shape + " along " + axis + " from " + start);
            }
        }
    }

    private static int rowMajorPlace(int columnMajorPlace, List<Integer> sides) {
        int place = 0;
        int rest = columnMajorPlace;
        for (int side : sides) {
            place = place * side + rest % side;
            rest /= side;
        }
        return place;
    }

    @ParameterizedTest
    @CsvSource({"large.npy, array", "large.npz, a", "large.h5, by_rows", "large.h5, tiled", "large.mat, a"})
    void anArrayLargerThanTheHeapIsStreamed(String file, String name) throws IOException {
        int rows = 17_000;
        int columns = 2_000;
        assertTrue(8L * rows * columns > Runtime.getRuntime().maxMemory(), "run this with the pom's small heap");
        DenseMatrix block = new DenseMatrix(rows, 50);
        int wrong = 0;
        try (SnapshotSource.Reader reader =
                array(file, name).slices(Axis.LAST, done -> {}).open(0)) {
            for (int first = 0; first < columns; first += block.numColumns()) {
                reader.read(block);
                for (int k = 0; k < block.getData().length; k++) {
                    wrong += block.getData()[k] == (7 * (k % rows) + 3 * (first + k / rows)) % 251 ? 0 : 1;
                }
            }
        }
        assertEquals(0, wrong);
    }

    @ParameterizedTest
    @CsvSource({"large.npz, a", "large.h5, by_rows"})
    void aPassIntoATemporaryFileCanBeCancelled(String file, String name) throws IOException {
        StoredArray array = array(file, name);
        assertThrows(
                CancellationException.class,
                () -> array.slices(Axis.LAST, done -> {
                    throw new CancellationException();
                }));
    }

    @ParameterizedTest
    @CsvSource({"huge-c.npy", "huge-fortran.npy"})
    void reachesPastTwoToTheThirtyOneEntries(String file) throws IOException {
        StoredArray array = array(file, "array");
        assertEquals(List.of(20, 120_000_000), array.shape());
        DenseMatrix block = new DenseMatrix(20, 2);
        try (SnapshotSource.Reader reader = array.slices(Axis.LAST, done -> {}).open(119_999_998)) {
            reader.read(block);
        }
        assertArrayEquals(
                IntStream.range(0, 40).mapToDouble(k -> Math.max(0, k - 19)).toArray(), block.getData());
    }

    @ParameterizedTest
    @CsvSource({
        "csr.npz",
        "csc.npz",
        "coo.npz",
        "dia.npz",
        "bsr.npz",
        "bsr-wide.npz",
        "bsr-tall.npz",
        "bsr-array.npz",
        "coords.npz"
    })
    void readsWhatScipySavesOfOneSparseMatrix(String file) throws IOException {
        try (Dataset dataset = Fixtures.open(folder.resolve(file))) {
            assertEquals(List.of("matrix"), dataset.names());
            Fixtures.assertSparse(Fixtures.S, dataset.matrix("matrix"));
        }
    }

    @ParameterizedTest
    @CsvSource({"vector-csr.npz", "vector-coo.npz"})
    void aSparseVectorIsAColumn(String file) throws IOException {
        Fixtures.assertSparse(new double[][] {{2}, {0}, {0}, {3}}, Fixtures.read(folder.resolve(file), "matrix"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            trailing.npy, array
            trailing.npz, c
            trailing.npz, fortran
            trailing.npz, longer
            trailing.mat, c
            trailing.h5,  c
            trailing.h5,  chunked
            trailing73.mat, c
            """)
    void trailingSidesOfOneDoNotCountInAMatrix(String file, String name) throws IOException {
        Fixtures.assertDense(Fixtures.S, Fixtures.read(folder.resolve(file), name));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            cut.npy,      array,      truncated
            absurd.npy,   array,      claims a size
            appended.npy, array,      more data
            complex.npy,  array,      complex
            flipped.npz,  c,          checksum
            faults.h5,    complex,    complex
            cut.h5,       run/plain,  truncated
            """)
    void refusesFaultyFiles(String file, String name, String cause) {
        assertRefused(() -> array(file, name).slices(Axis.LAST, done -> {}), file, cause);
    }

    @Test
    void octavesArraysKeepTheirShape() throws IOException {
        Tools.octave(folder, """
                a = permute(reshape(0:384, 11, 7, 5), [3 2 1]);
                save('-v7', 'octave.mat', 'a'); save('-hdf5', 'octave.h5', 'a')
                """);
        for (String file : List.of("octave.mat", "octave.h5")) {
            StoredArray array = array(file, "a");
            assertEquals(SHAPES.get(1), array.shape());
            assertSlices(array.slices(Axis.LAST, done -> {}), SHAPES.get(1), Axis.LAST, false, 0, 11);
        }
    }

    /** The array, after its dataset is closed. */
    private static StoredArray array(String file, String name) throws IOException {
        try (Dataset dataset = Fixtures.open(folder.resolve(file))) {
            return dataset.array(name, done -> {});
        }
    }
}
