package dev.romstack.linalg;

import dev.romstack.api.NumericalException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.internal.Lapack;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The thin singular value decomposition A = U diag(values) Vᵀ. */
public final class Svd {
    private final boolean tall;
    private final DenseMatrix u;
    private final double[] values;
    private final DenseMatrix vt;

    private Svd(Matrix a, boolean vectors) {
        // For a tall matrix the binding demands room for a square U, so its transpose is decomposed.
        tall = a.numRows() > a.numColumns();
        int k = Math.min(a.numRows(), a.numColumns());
        int n = Math.max(a.numRows(), a.numColumns());
        values = new double[k];
        u = new DenseMatrix(k, vectors ? k : 0);
        vt = new DenseMatrix(vectors ? k : 0, n);
        if (k == 0) {
            return;
        }
        String job = vectors ? "S" : "N";
        double[] left = u.getData();
        double[] right = vt.getData();
        DenseMatrix copy = wide(a);
        Lapack.finiteNorm(copy);
        int[] integers = new int[8 * k];
        try {
            Lapack.run(
                    "dgesdd",
                    (work, length, info) -> Backend.lapack()
                            .dgesdd(
                                    job,
                                    k,
                                    n,
                                    copy.getData(),
                                    k,
                                    values,
                                    left,
                                    k,
                                    right,
                                    k,
                                    work,
                                    length,
                                    integers,
                                    info));
        } catch (NumericalException e) {
            // Divide and conquer fails on rare matrices that the slower QR iteration manages.
            double[] again = wide(a).getData();
            Lapack.run(
                    "dgesvd",
                    (work, length, info) -> Backend.lapack()
                            .dgesvd(job, job, k, n, again, k, values, left, k, right, k, work, length, info));
        }
    }

    public static Svd of(Matrix a) {
        return new Svd(a, true);
    }

    /** The singular values alone, descending. */
    public static double[] valuesOf(Matrix a) {
        return new Svd(a, false).values;
    }

    /** The singular values, descending. */
    public double[] values() {
        return values.clone();
    }

    /** The first columns of U. */
    public DenseMatrix u(int columns) {
        return tall ? rightVectors(columns) : leftVectors(columns);
    }

    /** The first columns of V. */
    public DenseMatrix v(int columns) {
        return tall ? leftVectors(columns) : rightVectors(columns);
    }

    private DenseMatrix wide(Matrix a) {
        return tall ? Dense.transpose(a) : Dense.copyOf(a);
    }

    private DenseMatrix leftVectors(int columns) {
        return Dense.block(u, 0, 0, u.numRows(), columns);
    }

    private DenseMatrix rightVectors(int columns) {
        return Dense.transpose(Dense.block(vt, 0, 0, columns, vt.numColumns()));
    }
}
