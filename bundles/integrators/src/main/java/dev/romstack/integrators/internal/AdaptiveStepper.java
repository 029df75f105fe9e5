package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;

/** Drives an adaptive method from break to break, and explains why when it cannot go on. */
final class AdaptiveStepper {
    /** As a fraction of the simulated time. Steps grow tenfold from here, so caution costs little. */
    private static final double FIRST_STEP = 1e-6;

    /** States within this multiple of atol have few correct digits. */
    private static final double FEW_DIGITS = 1e3;

    private final Equation equation;
    private final AdaptiveMethod method;
    private final Context context;
    private final Segment segment;
    private final Samples samples;
    private final InputScan scan;
    private final double firstStep;
    private final StepSize stepSize;
    private final Growth growth;
    private double[] x;
    private double[] next;

    AdaptiveStepper(
            Equation equation, AdaptiveMethod method, double[] times, Integrator.Observer observer, Context context) {
        this.equation = equation;
        this.method = method;
        this.context = context;
        this.segment = equation.segment();
        this.samples = new Samples(equation, times, observer, context);
        this.scan = new InputScan(equation.problem(), times, equation.inputSizes());
        this.firstStep = FIRST_STEP * (times[times.length - 1] - times[0]);
        this.stepSize = new StepSize(firstStep);
        this.x = equation.problem().linearPart().x0();
        this.next = new double[x.length];
        this.growth = new Growth(x);
    }

    void run() {
        try (equation;
                method) {
            samples.start(x);
            // What followed the last break is the best guess for the next, and spares rejected steps.
            double afterBreak = Double.POSITIVE_INFINITY;
            for (boolean first = true; segment.advance(); first = false) {
                method.restart();
                scan.restart();
                stepSize.propose(Math.min(stepSize.proposal(), afterBreak));
                double tau = step(0);
                afterBreak = first ? afterBreak : stepSize.proposal();
                while (tau < segment.length()) {
                    tau = step(tau);
                }
            }
        }
        double atol = equation.problem().absoluteTolerance();
        if (equation.problem().hasAbsoluteTolerance() && growth.peak() > 0 && growth.peak() < FEW_DIGITS * atol) {
            context.warn("No state exceeds " + Failures.number(growth.peak(), 2) + ", so with simulate.atol = "
                    + Failures.number(atol, 2)
                    + " the simulation has few correct digits. Lower simulate.atol, or leave it out.");
        }
    }

    /** Takes one step, trying until it meets the tolerances, and returns where it ends. */
    private double step(double tau) {
        while (true) {
            stepSize.propose(Math.min(stepSize.proposal(), Math.max(method.longestStep(), Segment.rounding(tau))));
            double rest = segment.length() - tau;
            // Equal steps to the segment's end leave no sliver, which would need factors of its own.
            double steps = Segment.steps(rest, stepSize.proposal());
            double h = rest / steps;
            double end = steps == 1 ? segment.length() : tau + h;
            if (h > Segment.rounding(segment.start() + tau) && hidesDetail(tau, h)) {
                stepSize.propose(h / 2);
                continue;
            }
            double error = attempt(tau, h, end);
            if (error <= 1) {
                accept(tau, h, end, error);
                return end;
            }
            stepSize.rejected(h, error, method.prefersEqualSteps());
            if (stepSize.proposal() < Segment.rounding(tau)) {
                recoverOrFail(tau, h, error);
            }
        }
    }

    private boolean hidesDetail(double tau, double h) {
        return (tau == 0 && scan.isRough(segment.start(), h)) || scan.hidesDetail(segment.start() + tau, h);
    }

    private double attempt(double tau, double h, double end) {
        double error = method.attempt(tau, h, x, next);
        double theta = error <= 1 ? samples.innerFraction(tau, end) : 1;
        return theta < 1 ? Math.max(error, method.interpolationError(theta, tau, x, next)) : error;
    }

    private void accept(double tau, double h, double end, double error) {
        growth.record(segment, end, h, x, next);
        equation.tolerances().accept(next);
        samples.pass(tau, end, x, next, method);
        stepSize.accepted(h, error, method.prefersEqualSteps());
        stepSize.propose(Math.max(stepSize.proposal(), Segment.rounding(end)));
        method.accept(end, h);
        double[] spare = x;
        x = next;
        next = spare;
    }

    private void recoverOrFail(double tau, double h, double error) {
        double t = segment.start() + tau;
        Failures.requireFiniteInput(equation, tau, h);
        growth.requireBounded(t);
        if (!method.recover()) {
            throw Double.isFinite(error) ? Failures.underflow(t, h) : Failures.modelNotFinite(t);
        }
        stepSize.propose(firstStep);
    }
}
