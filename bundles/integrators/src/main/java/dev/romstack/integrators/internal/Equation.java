package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Memory;

/** E x' = g(τ, x) on the current segment, with the tolerances: all that a method needs of the problem. */
final class Equation {
    /** Below this, rounding alone would fail the error test. */
    private static final double FINEST_RTOL = 1e-14;

    private static final int WORK_VECTORS = 32;

    private final InitialValueProblem problem;
    private final Segment segment;
    private final Heartbeat heartbeat;
    private final int order;
    private final boolean linear;
    private final double rtol;
    private final double atol;

    Equation(InitialValueProblem problem, double[] times, Context context) {
        this.problem = problem;
        this.segment = new Segment(problem.input(), times);
        this.heartbeat = new Heartbeat(context, times);
        this.order = problem.linearPart().order();
        this.linear = problem.nonlinear().isEmpty();
        this.rtol = Math.max(problem.relativeTolerance(), FINEST_RTOL);
        this.atol = Math.max(problem.absoluteTolerance(), Double.MIN_NORMAL);
        Memory.require(8.0 * WORK_VECTORS * order, "Simulating " + order + " states", "Reduce the model first.");
    }

    InitialValueProblem problem() {
        return problem;
    }

    Segment segment() {
        return segment;
    }

    int order() {
        return order;
    }

    boolean isLinear() {
        return linear;
    }

    /** Writes g(τ, x). This is also where a run is cancelled. */
    void evaluate(double tau, double[] x, double[] g) {
        double t = segment.inside(tau);
        heartbeat.beat(t);
        problem.rightHandSide(t, x, g);
    }

    /** The largest error as a multiple of its tolerance, on a step from x to next; infinite if anything is not finite. */
    double measure(double[] error, double[] x, double[] next) {
        double largest = 0;
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            double size = Math.abs(error[i]);
            double tolerance = atol + rtol * Math.max(Math.abs(x[i]), Math.abs(next[i]));
            sum += size + tolerance;
            if (size > largest * tolerance) {
                largest = size / tolerance;
            }
        }
        return Double.isFinite(sum) ? largest : Double.POSITIVE_INFINITY;
    }

    /** The largest magnitude; NaN if there is one. */
    static double size(double[] x) {
        double largest = 0;
        for (double value : x) {
            if (!(Math.abs(value) <= largest)) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }
}
