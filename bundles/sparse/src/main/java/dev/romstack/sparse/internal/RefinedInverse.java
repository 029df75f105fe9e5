package dev.romstack.sparse.internal;

import dev.romstack.api.SingularMatrixException;
import java.util.SplittableRandom;

/** Solves through the factors of the equilibrated matrix, and refines unless they are known to be stable. */
final class RefinedInverse implements Inverse {
    private static final double EPSILON = Math.ulp(1.0);
    private static final double STABLE_GROWTH = 50;
    private static final double SUSPECT_PIVOT = 1e-6;
    private static final double WORST_CORRECTION = 0.05;
    private static final double GOOD_RESIDUAL = 2 * EPSILON;
    private static final double WORST_RESIDUAL = 1e-12;
    private static final int MOST_STEPS = 10;

    private final Equilibration scaling;
    private final Decomposition factors;
    private final int size;
    private final int width;
    private double[] given = {};
    private double[] residual = {};

    RefinedInverse(Equilibration scaling, Decomposition factors) {
        this.scaling = scaling;
        this.factors = factors;
        size = scaling.matrix.pattern.size;
        width = scaling.matrix.width;
        if (!isStable()) {
            reserve(size * width);
        }
    }

    boolean isStable() {
        return factors.growth() <= STABLE_GROWTH;
    }

    /**
     * Whether solutions have correct digits. A small pivot alone does not tell, so it prompts a step of inverse
     * iteration, which gives the condition number, and a step of refinement, which gives the forward error.
     */
    boolean isRegular() {
        if (factors.smallestPivot() > SUSPECT_PIVOT * factors.growth()) {
            return true;
        }
        int length = size * width;
        double[] b = new SplittableRandom(1).doubles(length, -1, 1).toArray();
        factors.solve(b, 1, true);
        for (int i = 0; i < length; i++) {
            // The conjugate of the signs, as in Hager's estimate.
            b[i] = i % width == 0 ? Math.signum(b[i]) : -Math.signum(b[i]);
        }
        double[] x = b.clone();
        factors.solve(x, 1, false);
        scaling.matrix.subtractProduct(x, b, 1, false);
        factors.solve(b, 1, false);
        double norm = largest(x, 0, 1);
        return norm < 1 / EPSILON && largest(b, 0, 1) < WORST_CORRECTION * norm;
    }

    SingularMatrixException singular() {
        return Singular.undetermined(size, factors.weakestUnknown());
    }

    @Override
    public void solve(double[] x, int count, boolean transposed) {
        double before = scale(x, count * width, transposed ? scaling.columnScales : scaling.rowScales, true);
        // What is not finite passes through: an integrator answers it with a shorter step.
        if (isStable() || !Double.isFinite(before)) {
            factors.solve(x, count, transposed);
        } else {
            refine(x, count, transposed);
        }
        double after = scale(x, count * width, transposed ? scaling.rowScales : scaling.columnScales, false);
        // A matrix can be singular without any small pivot; then it shows here.
        if (before < Double.MAX_VALUE * EPSILON && !(after <= before / EPSILON)) {
            throw singular();
        }
    }

    @Override
    public void release() {
        factors.release();
    }

    /** Scales the rows, and returns the 1-norm in the units of the equilibrated matrix. */
    private double scale(double[] x, int stride, double[] scales, boolean entering) {
        double norm = 0;
        if (stride == 1) {
            for (int row = 0; row < size; row++) {
                double scaled = x[row] * scales[row];
                norm += Math.abs(entering ? scaled : x[row]);
                x[row] = scaled;
            }
            return norm;
        }
        for (int row = 0; row < size; row++) {
            for (int i = row * stride; i < (row + 1) * stride; i++) {
                double scaled = x[i] * scales[row];
                norm += Math.abs(entering ? scaled : x[i]);
                x[i] = scaled;
            }
        }
        return norm;
    }

    private void refine(double[] x, int count, boolean transposed) {
        int length = size * count * width;
        reserve(length);
        System.arraycopy(x, 0, given, 0, length);
        factors.solve(x, count, transposed);
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; ; step++) {
            System.arraycopy(given, 0, residual, 0, length);
            scaling.matrix.subtractProduct(x, residual, count, transposed);
            double error = 0;
            for (int c = 0; c < count; c++) {
                double reference = largest(x, c, count) + largest(given, c, count) + Double.MIN_NORMAL / EPSILON;
                error = Math.max(error, largest(residual, c, count) / reference);
            }
            if (error <= GOOD_RESIDUAL || !(error < previous / 2) || step == MOST_STEPS) {
                if (error > WORST_RESIDUAL) {
                    throw Singular.inaccurate(size, error);
                }
                return;
            }
            previous = error;
            factors.solve(residual, count, transposed);
            for (int i = 0; i < length; i++) {
                x[i] += residual[i];
            }
        }
    }

    private double largest(double[] vectors, int which, int count) {
        double largest = 0;
        for (int row = 0; row < size; row++) {
            int i = (row * count + which) * width;
            largest = Math.max(largest, Math.abs(vectors[i]) + (width == 2 ? Math.abs(vectors[i + 1]) : 0));
        }
        return largest;
    }

    private void reserve(int length) {
        if (given.length < length) {
            given = new double[length];
            residual = new double[length];
        }
    }
}
