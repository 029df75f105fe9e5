package dev.romstack.linalg.internal;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** Narrows a factor Z to its numerical rank, keeping Z Zᵀ. */
final class Compression {
    private static final double NEGLIGIBLE = Lapack.EPS / 2;
    private static final int CHUNK = 192;

    /** The share of each row's norm that {@link #ofTall} may lose. */
    static final double ROW_ERROR = 1e-13;

    private static final int SLAB = 4096;

    private Compression() {}

    static DenseMatrix of(DenseMatrix z) {
        return of(z, NEGLIGIBLE * Lapack.finiteNorm(z));
    }

    /** The same for a nearly square factor, in O(n² rank). Returns it as it is if it is small or of high rank. */
    static DenseMatrix ofWide(DenseMatrix z) {
        int n = z.numRows();
        if (n < 3 * CHUNK) {
            return z;
        }
        double negligible = NEGLIGIBLE * Lapack.finiteNorm(z);
        DenseMatrix narrow = new DenseMatrix(n, 0);
        for (int end = z.numColumns(); end > 0; ) {
            if (narrow.numColumns() > n / 4) {
                return z;
            }
            int width = Math.min(end, Math.max(CHUNK, narrow.numColumns()));
            end -= width;
            narrow = of(Dense.joinColumns(narrow, Dense.block(z, 0, end, n, width)), negligible);
        }
        return narrow;
    }

    /**
     * The same for a factor with very many rows, whose R is accumulated slab by slab. Rows are scaled to unit norm first,
     * so that what is lost does not depend on the units of the states.
     */
    static DenseMatrix ofTall(DenseMatrix z, Runnable heartbeat) {
        int n = z.numRows();
        int width = z.numColumns();
        double[] norms = rowNorms(z);
        int slab = Math.max(SLAB, 2 * width);
        DenseMatrix r = new DenseMatrix(0, width);
        for (int start = 0; start < n; start += slab) {
            heartbeat.run();
            double[] scales = Arrays.stream(norms, start, Math.min(n, start + slab))
                    .map(norm -> 1 / Lapack.powerOfTwo(norm))
                    .toArray();
            DenseMatrix stacked = new DenseMatrix(r.numRows() + scales.length, width);
            Dense.setBlock(stacked, 0, 0, r);
            Dense.setBlock(
                    stacked, r.numRows(), 0, Diagonal.times(scales, Dense.block(z, start, 0, scales.length, width)));
            r = triangle(stacked);
        }
        DenseMatrix kept = leadingRows(r, ROW_ERROR * Math.sqrt(n));
        heartbeat.run();
        return kept.numColumns() == width ? z : Dense.product(z, kept);
    }

    static double[] rowNorms(DenseMatrix z) {
        int n = z.numRows();
        double[] data = z.getData();
        double unit = Lapack.powerOfTwo(Lapack.finiteNorm(z));
        double scale = 1 / unit;
        double[] norms = new double[n];
        for (int start = 0; start < data.length; start += n) {
            for (int i = 0; i < n; i++) {
                double value = scale * data[start + i];
                norms[i] += value * value;
            }
        }
        Arrays.setAll(norms, i -> unit * Math.sqrt(norms[i]));
        return norms;
    }

    /** Z Y, where Y spans the leading rows of Z. Pivoting is slow, so it is done on the small R of Z = Q R. */
    private static DenseMatrix of(DenseMatrix z, double negligible) {
        if (z.getData().length == 0) {
            return z;
        }
        DenseMatrix kept = leadingRows(triangle(Dense.copyOf(z)), negligible);
        return kept.numColumns() == z.numColumns() ? z : Dense.product(z, kept);
    }

    /** The R of Z = Q R. Overwrites Z. */
    private static DenseMatrix triangle(DenseMatrix z) {
        int n = z.numRows();
        int width = z.numColumns();
        int k = Math.min(n, width);
        double[] qr = z.getData();
        double[] tau = new double[k];
        LAPACK lapack = Backend.lapack();
        Lapack.run("dgeqrf", width, (work, size, info) -> lapack.dgeqrf(n, width, qr, n, tau, work, size, info));
        DenseMatrix r = new DenseMatrix(k, width);
        for (int j = 0; j < width; j++) {
            System.arraycopy(qr, j * n, r.getData(), j * k, Math.min(k, j + 1));
        }
        return r;
    }

    /** Orthonormal columns that span the rows of R, but for negligible parts. */
    private static DenseMatrix leadingRows(DenseMatrix r, double negligible) {
        LAPACK lapack = Backend.lapack();
        int k = r.numRows();
        int width = r.numColumns();
        DenseMatrix rows = Dense.transpose(r);
        double[] y = rows.getData();
        double[] tau = new double[k];
        int[] pivots = new int[k];
        Lapack.run("dgeqp3", (work, size, info) -> lapack.dgeqp3(width, k, y, width, pivots, tau, work, size, info));
        int rank = 0;
        while (rank < k && Math.abs(y[rank + rank * width]) > negligible) {
            rank++;
        }
        if (rank == width) {
            return Dense.identity(width);
        }
        int kept = rank;
        Lapack.run("dorgqr", (work, size, info) -> lapack.dorgqr(width, kept, kept, y, width, tau, work, size, info));
        return Dense.block(rows, 0, 0, width, kept);
    }
}
