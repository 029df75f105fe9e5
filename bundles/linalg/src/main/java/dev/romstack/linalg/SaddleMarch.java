package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.Locale;

/**
 * Steps a saddle-point system by BDF2, u' ≈ (3 uₖ − 4 uₖ₋₁ + uₖ₋₂) / 2Δt, after one implicit Euler step. Each of the two
 * schemes is factorised once, and a step allocates nothing.
 */
public final class SaddleMarch {
    private static final String TASK = "Stepping the flow";

    /** Data this far below those of the next step are zero but for rounding, as sin(π) is. */
    private static final double ROUNDING = 1e-11;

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
     * Does the work of {@link dev.romstack.api.Transient#run}. Step 0 shows the projected initial velocity. Its
     * pressure and residual are zero for a flow at rest whose data are zero. Otherwise they are those of an Euler step
     * under the force at t = 0, since they depend on the acceleration.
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
            start(euler, rate);
            observer.accept(0, state, outputs.at(state));
            step(1, euler, rate);
        }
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

    private void start(SaddleFactors euler, double rate) {
        solver.readData(0, force, flux, values);
        double initialFlux = largest(flux);
        double initialValues = largest(values);
        // The constraints of step 1 tell how fast the prescribed flow changes.
        double[] laterForce = force.clone();
        if (!system.hasSteadyData()) {
            solver.readData(time(1), laterForce, flux, values);
        }
        boolean startsAtZero = largest(force) <= ROUNDING * largest(laterForce)
                && initialFlux <= ROUNDING * largest(flux)
                && initialValues <= ROUNDING * largest(values);
        if (!startsAtZero || largest(system.initialVelocity()) > 0) {
            solve(time(1), euler, rate);
        }
        System.arraycopy(earlier, 0, state, 0, earlier.length);
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElse(0);
    }

    private double time(int k) {
        return system.end() * ((double) k / system.steps());
    }

    private void advanceHistory(double rate) {
        for (int i = 0; i < history.length; i++) {
            history[i] = rate * (2 * state[i] - 0.5 * earlier[i]);
            earlier[i] = state[i];
        }
    }

    private void step(int k, SaddleFactors factors, double s) {
        if (!system.hasSteadyData()) {
            solver.readData(time(k), force, flux, values);
        }
        solve(time(k), factors, s);
    }

    private void solve(double t, SaddleFactors factors, double s) {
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
