package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipFile;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What we write comes back exactly, through our readers and through the real tools. */
class WritingTest {
    private static final int N = 1500;
    private static final double[] AWKWARD = {0.1, 1.0 / 3, Double.MIN_VALUE, -Double.MAX_VALUE, 2e23, Math.nextUp(1.0)};
    private static final String MANIFEST = "{\"name\": \"caf\u00e9\"}\n";

    @TempDir
    Path folder;

    private static List<Variable> variables() {
        SparseBuilder large = new SparseBuilder(N, N + 1);
        large.add(N - 1, 0, 2.5);
        large.add(3, N, -1);
        return List.of(
                new Variable.OfMatrix("M", new DenseMatrix(Fixtures.M)),
                new Variable.OfMatrix("S", new CompRowMatrix(new DenseMatrix(Fixtures.S))),
                new Variable.OfMatrix("large", large.build()),
                new Variable.OfMatrix("nothing", new SparseBuilder(2, 3).build()),
                new Variable.OfMatrix("empty", new DenseMatrix(0, 2)),
                new Variable.OfVector("x0", AWKWARD),
                new Variable.OfScalar("Ts", 0.5),
                new Variable.OfText("manifest.json", MANIFEST));
    }

    private Path write(Format format, String name) throws IOException {
        format.write(variables(), folder.resolve(name));
        return folder.resolve(name);
    }

    static List<Format> formats() {
        return List.of(new MatFormat(), new NpzFormat(), new MatrixMarketFormat());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void roundTripsExactly(Format format) throws IOException {
        try (Dataset dataset =
                Fixtures.open(write(format, "out" + format.extensions().get(0)))) {
            assertEquals(Set.of("M", "S", "large", "nothing", "empty", "x0", "Ts"), Set.copyOf(dataset.names()));
            Fixtures.assertDense(Fixtures.M, dataset.matrix("M"));
            assertArrayEquals(Fixtures.S, Matrices.getArray(dataset.matrix("S")));
            assertArrayEquals(new double[2][3], Matrices.getArray(dataset.matrix("nothing")));
            CompColMatrix large = assertInstanceOf(CompColMatrix.class, dataset.matrix("large"));
            assertEquals(List.of(N, N + 1), List.of(large.numRows(), large.numColumns()));
            assertEquals(List.of(2.5, -1.0), List.of(large.get(N - 1, 0), large.get(3, N)));
            assertEquals(2, dataset.matrix("empty").numColumns());
            assertArrayEquals(AWKWARD, ((DenseMatrix) dataset.matrix("x0")).getData());
            assertEquals(0.5, dataset.matrix("Ts").get(0, 0));
            assertEquals(
                    format instanceof MatFormat ? Optional.empty() : Optional.of(MANIFEST),
                    dataset.text("manifest.json"));
            assertEquals(Optional.empty(), dataset.text("../absent"));
        }
    }

    @Test
    void npzDoesNotDependOnTheTimeOfWriting() throws IOException {
        Path first = write(new NpzFormat(), "first.npz");
        assertEquals(-1, Files.mismatch(first, write(new NpzFormat(), "second.npz")));
        try (ZipFile zip = new ZipFile(first.toFile())) {
            assertTrue(zip.stream().allMatch(entry -> entry.getTimeLocal().getYear() == 2000));
        }
    }

    @Test
    void numPyAndSciPyOpenEveryFormat() throws IOException {
        write(new NpzFormat(), "out.npz");
        write(new MatFormat(), "out.mat");
        write(new MatrixMarketFormat(), "out");
        String printed = Tools.python(folder, "scipy", """
                import json, sys, numpy as np, scipy.io, scipy.sparse as sp
                npz = dict(np.load('out.npz'))
                assert npz['x0'].shape == (6,) and npz['Ts'].shape == () and npz['empty'].shape == (0, 2)
                assert isinstance(npz['S'], np.ndarray) and npz['large.format'] == 'csc'
                assert json.loads(npz['manifest.json'])['name'] == 'caf\\xe9'
                npz['large'] = sp.csc_matrix(
                    (npz['large.data'], npz['large.indices'], npz['large.indptr']), npz['large.shape'])
                mtx = {k: scipy.io.mmread(f'out/{k}.mtx') for k in ['M', 'S', 'large', 'nothing', 'x0']}
                for f in npz, scipy.io.loadmat('out.mat'), mtx:
                    assert f['M'].tolist() == [[1.5, -2, 0], [0, 0.25, 1e-300]]
                    assert sp.csr_matrix(f['S']).toarray().tolist() == [[0, 7.5, 0, 0], [-1, 0, 0, 0], [2, 0, 0, 3]]
                    assert f['x0'].ravel().tolist() == [0.1, 1 / 3, 5e-324, -sys.float_info.max, 2e23, 1 + 2**-52]
                    large = f['large'].tocsr()
                    print(large.shape, large.nnz, large[1499, 0], large[3, 1500], f['nothing'].shape)
                """);
        assertEquals(
                Collections.nCopies(3, "(1500, 1501) 2 2.5 -1.0 (2, 3)"),
                printed.lines().toList());
    }

    @Test
    void octaveLoadsMat() throws IOException {
        write(new MatFormat(), "out.mat");
        String printed = Tools.octave(folder, """
                load out.mat
                printf('%d', isequal(M, [1.5 -2 0; 0 0.25 1e-300]), issparse(S), ...
                    isequal(S, [0 7.5 0 0; -1 0 0 0; 2 0 0 3]), isequal(large, sparse([1500 4], [1 1501], [2.5 -1])), ...
                    isequal(nothing, sparse(2, 3)), isequal(size(empty), [0 2]), x0(2, 1) == 1 / 3, Ts == 0.5)
                """);
        assertEquals("11111111", printed.strip());
    }

    @Test
    void refusesNamesThatTheFormatCannotHold() {
        List<Variable> odd = List.of(new Variable.OfScalar("../x", 1));
        Fixtures.assertRefused(() -> new MatFormat().write(odd, folder.resolve("odd.mat")), "name");
        Fixtures.assertRefused(() -> new MatrixMarketFormat().write(odd, folder.resolve("odd")), "name");
    }
}
