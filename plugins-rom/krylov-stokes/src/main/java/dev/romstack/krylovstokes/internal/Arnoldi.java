package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.SaddleSolver;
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
    private final Context context;
    private final Basis basis;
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
        this.context = context;
        basis = new Basis(flow.loads.numRows(), Optional.of(flow.system.mass()));
        pressures = new DenseMatrix(flow.system.constraint().numRows(), 0);
        admit(flow.start);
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
    void extend() {
        int first = newest;
        newest = basis.count();
        if (length == 0) {
            admit(Blocks.beside(flow.steadyVelocities(), steadyOfNewest));
        } else if (alternating && length % 2 == 1 && first < newest) {
            if (atStep == null) {
                atStep = flow.solver.factor(flow.system.steps() / flow.system.end());
            }
            admit(flow.solve(atStep, flow.massTimes(basis.from(first))).velocity());
        } else {
            admit(steadyOfNewest);
        }
        solveForNewest();
        length++;
    }

    /** Each column of the pressure balances one term of M D u = M Q D a, or of the load. */
    ReducedFlow model() {
        return Galerkin.project(flow, basis.from(0), Dense.scaled(-1, pressures), flow.steady.pressure());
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

    private void admit(DenseMatrix candidates) {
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
