package dev.romstack.sparse.internal;

import dev.romstack.api.SingularMatrixException;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Solves through the factors of the equilibrated matrix, and refines until each equation holds to rounding error. */
final class RefinedInverse implements Inverse {
    private static final double EPSILON = Math.ulp(1.0);
    private static final double STABLE_GROWTH = 50;
    private static final double SUSPECT_PIVOT = 1e-6;
    private static final double WORST_CORRECTION = 0.05;
    private static final double GOOD_RESIDUAL = 1e-14;
    private static final double WORST_RESIDUAL = 1e-12;
    private static final int MOST_STEPS = 10;

    /** An equation whose terms are below this share of the solution is not held to a relative residual. */
    private static final double NEGLIGIBLE_TERMS = 1e-8;

    private final Equilibration scaling;
    private final Decomposition factors;
    private final int size;
    private final int width;
    private double[] given = {};
    private double[] residual = {};
    private double[] terms = {};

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
        scaling.matrix.subtractProduct(x, b, new double[size], 1, false);
        factors.solve(b, 1, false);
        double norm = largest(x, 0, 1);
        return norm < 1 / EPSILON && largest(b, 0, 1) < WORST_CORRECTION * norm;
    }

    SingularMatrixException singular() {
        return Singular.undetermined(size, factors.weakestUnknown());
    }

    @Override
    public void solve(double[] x) {
        solve(x, 1, false, isStable());
    }

    /** Dense residuals would cost far more than LAPACK's solve, so there the first vector answers for all. */
    @Override
    public void solve(double[] x, int count, boolean transposed) {
        solve(x, count, transposed, isStable() && scaling.matrix.pattern.isFull() && solvesFirst(x, count, transposed));
    }

    /** Whether the first vector needs no refinement. Stable pivots do not promise that of its small unknowns. */
    private boolean solvesFirst(double[] x, int count, boolean transposed) {
        double[] scales = transposed ? scaling.columnScales : scaling.rowScales;
        double[] first = new double[size * width];
        Arrays.setAll(first, i -> scales[i / width] * x[i / width * count * width + i % width]);
        reserve(first.length);
        System.arraycopy(first, 0, residual, 0, first.length);
        factors.solve(first, 1, transposed);
        Arrays.fill(terms, 0, size, 0);
        scaling.matrix.subtractProduct(first, residual, terms, 1, transposed);
        return backwardError(first, 1, NEGLIGIBLE_TERMS) <= 5 * GOOD_RESIDUAL;
    }

    private void solve(double[] x, int count, boolean transposed, boolean trusted) {
        double before = scale(x, count * width, transposed ? scaling.columnScales : scaling.rowScales, true);
        // What is not finite passes through: an integrator answers it with a shorter step.
        if (trusted || !Double.isFinite(before)) {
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
            Arrays.fill(terms, 0, size * count, 0);
            scaling.matrix.subtractProduct(x, residual, terms, count, transposed);
            double error = backwardError(x, count, NEGLIGIBLE_TERMS);
            if (error <= GOOD_RESIDUAL) {
                return;
            }
            if (!(error < previous / 2) || step == MOST_STEPS) {
                double normwise = backwardError(x, count, 1);
                if (normwise > WORST_RESIDUAL) {
                    throw Singular.inaccurate(size, normwise);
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

    /** Oettli and Prager's max |r| / (|A| |x|), with a share of the largest unknown added to each denominator. */
    private double backwardError(double[] x, int count, double share) {
        double error = 0;
        for (int c = 0; c < count; c++) {
            double floor = share * largest(x, c, count) + Double.MIN_NORMAL / EPSILON;
            for (int i = c; i < size * count; i += count) {
                if (!(magnitude(residual, i) <= error * (terms[i] + floor))) {
                    error = Math.max(error, magnitude(residual, i) / (terms[i] + floor));
                }
            }
        }
        return error;
    }

    private double largest(double[] vectors, int which, int count) {
        double largest = 0;
        for (int i = which; i < size * count; i += count) {
            largest = Math.max(largest, magnitude(vectors, i));
        }
        return largest;
    }

    private double magnitude(double[] numbers, int i) {
        return width == 1 ? Math.abs(numbers[i]) : Math.abs(numbers[2 * i]) + Math.abs(numbers[2 * i + 1]);
    }

    private void reserve(int length) {
        if (given.length < length) {
            given = new double[length];
            residual = new double[length];
            terms = new double[length / width];
        }
    }
}
