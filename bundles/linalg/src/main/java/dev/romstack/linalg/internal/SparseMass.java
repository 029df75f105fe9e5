package dev.romstack.linalg.internal;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Tests a sparse E for singularity. ADI never solves with E, and would drop an algebraic part without notice. */
final class SparseMass {
    private static final int MAX_ITERATIONS = 80;

    /** A random vector has a far larger part outside the range of any singular matrix. */
    private static final double SOLVED = 1e-9;

    private SparseMass() {}

    static void requireInvertible(Matrix e, LinearSolver solver, Runnable heartbeat) {
        if (solvesIteratively(SparseSystem.compressed(e), heartbeat)) {
            return;
        }
        try {
            solver.factor(e).close();
        } catch (SingularMatrixException singular) {
            throw MassFactors.singular("to working precision");
        }
    }

    /**
     * Whether conjugate gradients solve for a random vector after diagonal scaling. For a finite-element mass matrix
     * they take a few dozen products on any mesh, far less than a factorisation.
     */
    private static boolean solvesIteratively(Matrix e, Runnable heartbeat) {
        int n = e.numRows();
        double[] scale = new double[n];
        Arrays.setAll(scale, i -> 1 / Math.sqrt(Math.abs(e.get(i, i))));
        DenseMatrix residual = Equations.gaussian(n, 1, new Random(1));
        DenseMatrix direction = residual;
        double start = Dense.norm(residual);
        double size = start;
        for (int step = 0; step < MAX_ITERATIONS && size > SOLVED * start; step++) {
            heartbeat.run();
            DenseMatrix image = Diagonal.times(scale, Dense.product(e, Diagonal.times(scale, direction)));
            double curvature = Dense.transposeProduct(direction, image).get(0, 0);
            // A long step could cancel the residual with rounding errors.
            if (!(curvature > 1e-3 * Math.pow(Dense.norm(direction), 2))) {
                return false;
            }
            residual = Dense.sum(residual, -size * size / curvature, image);
            double next = Dense.norm(residual);
            direction = Dense.sum(residual, Math.pow(next / size, 2), direction);
            size = next;
        }
        return size <= SOLVED * start;
    }
}
