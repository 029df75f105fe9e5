package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SingularMatrixException;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** Solves with s E − J, the matrix of an implicit step, where J = ∂g/∂x. */
final class StepMatrix implements AutoCloseable {
    /** Steps that differ only by the rounding of their ends share their factors. */
    private static final double SAME_SHIFT = 1e-10;

    private final Equation equation;
    private final Analysis analysis;
    private final @Nullable Matrix e;
    private final @Nullable SmallLu small;
    private LinearSolver.@Nullable Factors factors;
    private @Nullable PlannedLu planned;
    private boolean triedPlanning;
    private double shift = Double.NaN;

    StepMatrix(Equation equation) {
        LinearSystem system = equation.problem().linearPart();
        this.equation = equation;
        this.analysis = equation.analysis();
        this.e = system.e().orElse(null);
        this.small = SmallLu.suits(system.a()) ? new SmallLu(system.order()) : null;
    }

    /** Whether the factors are for this s, at whatever state. */
    boolean holds(double s) {
        return Math.abs(s - shift) <= SAME_SHIFT * s;
    }

    /** Prepares solves with J at (τ, x), unless nothing changed. Returns false if the matrix is singular or not finite. */
    boolean factor(double s, double tau, double[] x) {
        if (equation.isLinear() && holds(s)) {
            return true;
        }
        close();
        Matrix jacobian = equation.problem().jacobian(equation.segment().inside(tau), x);
        boolean regular =
                small != null ? small.factor(s, e, jacobian) : factorAsPlanned(s, jacobian) || factorLarge(s, jacobian);
        shift = regular ? s : Double.NaN;
        return regular;
    }

    void solve(double[] b) {
        if (small != null) {
            small.solve(b);
        } else if (factors != null) {
            // The pencil's matrix is J − s E.
            for (int i = 0; i < b.length; i++) {
                b[i] = -b[i];
            }
            factors.solve(b);
        } else if (planned != null) {
            planned.solve(b);
        } else {
            throw new IllegalStateException("solve before factor");
        }
    }

    /** Gives up the factors, and keeps the analysis. */
    @Override
    public void close() {
        shift = Double.NaN;
        if (factors != null) {
            factors.close();
            factors = null;
        }
    }

    private boolean factorAsPlanned(double s, Matrix jacobian) {
        if (!triedPlanning) {
            triedPlanning = true;
            planned = PlannedLu.of(jacobian, e).orElse(null);
        }
        return planned != null && planned.factor(s, jacobian);
    }

    private boolean factorLarge(double s, Matrix jacobian) {
        if (!equation.isLinear() && !isFinite(jacobian)) {
            return false;
        }
        try {
            factors = analysis.pencil(jacobian, e, equation.isLinear()).factor(-s);
            return true;
        } catch (SingularMatrixException singular) {
            return false;
        }
    }

    private static boolean isFinite(Matrix matrix) {
        boolean[] finite = {true};
        Entries.forEach(matrix, (row, column, value) -> finite[0] &= Double.isFinite(value));
        return finite[0];
    }

    /** The linear solver's work on the pattern, done when first needed and shared by all matrices of a run. */
    static final class Analysis {
        private final Context context;
        private LinearSolver.@Nullable Pencil pencil;

        Analysis(Context context) {
            this.context = context;
        }

        LinearSolver.Pencil pencil(Matrix jacobian, @Nullable Matrix e, boolean constant) {
            if (pencil == null) {
                LinearSolver solver = context.solver(LinearSolver.class);
                pencil = e == null ? solver.analyse(jacobian) : solver.analyse(jacobian, e);
            } else if (!constant) {
                pencil = pencil.withA(jacobian);
            }
            return pencil;
        }
    }
}
