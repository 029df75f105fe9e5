package dev.romstack.integrators.internal;

import org.jspecify.annotations.Nullable;

/**
 * Solves the equation of an implicit step, s E (x − base) = g(τ, x) + extra. The factors are kept from step to step for
 * as long as they converge quickly; for a linear model one solve is the answer.
 */
final class Newton implements AutoCloseable {
    private static final int MAX_ITERATIONS = 60;

    /** The last correction, as a fraction of the tolerance. */
    private static final double CONVERGED = 0.01;

    /** Corrections that shrink by less than this call for a new Jacobian. */
    private static final double SLOW = 0.1;

    /** An iteration that has not ended by now may be held up by states whose tolerances are out of date. */
    private static final int REVIEW_AT = 3;

    private final Equation equation;
    private final Tolerances tolerances;
    private final StepMatrix matrix;
    private final Tolerances.Response response;
    private final double[] difference;
    private final double[] trial;
    private final double[] correction;
    private final double[] following;
    private boolean isFirst = true;
    private double time;
    private double shift;
    private double[] base;
    private double @Nullable [] extra;

    Newton(Equation equation) {
        int n = equation.order();
        this.equation = equation;
        this.tolerances = equation.tolerances();
        this.matrix = new StepMatrix(equation);
        this.response = matrix::solve;
        this.difference = new double[n];
        this.trial = new double[n];
        this.correction = new double[n];
        this.following = new double[n];
        this.base = difference;
    }

    /** Improves the guess in x, and returns whether that converged. */
    boolean solve(double tau, double s, double[] from, double @Nullable [] added, double[] x) {
        time = tau;
        shift = s;
        base = from;
        extra = added;
        boolean fresh = !matrix.holds(s);
        if ((fresh && !matrix.factor(s, tau, x)) || !correct(x, correction)) {
            return false;
        }
        if (equation.isLinear()) {
            move(x, 1, correction, x);
            return true;
        }
        return iterate(x, fresh);
    }

    @Override
    public void close() {
        matrix.close();
    }

    /** Accepts only moves that shrink the correction, so as not to wander to a root that is not the solution's. */
    private boolean iterate(double[] x, boolean startsFresh) {
        boolean fresh = startsFresh;
        double damping = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            move(x, damping, correction, trial);
            if (iteration == REVIEW_AT || isFirst) {
                isFirst = false;
                tolerances.review(time, 1 / shift, base, base, response);
            }
            double error = tolerances.measure(correction, x, trial);
            double rate = error > CONVERGED && correct(trial, following) ? rate(x) : Double.POSITIVE_INFINITY;
            // Within the tolerance, a correction that no longer shrinks is rounding noise.
            if (error <= CONVERGED || (error <= 1 && fresh && !(rate < 1))) {
                System.arraycopy(trial, 0, x, 0, x.length);
                return true;
            }
            if (rate < 1) {
                System.arraycopy(trial, 0, x, 0, x.length);
                System.arraycopy(following, 0, correction, 0, x.length);
                damping = 1;
            } else if (fresh) {
                damping /= 2;
                continue;
            }
            fresh = !(rate < SLOW);
            if (fresh && !(matrix.factor(shift, time, x) && correct(x, correction))) {
                return false;
            }
        }
        return false;
    }

    /** The following correction over the present one, with each state against its own size. */
    private double rate(double[] x) {
        double before = 0;
        double after = 0;
        for (int i = 0; i < x.length; i++) {
            double size = tolerances.size(i, Math.max(Math.abs(x[i]), Math.abs(trial[i])));
            before = Math.max(before, Math.abs(correction[i]) / size);
            // A state that the others have only just set in motion is no sign of divergence.
            boolean woken = Math.abs(following[i]) > size && Math.signum(following[i]) * correction[i] >= 0;
            if (!woken || Math.abs(correction[i]) > SLOW * Math.abs(following[i])) {
                after = Math.max(after, Math.abs(following[i]) / size);
            }
        }
        return after / before;
    }

    /** Writes the Newton correction at x, and returns whether the residual was finite. */
    private boolean correct(double[] x, double[] result) {
        equation.evaluate(time, x, result);
        for (int i = 0; i < x.length; i++) {
            difference[i] = shift * (base[i] - x[i]);
        }
        equation.problem().addMassTimes(difference, result);
        if (extra != null) {
            move(result, 1, extra, result);
        }
        if (!Double.isFinite(Equation.size(result))) {
            return false;
        }
        matrix.solve(result);
        return true;
    }

    private static void move(double[] x, double factor, double[] direction, double[] result) {
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] + factor * direction[i];
        }
    }
}
