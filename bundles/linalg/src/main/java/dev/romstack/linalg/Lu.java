package dev.romstack.linalg;

import dev.romstack.api.NumericalException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.internal.Lapack;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/** The LU factorisation of a square matrix, with partial pivoting. */
public final class Lu {
    private final int n;
    private final double[] factors;
    private final int[] pivots;
    private final double norm;
    private final boolean singular;

    private Lu(Matrix a) {
        n = Lapack.order(a);
        factors = Dense.copyOf(a).getData();
        pivots = new int[n];
        intW info = new intW(0);
        norm = n == 0 ? 0 : Backend.lapack().dlange("1", n, n, factors, n, new double[n]);
        if (n > 0) {
            Backend.runLu((long) n * n, () -> Backend.lapack().dgetrf(n, n, factors, n, pivots, info));
        }
        singular = info.val != 0 || !Double.isFinite(norm);
    }

    /** Factorises a copy of A, which may be singular. */
    public static Lu of(Matrix a) {
        return new Lu(a);
    }

    /** Whether a pivot is exactly zero or an entry is not finite, so that nothing can be solved. */
    public boolean isSingular() {
        return singular;
    }

    /** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁), in O(n²); zero if A is singular. */
    public double reciprocalCondition() {
        if (singular || n == 0) {
            return singular ? 0 : 1;
        }
        doubleW estimate = new doubleW(0);
        Backend.lapack().dgecon("1", n, factors, n, norm, estimate, new double[4 * n], new int[n], new intW(0));
        return estimate.val;
    }

    /** A⁻¹ B. Throws {@link NumericalException} if A is singular. */
    public DenseMatrix solve(Matrix b) {
        return solve("N", b);
    }

    /** A⁻ᵀ B. Throws {@link NumericalException} if A is singular. */
    public DenseMatrix solveTransposed(Matrix b) {
        return solve("T", b);
    }

    private DenseMatrix solve(String operation, Matrix b) {
        if (b.numRows() != n) {
            throw new IllegalArgumentException("the right-hand side has " + b.numRows() + " rows, not " + n);
        }
        if (singular) {
            throw new NumericalException("A linear system of " + n + " equations is singular, so it cannot be solved.");
        }
        DenseMatrix x = Dense.copyOf(b);
        if (x.getData().length > 0) {
            Backend.lapack().dgetrs(operation, n, x.numColumns(), factors, n, pivots, x.getData(), n, new intW(0));
        }
        return x;
    }
}
