package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SingularMatrixException;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** Solves with E. Every integrator makes one, since that is what refuses a singular E. */
final class Mass implements AutoCloseable {
    private final Context context;
    private final @Nullable Matrix e;
    private double @Nullable [] diagonal;
    private @Nullable SmallLu small;
    private LinearSolver.@Nullable Factors factors;

    Mass(LinearSystem system, Context context) {
        this.context = context;
        this.e = system.e().orElse(null);
        if (e == null) {
            return;
        }
        diagonal = diagonalOf(e);
        if (diagonal != null) {
            if (Arrays.stream(diagonal).anyMatch(value -> value == 0)) {
                throw Failures.singularMass();
            }
        } else if (SmallLu.suits(e) || SmallLu.suits(system.a())) {
            small = new SmallLu(system.order());
            if (!small.factor(1, e, null)) {
                throw Failures.singularMass();
            }
        } else {
            factors = factor(e);
        }
    }

    static void requireRegular(LinearSystem system, Context context) {
        new Mass(system, context).close();
    }

    /** Whether a solve costs next to nothing. */
    boolean isDiagonal() {
        return e == null || diagonal != null;
    }

    void solve(double[] b) {
        if (diagonal != null) {
            for (int i = 0; i < b.length; i++) {
                b[i] /= diagonal[i];
            }
        } else if (small != null) {
            small.solve(b);
        } else if (e != null) {
            if (factors == null) {
                factors = factor(e);
            }
            factors.solve(b);
        }
    }

    /** Gives up large factors; a later solve computes them again. */
    @Override
    public void close() {
        if (factors != null) {
            factors.close();
            factors = null;
        }
    }

    private LinearSolver.Factors factor(Matrix matrix) {
        try {
            return context.solver(LinearSolver.class).factor(matrix);
        } catch (SingularMatrixException singular) {
            throw Failures.singularMass();
        }
    }

    private static double @Nullable [] diagonalOf(Matrix matrix) {
        double[] values = new double[matrix.numRows()];
        boolean[] coupled = {false};
        Entries.forEach(matrix, (row, column, value) -> {
            if (row == column) {
                values[row] = value;
            } else {
                coupled[0] |= value != 0;
            }
        });
        return coupled[0] ? null : values;
    }
}
