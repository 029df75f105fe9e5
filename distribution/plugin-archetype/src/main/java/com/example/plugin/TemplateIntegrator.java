package com.example.plugin;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Integrator;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/**
 * The linearly implicit midpoint rule, (E − h J / 2) Δx = h g(t + h / 2, x), on dense matrices: second order and
 * A-stable. A study selects it with {@code integrator = "template-integrator"} under [solvers]. Replace it with your own.
 */
@Component(service = SolverFactory.class, property = Plugin.ID + "=template-integrator")
public final class TemplateIntegrator implements Integrator.Factory<TemplateIntegrator.Options> {
    /** Each component becomes a study key and an entry in {@code romstack describe}. */
    public record Options(
            @Option(help = "The number of steps between two output times.", byDefault = "20")
            int steps) {
        public Options {
            if (steps < 1) {
                throw new IllegalArgumentException("steps must be at least 1, got " + steps);
            }
        }
    }

    @Override
    public String summary() {
        return "The linearly implicit midpoint rule, with fixed steps";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    /** Below the built-in integrators, so that installing this one changes no study that does not ask for it. */
    @Override
    public int priority() {
        return -1;
    }

    @Override
    public Integrator create(Options options, Context context) {
        return (problem, times, observer) -> {
            double[] state = problem.linearPart().x0();
            Memory.require(
                    4 * 8.0 * state.length * state.length, "Stepping with dense matrices", "Reduce the model first.");
            observer.accept(0, state);
            for (int sample = 1; sample < times.length; sample++) {
                context.progress("Simulating", sample / (double) times.length);
                for (double t = times[sample - 1]; t < times[sample]; ) {
                    double end = Math.min(times[sample], problem.input().nextBreak(t));
                    advance(problem, state, t, (end - t) / options.steps(), options.steps());
                    t = end;
                }
                observer.accept(sample, state);
            }
        };
    }

    private static void advance(InitialValueProblem problem, double[] state, double start, double h, int steps) {
        int n = state.length;
        DenseMatrix e = problem.linearPart().e().map(Dense::copyOf).orElseGet(() -> Dense.identity(n));
        DenseMatrix slope = new DenseMatrix(n, 1);
        Lu matrix = null;
        for (int step = 0; step < steps; step++) {
            double t = start + step * h;
            if (matrix == null || problem.nonlinear().isPresent()) {
                matrix = Lu.of(Dense.sum(e, -h / 2, Dense.copyOf(problem.jacobian(t, state))));
            }
            if (matrix.isSingular()) {
                throw new NumericalException("The step at t = " + t + " has no solution. Take more steps.");
            }
            problem.rightHandSide(t + h / 2, state, slope.getData());
            double[] change = matrix.solve(slope).getData();
            for (int i = 0; i < n; i++) {
                state[i] += h * change[i];
            }
        }
    }
}
