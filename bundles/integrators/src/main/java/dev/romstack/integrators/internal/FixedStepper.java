package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.NumericalException;
import java.util.function.Function;

/** Drives a method with equal steps from break to break. Samples are interpolated linearly, which keeps order 2. */
record FixedStepper(Function<Equation, FixedMethod> maker, FixedStepOptions options, Context context)
        implements Integrator {
    private static final double DEFAULT_STEPS = 1000;
    private static final double MAX_STEPS = 1e12;

    @Override
    public boolean controlsError() {
        return false;
    }

    @Override
    public void integrate(InitialValueProblem problem, double[] times, Observer observer) {
        double span = times[times.length - 1] - times[0];
        double step = options.step().orElse(span / DEFAULT_STEPS);
        if (span > MAX_STEPS * step) {
            throw new InputException("A step of " + Failures.number(step, 3) + " needs "
                    + Failures.number(span / step, 2) + " steps, but the limit is " + Failures.number(MAX_STEPS, 1)
                    + ". Raise solvers.integrator.step.");
        }
        Mass.requireRegular(problem.linearPart(), context);
        try (Equation equation = new Equation(problem, times, context);
                FixedMethod method = maker.apply(equation)) {
            Resolution resolution = new Resolution(equation, context);
            run(equation, method, step, new Samples(equation, times, observer, context), resolution);
            resolution.finish(step);
        }
    }

    private static void run(
            Equation equation, FixedMethod method, double step, Samples samples, Resolution resolution) {
        Segment segment = equation.segment();
        double[] x = equation.problem().linearPart().x0();
        double[] next = new double[x.length];
        Growth growth = new Growth(x);
        samples.start(x);
        while (segment.advance()) {
            long steps = resolution.steps(step);
            double h = segment.length() / steps;
            for (long i = 0; i < steps; i++) {
                double tau = i * h;
                if (!method.step(tau, h, x, next)) {
                    Failures.requireFiniteInput(equation, tau, h);
                    growth.requireBounded(segment.start() + tau);
                    throw noSolution(segment.start() + tau, h);
                }
                double end = i + 1 == steps ? segment.length() : (i + 1) * h;
                growth.record(segment, end, h, x, next);
                equation.tolerances().accept(next);
                resolution.check(i, h, next);
                samples.pass(tau, end, x, next, FixedStepper::interpolate);
                System.arraycopy(next, 0, x, 0, x.length);
            }
        }
    }

    private static void interpolate(double theta, double[] x, double[] next, double[] state) {
        for (int i = 0; i < x.length; i++) {
            state[i] = (1 - theta) * x[i] + theta * next[i];
        }
    }

    private static NumericalException noSolution(double t, double h) {
        return new NumericalException("No solution was found for the step of " + Failures.number(h, 3) + " at t = "
                + Failures.number(t, 6) + ": the solution blows up there, the model is not finite, or the step is too "
                + "long. Lower solvers.integrator.step, or let the integrator 'automatic' find the cause.");
    }
}
