package dev.romstack.integrators.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The matrix exponential, after Higham, "The Scaling and Squaring Method for the Matrix Exponential Revisited". */
final class Exponential {
    private static final int DEGREE = 13;

    /** Up to this 1-norm, the Padé approximant's backward error is below the unit roundoff. */
    private static final double THETA = 5.37;

    /** Up to this order, waking LAPACK's threads takes longer than solving. */
    private static final int TINY = 48;

    private Exponential() {}

    /** The checkpoint runs between the large products. */
    static DenseMatrix of(DenseMatrix a, Runnable checkpoint) {
        int squarings = Math.max(0, Math.getExponent(a.norm(Matrix.Norm.One) / THETA) + 1);
        DenseMatrix x = Dense.scaled(Math.scalb(1.0, -squarings), a);
        DenseMatrix x2 = Dense.product(x, x);
        checkpoint.run();
        DenseMatrix x4 = Dense.product(x2, x2);
        checkpoint.run();
        DenseMatrix[] powers = {x2, x4, Dense.product(x4, x2)};
        double[] c = coefficients();
        checkpoint.run();
        DenseMatrix odd = Dense.product(x, everyOther(c, 1, powers));
        checkpoint.run();
        DenseMatrix even = everyOther(c, 0, powers);
        checkpoint.run();
        DenseMatrix result = solve(Dense.sum(even, -1, odd), Dense.sum(even, 1, odd));
        for (int i = 0; i < squarings; i++) {
            checkpoint.run();
            result = Dense.product(result, result);
        }
        return result;
    }

    private static DenseMatrix solve(DenseMatrix a, DenseMatrix b) {
        int n = a.numRows();
        SmallLu small = n <= TINY ? new SmallLu(n) : null;
        if (small == null || !small.factor(1, a, null)) {
            return Lu.of(a).solve(b);
        }
        DenseMatrix x = new DenseMatrix(n, n);
        double[] column = new double[n];
        for (int j = 0; j < n; j++) {
            System.arraycopy(b.getData(), j * n, column, 0, n);
            small.solve(column);
            System.arraycopy(column, 0, x.getData(), j * n, n);
        }
        return x;
    }

    /** Σₖ c[first + 2k] X²ᵏ for k = 0 to 6, from X², X⁴ and X⁶. */
    private static DenseMatrix everyOther(double[] c, int first, DenseMatrix[] powers) {
        DenseMatrix high = new DenseMatrix(powers[0].numRows(), powers[0].numRows());
        DenseMatrix low = Dense.shifted(high, c[first]);
        for (int k = 0; k < powers.length; k++) {
            low = Dense.sum(low, c[first + 2 + 2 * k], powers[k]);
            high = Dense.sum(high, c[first + 8 + 2 * k], powers[k]);
        }
        return Dense.sum(low, 1, Dense.product(powers[2], high));
    }

    /** The numerator of the diagonal Padé approximant. */
    private static double[] coefficients() {
        double[] c = new double[DEGREE + 1];
        c[0] = 1;
        for (int k = 1; k <= DEGREE; k++) {
            c[k] = c[k - 1] * (DEGREE - k + 1) / (k * (2.0 * DEGREE - k + 1));
        }
        return c;
    }
}
