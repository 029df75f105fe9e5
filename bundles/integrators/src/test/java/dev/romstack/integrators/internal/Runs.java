package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs the integrators by their ids. */
final class Runs {
    private Runs() {}

    static LinearSolver direct() {
        return new DirectSolverFactory().create(new NoOptions(), new TestContext());
    }

    /** The step is for those with a fixed one. */
    static Integrator integrator(String id, double step, Context context) {
        FixedStepOptions fixed = new FixedStepOptions(Optional.of(step));
        return switch (id) {
            case "automatic" -> new AutomaticIntegrator().create(new NoOptions(), context);
            case "exact" -> new ExactIntegrator().create(new NoOptions(), context);
            case "rosenbrock" -> new RosenbrockIntegrator().create(new NoOptions(), context);
            case "dormand-prince" -> new DormandPrinceIntegrator().create(new NoOptions(), context);
            case "trapezoid" -> new TrapezoidIntegrator().create(fixed, context);
            case "bdf2" -> new Bdf2Integrator().create(fixed, context);
            default -> throw new IllegalArgumentException(id);
        };
    }

    /** With the default tolerances, and no linear solver installed. */
    static double[][] solve(String id, Model model, Input input, double... times) {
        return solve(integrator(id, 1e-3, new TestContext()), new InitialValueProblem(model, input, 1e-8), times);
    }

    static double[][] solve(Integrator integrator, InitialValueProblem problem, double... times) {
        double[][] states = new double[times.length][];
        integrator.integrate(problem, times, (sample, state) -> states[sample] = state.clone());
        return states;
    }

    static double[] evenly(double end, int intervals) {
        double[] times = new double[intervals + 1];
        Arrays.setAll(times, i -> end * i / intervals);
        return times;
    }

    /** Counts the evaluations of an input, as a measure of work. */
    static Input counting(Input input, AtomicInteger count) {
        return new Input() {
            @Override
            public void evaluate(double t, double[] u) {
                count.incrementAndGet();
                input.evaluate(t, u);
            }

            @Override
            public double nextBreak(double t) {
                return input.nextBreak(t);
            }
        };
    }
}
