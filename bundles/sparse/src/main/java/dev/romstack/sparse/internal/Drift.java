package dev.romstack.sparse.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Removes units that drift along a chain of unknowns, as in a companion matrix. Every row and column then looks
 * balanced, yet the solutions grow along the chain, which misleads the pivoting and passes for singularity. Measuring
 * each unknown by its size in trial solutions approaches the scaling with the least condition number (Bauer).
 */
final class Drift {
    private static final int TRIALS = 2;

    /** Solutions that are less than this much larger than their right-hand sides raise no suspicion. */
    private static final double SUSPECT_GROWTH = 1e4;

    /** A new factorisation must promise to shrink that growth by this factor. */
    private static final double LEAST_GAIN = 1e3;

    /** The trial solutions in very bad units are inaccurate, so one rescaling may not be enough. */
    private static final int MOST_RESCALINGS = 6;

    private Drift() {}

    /** Factorises the scaled matrix, and again after each change of its scaling that pays. */
    static Decomposition factorWithout(Equilibration scaling, Supplier<Decomposition> factoriser) {
        Decomposition factors = factoriser.get();
        for (int round = 0; round < MOST_RESCALINGS && rescale(scaling, factors); round++) {
            factors.release();
            factors = factoriser.get();
        }
        return factors;
    }

    private static boolean rescale(Equilibration scaling, Decomposition factors) {
        Coefficients matrix = scaling.matrix;
        double[] ones = new double[matrix.pattern.size];
        Arrays.fill(ones, 1);
        double[] unknowns = sizesOfSolutions(factors, ones, matrix.width);
        double growth = largest(unknowns);
        if (!(growth > SUSPECT_GROWTH && Double.isFinite(growth))) {
            return false;
        }
        // The root keeps the scales of both rows and columns in range.
        double root = Math.sqrt(growth);
        Arrays.setAll(unknowns, i -> (1 + unknowns[i]) / root);
        double[] equations = new double[unknowns.length];
        for (int column = 0; column < unknowns.length; column++) {
            for (int k = matrix.pattern.starts[column]; k < matrix.pattern.starts[column + 1]; k++) {
                equations[matrix.pattern.rows[k]] += matrix.magnitude(k) * unknowns[column];
            }
        }
        // A matrix that is nearly singular in any units magnifies these right-hand sides as much as the first.
        double remaining = largest(sizesOfSolutions(factors, equations, matrix.width)) / root;
        if (!(LEAST_GAIN * remaining < growth)) {
            return false;
        }
        scaling.rescale(Arrays.stream(equations).map(size -> 1 / size).toArray(), unknowns);
        return true;
    }

    /** The size of each unknown, for random right-hand sides with entries of the given sizes. */
    private static double[] sizesOfSolutions(Decomposition factors, double[] sizes, int width) {
        int stride = TRIALS * width;
        double[] x = new double[sizes.length * stride];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < x.length; i++) {
            x[i] = sizes[i / stride] * (2 * random.nextDouble() - 1);
        }
        factors.solve(x, TRIALS, false);
        double[] solutions = new double[sizes.length];
        for (int i = 0; i < x.length; i++) {
            solutions[i / stride] += Math.abs(x[i]);
        }
        return solutions;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
