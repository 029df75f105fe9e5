package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Memory;

/** E x' = g(τ, x) on the current segment, with the tolerances: all that a method needs of the problem. */
final class Equation implements AutoCloseable {
    private static final int WORK_VECTORS = 68;

    private final InitialValueProblem problem;
    private final Segment segment;
    private final Heartbeat heartbeat;
    private final int order;
    private final boolean linear;
    private final StepMatrix.Analysis analysis;
    private final InputSizes inputSizes;
    private final Tolerances tolerances;

    Equation(InitialValueProblem problem, double[] times, Context context) {
        this.problem = problem;
        this.segment = new Segment(problem.input(), times);
        this.heartbeat = new Heartbeat(context, times);
        this.order = problem.linearPart().order();
        this.linear = problem.nonlinear().isEmpty();
        Memory.require(8.0 * WORK_VECTORS * order, "Simulating " + order + " states", "Reduce the model first.");
        this.analysis = new StepMatrix.Analysis(context);
        this.inputSizes = new InputSizes(problem, times);
        this.tolerances = new Tolerances(this);
    }

    StepMatrix.Analysis analysis() {
        return analysis;
    }

    InputSizes inputSizes() {
        return inputSizes;
    }

    Tolerances tolerances() {
        return tolerances;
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

    @Override
    public void close() {
        tolerances.close();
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
