package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.Locale;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Solves (A + s M) u + Bᵀ p = f, B u = g with prescribed entries of u, on the study's linear solver. All shifts share one
 * analysis. In an enclosed flow, one pressure is pinned and the mean then removed. One thread uses it at a time.
 */
public final class SaddleSolver {
    /** A velocity that misses the constraints by less than this share of their terms is not projected. */
    private static final double ROUNDING = 1e-13;

    private final SaddlePointSystem system;
    private final Context context;
    private final SaddleEquations equations;
    private LinearSolver.@Nullable Pencil pencil;

    /** The solves with one shift. */
    public interface Shifted extends AutoCloseable {
        /**
         * Solves for a column per right-hand side. It is linear: in an enclosed flow it spreads any imbalance evenly, and
         * removes the pressure's mean.
         *
         * @param force f, with rows for the prescribed entries too, which are ignored
         * @param flux g
         * @param values a row per prescribed entry
         */
        Solution solve(DenseMatrix force, DenseMatrix flux, DenseMatrix values);

        /** Gives up the factors' memory. */
        @Override
        void close();
    }

    /** A column per right-hand side. The velocity includes the prescribed entries. */
    public record Solution(DenseMatrix velocity, DenseMatrix pressure) {}

    /**
     * Finds out whether the flow is enclosed.
     *
     * @throws InputException if the system's sizes do not fit together
     */
    public SaddleSolver(SaddlePointSystem system, Context context) {
        requireSizes(system);
        this.system = system;
        this.context = context;
        equations = new SaddleEquations(system, context);
    }

    /**
     * Prepares solves with A + s M.
     *
     * @throws dev.romstack.api.SingularMatrixException naming the likely cause
     */
    public Shifted factor(double s) {
        return factors(s);
    }

    /**
     * Refuses data whose inflow and outflow differ, in an enclosed flow, by over 1 % of all prescribed flow. Less may be
     * an error of interpolation; from 0.1 % it draws one warning.
     *
     * @throws InputException naming the time
     */
    public void requireBalanced(double t, double[] flux, double[] values) {
        if (equations.enclosure != null) {
            equations.enclosure.requireBalanced(t, flux, values);
        }
    }

    /** The velocity nearest to u(0), in the norm of M, that meets the constraints at t = 0. Factorises only if need be. */
    public double[] initialVelocity() {
        int n = equations.velocities;
        double[] flux = new double[equations.pressures];
        double[] values = new double[equations.prescribed.length];
        readData(0, new double[n], flux, values);
        double[] given = system.initialVelocity();
        if (!isFinite(given)) {
            throw new InputException("The initial velocity has an infinite or undefined entry. Check its formula.");
        }
        if (meetsConstraints(given, flux, values)) {
            return given.clone();
        }
        double[] state = new double[n + flux.length];
        Entries.forEach(system.mass(), (row, column, value) -> state[row] += value * given[column]);
        System.arraycopy(flux, 0, state, n, flux.length);
        try (SaddleFactors projection = new SaddleFactors(equations, pencil().withA(equations.saddle(false)), 0, 1)) {
            projection.solve(state, values);
        }
        return Arrays.copyOf(state, n);
    }

    SaddleFactors factors(double s) {
        return new SaddleFactors(equations, pencil(), 1, s);
    }

    /** The system's data, checked. */
    void readData(double t, double[] force, double[] flux, double[] values) {
        system.data(t, force, flux, values);
        String faulty = !isFinite(force) ? "force" : !isFinite(flux) ? "flux" : !isFinite(values) ? "velocity" : "";
        if (!faulty.isEmpty()) {
            throw new InputException(String.format(
                    Locale.ROOT, "The given %s is infinite or undefined at t = %.6g. Check its formula.", faulty, t));
        }
        requireBalanced(t, flux, values);
    }

    static boolean isFinite(double[] x) {
        for (double value : x) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private LinearSolver.Pencil pencil() {
        if (pencil == null) {
            pencil = context.solver(LinearSolver.class).analyse(equations.saddle(true), equations.mass());
        }
        return pencil;
    }

    private boolean meetsConstraints(double[] u, double[] flux, double[] values) {
        double speed = Arrays.stream(u).map(Math::abs).max().orElse(0);
        for (int k = 0; k < values.length; k++) {
            if (Math.abs(u[equations.prescribed[k]] - values[k]) > ROUNDING * speed) {
                return false;
            }
        }
        double[] divergence = new double[flux.length];
        double[] terms = new double[flux.length];
        Entries.forEach(system.constraint(), (row, column, value) -> {
            divergence[row] += value * u[column];
            terms[row] += Math.abs(value) * speed;
        });
        for (int i = 0; i < flux.length; i++) {
            if (Math.abs(divergence[i] - flux[i]) > ROUNDING * terms[i]) {
                return false;
            }
        }
        return true;
    }

    private static void requireSizes(SaddlePointSystem system) {
        int n = system.constraint().numColumns();
        int m = system.constraint().numRows();
        requireShape("M", system.mass(), n, n);
        requireShape("A", system.stiffness(), n, n);
        system.pressureMass().ifPresent(w -> requireShape("The pressure's mass matrix", w, m, m));
        SaddlePointSystem.Outputs outputs = system.outputs();
        requireShape(
                "The velocity's output matrix",
                outputs.velocity(),
                outputs.names().size(),
                n);
        requireShape(
                "The pressure's output matrix",
                outputs.pressure(),
                outputs.names().size(),
                m);
        requireShape(
                "The residual's output matrix",
                outputs.residual(),
                outputs.names().size(),
                n);
        if (system.initialVelocity().length != n) {
            throw new InputException("The initial velocity has " + system.initialVelocity().length
                    + " entries, but B has " + n + " columns. They must agree.");
        }
        int previous = -1;
        for (int entry : system.prescribed()) {
            if (entry <= previous || entry >= n) {
                throw new InputException("The prescribed entries must ascend from 0 to at most " + (n - 1) + ", but "
                        + entry + " does not.");
            }
            previous = entry;
        }
        if (system.prescribed().length == n) {
            throw new InputException(
                    "Every entry of the velocity is prescribed, so there is no flow to solve for. Use a finer mesh.");
        }
    }

    private static void requireShape(String name, Matrix matrix, int rows, int columns) {
        if (matrix.numRows() != rows || matrix.numColumns() != columns) {
            throw new InputException(name + " is " + matrix.numRows() + " x " + matrix.numColumns()
                    + ", but the rest of the flow model needs " + rows + " x " + columns + ".");
        }
    }
}
