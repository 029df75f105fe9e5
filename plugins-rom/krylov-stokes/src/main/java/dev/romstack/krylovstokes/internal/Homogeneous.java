package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.SaddleSolver;
import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A flow with its constraint data lifted out. With the steady solutions (L, pL) for the shapes of those data and their
 * amplitudes c, u = L c + w and p = pL c + q, where (w, q) has zero constraints and the load [forces, −M L] [their
 * amplitudes; D c].
 */
final class Homogeneous implements AutoCloseable {
    /** A velocity with less than this share of the energy that its load could give is the rounding error of a pressure. */
    private static final double AT_REST = 1e-24;

    /** An initial velocity that the lifts give to this share needs no vector of its own. */
    private static final double LIFTED = 1e-13;

    final SaddlePointSystem system;
    final FlowData data;
    final SaddleSolver solver;
    final SaddleSolver.Solution lifts;
    final DenseMatrix loads;

    /** The steady solutions for the loads. */
    final SaddleSolver.Solution steady;

    /** w(0); no column if it is zero. */
    final DenseMatrix start;

    private final SaddleSolver.Shifted atZero;

    /** See {@link FlowData#of} for {@code anyData}. */
    Homogeneous(SaddlePointSystem system, KrylovOptions options, boolean anyData, Context context) {
        this.system = system;
        solver = new SaddleSolver(system, context);
        data = FlowData.of(system, solver, options, anyData, context);
        DenseMatrix initial = Blocks.column(solver.initialVelocity());
        context.progress("Factorising the steady problem", 0);
        atZero = solver.factor(0);
        DenseMatrix shapes = data.constraint().shapes();
        int pressures = system.constraint().numRows();
        lifts = solve(
                atZero,
                new DenseMatrix(initial.numRows(), shapes.numColumns()),
                Dense.scaled(FlowData.fluxUnit(system), Blocks.rows(shapes, 0, pressures)),
                Blocks.rows(shapes, pressures, shapes.numRows() - pressures));
        loads = Blocks.beside(data.force().shapes(), Dense.scaled(-1, massTimes(lifts.velocity())));
        steady = solveSteady(loads);
        DenseMatrix rest = Dense.sum(
                initial,
                -1,
                Dense.product(lifts.velocity(), Blocks.columns(data.constraint().amplitudes(), 0, 1)));
        start = Blocks.columns(rest, 0, Dense.norm(rest) > LIFTED * Dense.norm(initial) ? 1 : 0);
    }

    DenseMatrix massTimes(DenseMatrix velocities) {
        return Dense.product(system.mass(), velocities);
    }

    SaddleSolver.Solution solveSteady(DenseMatrix force) {
        return solve(atZero, force);
    }

    /** With zero constraints. */
    SaddleSolver.Solution solve(SaddleSolver.Shifted matrix, DenseMatrix force) {
        int count = force.numColumns();
        return solve(
                matrix,
                force,
                new DenseMatrix(system.constraint().numRows(), count),
                new DenseMatrix(system.prescribed().length, count));
    }

    /** The velocity less the steady flow that has its errors in the constraints. */
    DenseMatrix constrained(DenseMatrix velocity) {
        int[] prescribed = system.prescribed();
        DenseMatrix values = new DenseMatrix(prescribed.length, 1);
        Arrays.setAll(values.getData(), i -> velocity.get(prescribed[i], 0));
        DenseMatrix none = new DenseMatrix(velocity.numRows(), 1);
        return Dense.sum(
                velocity,
                -1,
                solve(atZero, none, Dense.product(system.constraint(), velocity), values)
                        .velocity());
    }

    /** The steady velocities of the loads, with zero for one that a pressure balances. */
    DenseMatrix steadyVelocities() {
        DenseMatrix velocities = Dense.copyOf(steady.velocity());
        DenseMatrix stiffened = Dense.product(system.stiffness(), velocities);
        double[] diagonal = IntStream.range(0, loads.numRows())
                .mapToDouble(i -> system.stiffness().get(i, i))
                .toArray();
        for (int j = 0; j < loads.numColumns(); j++) {
            double energy = 0;
            double possible = 0;
            for (int i = 0; i < diagonal.length; i++) {
                energy += velocities.get(i, j) * stiffened.get(i, j);
                possible += diagonal[i] > 0 ? loads.get(i, j) * loads.get(i, j) / diagonal[i] : 0;
            }
            if (Math.abs(energy) < AT_REST * possible) {
                Dense.setBlock(velocities, 0, j, new DenseMatrix(diagonal.length, 1));
            }
        }
        return velocities;
    }

    @Override
    public void close() {
        atZero.close();
    }

    private static SaddleSolver.Solution solve(
            SaddleSolver.Shifted matrix, DenseMatrix force, DenseMatrix flux, DenseMatrix values) {
        return force.numColumns() == 0 ? new SaddleSolver.Solution(force, flux) : matrix.solve(force, flux, values);
    }
}
