package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sparse matrices with far more columns than entries, as polynomial terms are. */
class WideMatrixTest {
    private static final long HUGE = 8_000_000_000_000L;

    @TempDir
    Path folder;

    private void write(Format format, String name, long width) throws IOException {
        Coordinates matrix = new Coordinates(3, width);
        matrix.add(2, width - 2, -1.5);
        matrix.add(1, 4, 7);
        format.write(
                List.of(new Variable.OfCoordinates("F", matrix, () -> List.of(new Variable.OfScalar("instead", 1)))),
                folder.resolve(name));
    }

    private void assertHolds(String file, long width) throws IOException {
        try (Dataset dataset = Fixtures.open(folder.resolve(file))) {
            Coordinates read = dataset.coordinates("F");
            assertEquals(width, read.columns(), file);
            assertEquals(
                    List.of("1 4 7.0", "2 " + (width - 2) + " -1.5"),
                    IntStream.range(0, read.count())
                            .mapToObj(k -> read.row(k) + " " + read.column(k) + " " + read.value(k))
                            .sorted()
                            .toList(),
                    file);
        }
    }

    @Test
    void sciPyAndOurReadersOpenWhatWeWrite() throws IOException {
        write(new NpzFormat(), "huge.npz", HUGE);
        write(new NpzFormat(), "small.npz", 9);
        write(new MatrixMarketFormat(), "huge", HUGE);
        write(new MatFormat(), "wide.mat", 100_000);

        assertHolds("huge.npz", HUGE);
        assertHolds("small.npz", 9);
        assertHolds("huge", HUGE);
        assertHolds("wide.mat", 100_000);
        String printed = Tools.python(folder, "scipy", """
                import numpy as np, scipy.io, scipy.sparse as sp
                f = np.load('huge.npz')
                for F in (sp.coo_matrix((f['F.data'], (f['F.row'], f['F.col'])), tuple(f['F.shape'])),
                        np.load('small.npz')['F'], scipy.io.mmread('huge/F.mtx'), scipy.io.loadmat('wide.mat')['F']):
                    F = sp.csr_matrix(F)
                    print(F.nnz, F.indices[0], F.shape[1] - F.indices[1], *F.data)
                """);
        assertEquals(Collections.nCopies(4, "2 4 2 7.0 -1.5"), printed.lines().toList());
    }

    @Test
    void readsWhatSciPyAndH5pyWrite() throws IOException {
        Tools.python(folder, "h5py", """
                import h5py, os, numpy as np, scipy.io, scipy.sparse as sp
                def wide(width):
                    return sp.coo_matrix(([7, -1.5], ([1, 2], [4, width - 2])), (3, width))
                def savez(name, F, *parts):
                    np.savez(name, **{f'F.{k}': getattr(F, k) for k in ('format', 'shape', 'data') + parts})
                savez('coo.npz', wide(8 * 10**12), 'row', 'col')
                savez('csr.npz', wide(8 * 10**12).tocsr(), 'indices', 'indptr')
                os.mkdir('mtx')
                scipy.io.mmwrite('mtx/F.mtx', wide(8 * 10**12))
                F = wide(200_000).tocsc()
                savez('csc.npz', F, 'indices', 'indptr')
                scipy.io.savemat('v7.mat', {'F': F}, do_compression=True)
                with h5py.File('v73.mat', 'w', userblock_size=512) as f:
                    g = f.create_group('F')
                    g.attrs['MATLAB_class'], g.attrs['MATLAB_sparse'] = np.bytes_('double'), np.uint64(3)
                    g['ir'], g['data'] = F.indices, F.data
                    g.create_dataset('jc', data=F.indptr.astype('u8'), chunks=(8192,), compression='gzip')
                with open('v73.mat', 'r+b') as f:
                    f.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\\0\\2IM')
                """);

        for (String file : List.of("coo.npz", "csr.npz", "mtx")) {
            assertHolds(file, HUGE);
        }
        for (String file : List.of("csc.npz", "v7.mat", "v73.mat")) {
            assertHolds(file, 200_000);
        }
        Fixtures.assertRefused(() -> Fixtures.read(folder.resolve("coo.npz"), "F"), "limit is 100000000");
    }

    @Test
    void matTakesTheSubstituteForAHugeWidth() throws IOException {
        write(new MatFormat(), "huge.mat", HUGE);

        try (Dataset dataset = Fixtures.open(folder.resolve("huge.mat"))) {
            assertEquals(List.of("instead"), dataset.names());
        }
    }

    @Test
    void refusesColumnsThatDoublesCannotTellApart() throws IOException {
        Files.writeString(
                folder.resolve("F.mtx"), "%%MatrixMarket matrix coordinate real general\n2 9007199254740993 0\n");

        Fixtures.assertRefused(() -> Fixtures.read(folder, "F"), "2^53", "factored form");
    }
}
