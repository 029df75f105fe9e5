package dev.romstack.linalg.internal;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;

/** Narrows a factor Z to its numerical rank, keeping Z Zᵀ. */
final class Compression {
    private static final double NEGLIGIBLE = Lapack.EPS / 2;
    private static final int CHUNK = 192;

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

    /** Z Y, where Y spans the leading rows of Z. Pivoting is slow, so it is done on the small R of Z = Q R. */
    private static DenseMatrix of(DenseMatrix z, double negligible) {
        LAPACK lapack = Backend.lapack();
        int n = z.numRows();
        int width = z.numColumns();
        int k = Math.min(n, width);
        if (k == 0) {
            return z;
        }
        double[] qr = z.getData().clone();
        double[] tau = new double[k];
        Lapack.run("dgeqrf", width, (work, size, info) -> lapack.dgeqrf(n, width, qr, n, tau, work, size, info));
        DenseMatrix rows = new DenseMatrix(width, k);
        double[] y = rows.getData();
        for (int j = 0; j < width; j++) {
            for (int i = 0; i < Math.min(k, j + 1); i++) {
                y[j + i * width] = qr[i + j * n];
            }
        }
        int[] pivots = new int[k];
        Lapack.run("dgeqp3", (work, size, info) -> lapack.dgeqp3(width, k, y, width, pivots, tau, work, size, info));
        int rank = 0;
        while (rank < k && Math.abs(y[rank + rank * width]) > negligible) {
            rank++;
        }
        if (rank == width) {
            return z;
        }
        int kept = rank;
        Lapack.run("dorgqr", (work, size, info) -> lapack.dorgqr(width, kept, kept, y, width, tau, work, size, info));
        return Dense.product(z, Dense.block(rows, 0, 0, width, kept));
    }
}
