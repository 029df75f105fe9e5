package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.Matrix;

/**
 * Looks for an x with xᵀ K x ≤ 0 without factorising K. Conjugate gradients cannot converge on a random right-hand side
 * without meeting one, if there is any; on a mass matrix they converge in a few dozen steps.
 */
final class Curvature {
    static final double ROUNDING = 1e-12;

    private static final int MOST_STEPS = 100;
    private static final double CONVERGED = 1e-16;

    private Curvature() {}

    /**
     * The least xᵀ K x / xᵀ diag(K) x among the search directions, which bounds the true least from above.
     *
     * @param diagonal not negative; x is zero where this is
     */
    static double least(Matrix k, double[] diagonal, Context context) {
        double[] scales = Arrays.stream(diagonal)
                .map(entry -> entry > 0 ? 1 / Math.sqrt(entry) : 0)
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        double[] residual = Arrays.stream(scales)
                .map(scale -> scale > 0 ? random.nextDouble(-1, 1) : 0)
                .toArray();
        double[] direction = residual.clone();
        double[] image = new double[scales.length];
        double first = dot(residual, residual);
        double square = first;
        double least = 1;
        for (int step = 0; step < MOST_STEPS && square > CONVERGED * first && least > ROUNDING; step++) {
            context.progress("Checking the matrices", (double) step / MOST_STEPS);
            Arrays.fill(image, 0);
            Entries.forEach(k, (row, column, value) -> {
                double half = 0.5 * scales[row] * value * scales[column];
                image[row] += half * direction[column];
                image[column] += half * direction[row];
            });
            double curvature = dot(direction, image);
            least = Math.min(least, curvature / dot(direction, direction));
            double previous = square;
            Arrays.setAll(residual, i -> residual[i] - previous / curvature * image[i]);
            square = dot(residual, residual);
            double memory = square / previous;
            Arrays.setAll(direction, i -> residual[i] + memory * direction[i]);
        }
        return least;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
