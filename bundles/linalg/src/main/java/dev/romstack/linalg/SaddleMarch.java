package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SaddlePointSystem;
import java.util.Locale;

/**
 * Steps a saddle-point system by BDF2, u' ≈ (3 uₖ − 4 uₖ₋₁ + uₖ₋₂) / 2Δt, after one implicit Euler step. Each of the two
 * schemes is factorised once, and a step allocates nothing.
 */
public final class SaddleMarch {
    private static final String TASK = "Stepping the flow";

    private final SaddlePointSystem system;
    private final SaddleSolver solver;
    private final SparseRows mass;
    private final SaddleOutputs outputs;
    private final double[] force;
    private final double[] flux;
    private final double[] values;
    private final double[] state;

    /** The velocity one step before the state. */
    private final double[] earlier;

    /** What the past contributes to u' = s u − history. */
    private final double[] history;

    private SaddleMarch(SaddlePointSystem system, Context context) {
        this.system = system;
        solver = new SaddleSolver(system, context);
        mass = SparseRows.of(system.mass());
        outputs = new SaddleOutputs(system);
        force = new double[system.constraint().numColumns()];
        flux = new double[system.constraint().numRows()];
        values = new double[system.prescribed().length];
        state = new double[force.length + flux.length];
        earlier = solver.initialVelocity();
        history = new double[force.length];
    }

    /**
     * Does the work of {@link dev.romstack.api.Transient#run}. The equations give no pressure at t = 0, so step 0 shows
     * the projected initial velocity with the pressure and residual of step 1.
     *
     * @throws dev.romstack.api.InputException if the data are undefined, or do not balance in an enclosed flow
     * @throws NumericalException if the equations are singular, or the flow overflows
     */
    public static void run(SaddlePointSystem system, int steps, Experiment.Observer observer, Context context) {
        if (steps < 0 || system.steps() < 1 || !(system.end() > 0)) {
            throw new IllegalArgumentException(
                    "cannot take " + steps + " of " + system.steps() + " steps up to t = " + system.end());
        }
        context.progress(TASK, 0);
        new SaddleMarch(system, context).march(steps, observer, context);
    }

    private void march(int steps, Experiment.Observer observer, Context context) {
        double rate = system.steps() / system.end();
        for (int i = 0; i < history.length; i++) {
            history[i] = rate * earlier[i];
        }
        try (SaddleFactors euler = solver.factors(rate)) {
            step(1, euler, rate);
        }
        double[] initial = state.clone();
        System.arraycopy(earlier, 0, initial, 0, earlier.length);
        observer.accept(0, initial, outputs.at(initial));
        if (steps >= 1) {
            observer.accept(1, state, outputs.at(state));
        }
        if (steps < 2) {
            return;
        }
        try (SaddleFactors bdf2 = solver.factors(1.5 * rate)) {
            for (int k = 2; k <= steps; k++) {
                context.progress(TASK, (k - 1.0) / steps);
                advanceHistory(rate);
                step(k, bdf2, 1.5 * rate);
                observer.accept(k, state, outputs.at(state));
            }
        }
    }

    private void advanceHistory(double rate) {
        for (int i = 0; i < history.length; i++) {
            history[i] = rate * (2 * state[i] - 0.5 * earlier[i]);
            earlier[i] = state[i];
        }
    }

    private void step(int k, SaddleFactors factors, double s) {
        double t = system.end() * ((double) k / system.steps());
        if (k == 1 || !system.hasSteadyData()) {
            solver.readData(t, force, flux, values);
        }
        System.arraycopy(force, 0, state, 0, force.length);
        System.arraycopy(flux, 0, state, force.length, flux.length);
        mass.add(1, history, state);
        factors.solve(state, values);
        if (!SaddleSolver.isFinite(state)) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "The flow grew beyond all bounds by t = %.6g. Check the sign of A, which stands on the left of"
                            + " M u' + A u + B' p = f, and the size of the data.",
                    t));
        }
        outputs.updateResidual(state, s, history, force);
    }
}
