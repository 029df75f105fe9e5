package dev.romstack.engine.run;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.engine.input.SampledInput;
import dev.romstack.engine.text.Numbers;
import java.util.List;
import java.util.function.Consumer;

/** Computes a model's outputs over time: with the context's integrator or, in discrete time, by its own recursion. */
final class Simulation {
    /** These stand among the used keys, to say why the tolerances do not. */
    static final String RECURSION = "recursion";

    static final String FIXED_STEP = "fixed step";

    private static final String TASK = "Simulating";

    /** Integrators report their own progress; this only keeps a long run of cheap samples cancellable. */
    private static final int STEPS_PER_REPORT = 256;

    private final InitialValueProblem problem;
    private final double[] times;
    private final RunContext context;
    private final Experiment.Observer observer;
    private final double[] outputs;
    private final SampledInput sampled;
    private int next;

    private Simulation(InitialValueProblem problem, double[] times, RunContext context, Experiment.Observer observer) {
        this.problem = problem;
        this.times = times;
        this.context = context;
        this.observer = observer;
        this.outputs = new double[problem.linearPart().outputs()];
        this.sampled = new SampledInput(
                problem.input(), times[0], problem.linearPart().sampleTime().orElse(0));
    }

    /** As {@link Context#simulate}. */
    static void run(Model model, Experiment experiment, RunContext context, Experiment.Observer observer) {
        double[] times = experiment.times();
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new InputException(
                        "Time " + (i + 1) + " is " + times[i] + ", but times must be finite and increase.");
            }
        }
        SimulateOptions options = context.simulateOptions();
        InitialValueProblem problem = options.atol()
                .map(atol -> new InitialValueProblem(model, experiment.input(), options.rtol(), atol))
                .orElseGet(() -> new InitialValueProblem(model, experiment.input(), options.rtol()));
        if (times.length > 0) {
            Simulation simulation = new Simulation(problem, times, context, observer);
            problem.linearPart()
                    .sampleTime()
                    .ifPresentOrElse(
                            simulation::recur,
                            () -> simulation.integrate(
                                    model.as(NonlinearSystem.class).isPresent()));
        }
    }

    private void integrate(boolean nonlinear) {
        Integrator integrator = context.solver(Integrator.class);
        context.solverFor(Integrator.class).plugin().call(() -> {
            // With a fixed step, the tolerances still end Newton's iteration.
            (nonlinear || integrator.controlsError() ? List.of("simulate.rtol", "simulate.atol") : List.of(FIXED_STEP))
                    .forEach(context::usedKey);
            Stopwatch watch = new Stopwatch();
            integrate(integrator);
            context.integrated(watch.seconds());
            return next;
        });
    }

    private void integrate(Integrator integrator) {
        integrator.integrate(problem, times.clone(), (sample, state) -> {
            if (sample != next) {
                throw new IllegalStateException("it reported sample " + sample + " instead of " + next);
            }
            emit(sampled.timeFor(times[sample]), state);
        });
        if (next < times.length) {
            throw new IllegalStateException("it stopped after " + next + " of " + times.length + " samples");
        }
    }

    private void recur(double ts) {
        context.usedKey(RECURSION);
        LinearSystem linear = problem.linearPart();
        if (linear.e().isEmpty()) {
            recur(ts, unchanged -> {});
            return;
        }
        try (LinearSolver.Factors mass =
                context.solver(LinearSolver.class).factor(linear.e().get())) {
            recur(ts, mass::solve);
        }
    }

    /** E x[k+1] = g(t_k, x[k]); between steps the output is held. */
    private void recur(double ts, Consumer<double[]> divideByMass) {
        double[] state = problem.linearPart().x0();
        double[] following = new double[state.length];
        for (long step = 0; ; step++) {
            double t = times[0] + step * ts;
            double inputTime = sampled.timeFor(t);
            // The margin keeps a time that is meant as a multiple of Ts from falling just short of it.
            while (next < times.length && times[next] < t + ts * (1 - SampledInput.ROUNDING)) {
                emit(inputTime, state);
            }
            if (next == times.length) {
                return;
            }
            if (step % STEPS_PER_REPORT == 0 || state.length > STEPS_PER_REPORT) {
                context.progress(TASK, next / (double) times.length);
            }
            problem.rightHandSide(inputTime, state, following);
            divideByMass.accept(following);
            System.arraycopy(following, 0, state, 0, state.length);
        }
    }

    private void emit(double t, double[] state) {
        if (next % STEPS_PER_REPORT == 0) {
            context.progress(TASK, next / (double) times.length);
        }
        problem.output(t, state, outputs);
        for (double output : outputs) {
            if (!Double.isFinite(output)) {
                throw new NumericalException("The output is " + output + " at t = " + Numbers.brief(t)
                        + ": the solution has blown up. Check the input and the model's stability.");
            }
        }
        observer.accept(next++, state, outputs);
    }
}
