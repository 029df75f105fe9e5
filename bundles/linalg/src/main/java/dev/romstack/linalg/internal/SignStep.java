package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/** One step of Newton's iteration for the matrix sign, and the estimate that scales it. */
final class SignStep {
    private static final int POWER_STEPS = 6;

    private SignStep() {}

    /** Overwrites A with (c A + A⁻¹ / c) / 2, and returns the norm of the difference between the two terms. */
    static double advance(DenseMatrix a, DenseMatrix inverse, double c) {
        double[] current = a.getData();
        double[] inverted = inverse.getData();
        double forward = c / 2;
        double backward = 1 / (2 * c);
        double sum = 0;
        for (int i = 0; i < current.length; i++) {
            double first = forward * current[i];
            double second = backward * inverted[i];
            current[i] = first + second;
            sum += (first - second) * (first - second);
        }
        return Math.sqrt(sum);
    }

    /**
     * Estimates the largest modulus among the eigenvalues of M + shift I by the power method. Unlike norms and Ritz
     * values, the mean growth over several steps is not misled by a non-normal matrix.
     */
    static double spectralRadius(DenseMatrix matrix, double shift, Random random) {
        int n = matrix.numRows();
        double[] x = Equations.gaussian(n, 1, random).getData();
        double logGrowth = 0;
        for (int step = 0; step < 2 * POWER_STEPS; step++) {
            double[] y = x.clone();
            Backend.blas().dgemv("N", n, n, 1, matrix.getData(), n, x, 1, shift, y, 1);
            double growth = Backend.blas().dnrm2(n, y, 1);
            if (growth == 0) {
                return 0;
            }
            Lapack.scale(y, 1 / growth);
            x = y;
            logGrowth += step < POWER_STEPS ? 0 : Math.log(growth);
        }
        return Math.exp(logGrowth / POWER_STEPS);
    }
}
