package dev.romstack.engine.run;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.text.Numbers;
import java.util.Optional;
import no.uib.cipr.matrix.DenseLU;
import no.uib.cipr.matrix.DenseMatrix;

/** Computes a model's outputs over time: with the study's integrator or, in discrete time, by its own recursion. */
public final class Simulation {
    /** Receives the outputs as they are computed. The array is reused. */
    @FunctionalInterface
    public interface Sink {
        void accept(int sample, double[] outputs);
    }

    private static final String TASK = "Simulating";

    private final InitialValueProblem problem;
    private final double[] times;
    private final RunContext context;
    private final Sink sink;
    private final double[] outputs;
    private int next;

    private Simulation(InitialValueProblem problem, double[] times, RunContext context, Sink sink) {
        this.problem = problem;
        this.times = times;
        this.context = context;
        this.sink = sink;
        this.outputs = new double[problem.linearPart().outputs()];
    }

    /** Poses the problem with the tolerances of a study's [simulate] table. */
    public static InitialValueProblem problem(Model model, Input input, Section settings) {
        SimulateOptions options = SimulateOptions.of(settings);
        return new InitialValueProblem(model, input, options.rtol(), options.atol());
    }

    public static void run(InitialValueProblem problem, double[] times, RunContext context, Sink sink) {
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new InputException(
                        "Time " + (i + 1) + " is " + times[i] + ", but times must be finite and increase.");
            }
        }
        Simulation simulation = new Simulation(problem, times, context, sink);
        if (times.length > 0) {
            problem.linearPart().sampleTime().ifPresentOrElse(simulation::recur, simulation::integrate);
        }
    }

    private void integrate() {
        Integrator integrator = context.solver(Integrator.class);
        context.solverFor(Integrator.class).plugin().call(() -> {
            integrator.integrate(problem, times.clone(), (sample, state) -> {
                if (sample != next) {
                    throw new IllegalStateException("it reported sample " + sample + " instead of " + next);
                }
                emit(times[sample], state);
            });
            if (next < times.length) {
                throw new IllegalStateException("it stopped after " + next + " of " + times.length + " samples");
            }
            return true;
        });
    }

    /** E x[k+1] = g(t_k, x[k]); between steps the output is held. */
    private void recur(double ts) {
        LinearSystem linear = problem.linearPart();
        Optional<DenseLU> mass = linear.e().map(e -> DenseLU.factorize(new DenseMatrix(e)));
        if (mass.filter(DenseLU::isSingular).isPresent()) {
            throw new InputException(
                    "E is singular, so the next state is not determined. Eliminate the algebraic states.");
        }
        double[] state = linear.x0();
        DenseMatrix following = new DenseMatrix(state.length, 1);
        for (long step = 0; ; step++) {
            double t = times[0] + step * ts;
            // The margin keeps a time that is meant as a multiple of Ts from falling just short of it.
            while (next < times.length && times[next] < t + ts * (1 - 1e-6)) {
                emit(t, state);
            }
            if (next == times.length) {
                return;
            }
            context.progress(TASK, next / (double) times.length);
            problem.rightHandSide(t, state, following.getData());
            mass.ifPresent(factors -> factors.solve(following));
            System.arraycopy(following.getData(), 0, state, 0, state.length);
        }
    }

    private void emit(double t, double[] state) {
        context.progress(TASK, next / (double) times.length);
        problem.output(t, state, outputs);
        for (double output : outputs) {
            if (!Double.isFinite(output)) {
                throw new NumericalException("The output is " + output + " at t = " + Numbers.brief(t)
                        + ": the solution has blown up. Check the input and the model's stability.");
            }
        }
        sink.accept(next++, outputs);
    }
}
