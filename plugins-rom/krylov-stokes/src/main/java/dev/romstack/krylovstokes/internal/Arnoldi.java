package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.SaddleSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.jspecify.annotations.Nullable;

/** The block rational Arnoldi process: a basis of constrained velocities, orthonormal in M, that grows by one pole at a time. */
final class Arnoldi implements AutoCloseable {
    /** A vector that keeps less of its norm lies in the basis already. */
    private static final double DEPENDENT = 1e-10;

    private final Homogeneous flow;
    private final boolean alternating;
    private final int limit;

    private final Basis basis;

    /** The order before each pole. */
    private final List<Integer> orders = new ArrayList<>();

    private SaddleSolver.@Nullable Shifted atStep;

    /** The vectors from this one on give the next right-hand sides. */
    private int newest;

    private int length;
    private DenseMatrix pressures;
    private DenseMatrix steadyOfNewest = new DenseMatrix(0, 0);

    Arnoldi(Homogeneous flow, boolean alternating, int limit, Context context) {
        this.flow = flow;
        this.alternating = alternating;
        this.limit = limit;

        basis = new Basis(flow.loads.numRows(), Optional.of(flow.system.mass()));
        pressures = new DenseMatrix(flow.system.constraint().numRows(), 0);
        admit(flow.start, context);
        solveForNewest();
    }

    int length() {
        return length;
    }

    int order() {
        return basis.count();
    }

    /** Whether the last pole added nothing. The basis is then invariant, and its model exact. */
    boolean isExhausted() {
        return length > 0 && newest == basis.count();
    }

    /** The first pole is 0, which makes the steady state exact. */
    void extend(Context context) {
        orders.add(basis.count());
        int first = newest;
        newest = basis.count();
        if (length == 0) {
            admit(Blocks.beside(flow.steadyVelocities(), steadyOfNewest), context);
        } else if (alternating && length % 2 == 1 && first < newest) {
            if (atStep == null) {
                atStep = flow.solver.factor(flow.system.steps() / flow.system.end());
            }
            admit(flow.solve(atStep, flow.massTimes(basis.from(first))).velocity(), context);
        } else {
            admit(steadyOfNewest, context);
        }
        solveForNewest();
        length++;
    }

    /** Extends the basis until it has this order or this length, or can grow no further. */
    void extendTo(int order, int poles, Context context) {
        while (length < poles && order() < order && !isExhausted()) {
            extend(context);
        }
    }

    /** How many poles it took to reach this order. */
    int lengthAt(int order) {
        return (int) orders.stream().filter(reached -> reached < order).count();
    }

    /** The model on the first vectors. Each column of the pressure balances one term of M D u = M Q D a, or of the load. */
    ReducedFlow model(int order) {
        return Galerkin.project(
                flow,
                Blocks.columns(basis.from(0), 0, order),
                Dense.scaled(-1, Blocks.columns(pressures, 0, order)),
                flow.steady.pressure());
    }

    /** One steady solve gives both a vector's pressure and its successor for the pole 0. */
    private void solveForNewest() {
        SaddleSolver.Solution solution = flow.solveSteady(flow.massTimes(basis.from(newest)));
        steadyOfNewest = solution.velocity();
        pressures = Blocks.beside(pressures, solution.pressure());
    }

    @Override
    public void close() {
        if (atStep != null) {
            atStep.close();
        }
    }

    private void admit(DenseMatrix candidates, Context context) {
        for (int j = 0; j < candidates.numColumns() && basis.count() < limit; j++) {
            context.progress("Building the Krylov basis", Double.NaN);
            DenseMatrix vector = Blocks.columns(candidates, j, 1);
            double before = basis.norm(vector);
            basis.remove(vector);
            double after = basis.norm(vector);
            if (after > DEPENDENT * before) {
                // Cancellation has magnified the errors in the constraints. If they were all that was left, drop it.
                basis.absorb(flow.constrained(vector), after / 100);
            }
        }
    }
}
