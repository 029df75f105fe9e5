package dev.romstack.validation.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The largest singular value of a large complex matrix, by Golub and Kahan's bidiagonalisation. A full decomposition
 * costs O(n³); this takes a few dozen products with a vector. Lost orthogonality only repeats values, so it is left.
 */
final class LargestGain {
    private static final int MOST_STEPS = 160;
    private static final int STEPS_BETWEEN_TESTS = 4;
    private static final double SETTLED = 1e-12;

    private LargestGain() {}

    /** Empty if the iteration does not settle. A complex vector is a matrix with its two parts as columns. */
    static OptionalDouble of(Response matrix) {
        DenseMatrix v = new DenseMatrix(matrix.re().numColumns(), 2);
        Random random = new Random(1);
        Arrays.setAll(v.getData(), i -> random.nextGaussian());
        normalise(v);
        DenseMatrix u = new DenseMatrix(matrix.re().numRows(), 2);
        DenseMatrix bidiagonal = new DenseMatrix(MOST_STEPS, MOST_STEPS + 1);
        double beta = 0;
        double gain = 0;
        for (int k = 0; k < MOST_STEPS; k++) {
            u = Dense.sum(combined(Dense.product(matrix.re(), v), 1, Dense.product(matrix.im(), v)), -beta, u);
            double alpha = normalise(u);
            v = Dense.sum(
                    combined(Dense.transposeProduct(matrix.re(), u), -1, Dense.transposeProduct(matrix.im(), u)),
                    -alpha,
                    v);
            beta = normalise(v);
            bidiagonal.set(k, k, alpha);
            bidiagonal.set(k, k + 1, beta);
            boolean exhausted = Math.min(alpha, beta) <= SETTLED * bidiagonal.get(0, 0);
            if (exhausted || (k + 1) % STEPS_BETWEEN_TESTS == 0) {
                double before = gain;
                gain = Svd.valuesOf(Dense.block(bidiagonal, 0, 0, k + 1, k + 2))[0];
                if (exhausted || gain - before <= SETTLED * gain) {
                    return OptionalDouble.of(gain);
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** x + sign i y, written into x. */
    private static DenseMatrix combined(DenseMatrix x, int sign, DenseMatrix y) {
        int n = x.numRows();
        double[] sum = x.getData();
        double[] turned = y.getData();
        for (int i = 0; i < n; i++) {
            sum[i] -= sign * turned[n + i];
            sum[n + i] += sign * turned[i];
        }
        return x;
    }

    private static double normalise(DenseMatrix vector) {
        double norm = Dense.norm(vector);
        double[] data = vector.getData();
        for (int i = 0; norm > 0 && i < data.length; i++) {
            data[i] /= norm;
        }
        return norm;
    }
}
