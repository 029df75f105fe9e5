package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;

/** Tells whether a matrix can serve as an inner product. */
final class Definiteness {
    private static final int LARGEST_DENSE = 1000;
    private static final int MOST_STEPS = 300;
    private static final double ROUNDING = 1e-12;

    private Definiteness() {}

    /**
     * Whether it is symmetric positive definite. For a large matrix this rests on a search for a direction of negative
     * curvature, and on the linear solver's test of singularity if the search ends undecided.
     */
    static boolean holds(Matrix matrix, Context context) {
        int n = matrix.numRows();
        double[] diagonal = new double[n];
        Entries.forEach(matrix, (row, column, value) -> diagonal[row] += row == column ? value : 0);
        if (!Arrays.stream(diagonal).allMatch(value -> value > 0)) {
            return false;
        }
        // A unit diagonal makes the thresholds independent of the states' units.
        double[] scale =
                Arrays.stream(diagonal).map(value -> 1 / Math.sqrt(value)).toArray();
        SparseBuilder builder = new SparseBuilder(n, n);
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value * scale[row] * scale[column]);
            }
        });
        Matrix scaled = builder.build();
        boolean[] symmetric = {true};
        Entries.forEach(
                scaled, (row, column, value) -> symmetric[0] &= Math.abs(value - scaled.get(column, row)) <= ROUNDING);
        return symmetric[0] && (n <= LARGEST_DENSE ? byCholesky(scaled) : byConjugateGradients(scaled, context));
    }

    private static boolean byCholesky(Matrix scaled) {
        return DenseCholesky.factorize(Dense.shifted(scaled, -ROUNDING / 100)).isSPD();
    }

    private static boolean byConjugateGradients(Matrix scaled, Context context) {
        int n = scaled.numRows();
        Vector residual = new DenseVector(new Random(1).doubles(n, -1, 1).toArray(), false);
        Vector direction = residual.copy();
        Vector image = new DenseVector(n);
        double first = residual.dot(residual);
        double size = first;
        for (int step = 0; step < MOST_STEPS; step++) {
            context.progress("Checking the inner product", (double) step / MOST_STEPS);
            double curvature = direction.dot(scaled.mult(direction, image));
            if (!(curvature > 0)) {
                return false;
            }
            residual.add(-size / curvature, image);
            double next = residual.dot(residual);
            if (next <= ROUNDING * ROUNDING * first) {
                return true;
            }
            direction.scale(next / size).add(residual);
            size = next;
        }
        try {
            context.solver(LinearSolver.class).factor(scaled).close();
            return true;
        } catch (SingularMatrixException singular) {
            return false;
        }
    }
}
