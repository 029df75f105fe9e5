package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.Memory;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.SaddleSolver;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Zhang's own form: the POD of raw Krylov vectors, and a pressure that is tested with supremizers. */
final class PaperVariant {
    private static final double ROUNDING = 1e-15;

    private PaperVariant() {}

    static ReducedFlow reduce(Homogeneous flow, int length, double podTol, Context context) {
        SaddlePointSystem system = flow.system;
        // The paper's loads are the data at the nodes, whose sizes decide what the POD keeps.
        DenseMatrix forces = flow.data.force().atNodes();
        DenseMatrix lifts = flow.data.constraint().atNodes();
        DenseMatrix block = Blocks.beside(
                Dense.product(Blocks.columns(flow.loads, 0, forces.numRows()), forces),
                Dense.product(Blocks.columns(flow.loads, forces.numRows(), lifts.numRows()), lifts),
                flow.massTimes(flow.start));
        List<DenseMatrix> velocities = new ArrayList<>();
        List<DenseMatrix> pressures = new ArrayList<>();
        for (int k = 0; k < length; k++) {
            context.progress("Building the Krylov sequence", (double) k / length);
            Memory.require(
                    24.0 * (k + 1) * block.numColumns() * system.order(),
                    "The Krylov sequence",
                    "Lower length or time_nodes.");
            SaddleSolver.Solution solution = flow.solveSteady(block);
            velocities.add(solution.velocity());
            pressures.add(solution.pressure());
            block = flow.massTimes(solution.velocity());
        }
        boolean atRest = flow.start.numColumns() == 0 && Dense.norm(flow.steadyVelocities()) == 0;
        DenseMatrix modes = atRest
                ? flow.start
                : Blocks.beside(flow.start, pod(velocities, Optional.of(system.stiffness()), podTol));
        Basis basis = new Basis(modes.numRows(), Optional.of(system.mass()));
        for (int j = 0; j < modes.numColumns(); j++) {
            DenseMatrix mode = flow.constrained(Blocks.columns(modes, j, 1));
            basis.absorb(mode, 1e-10 * basis.norm(mode));
        }
        DenseMatrix q = basis.from(0);
        DenseMatrix pressureModes = pod(pressures, system.pressureMass(), podTol);
        DenseMatrix gradients = Dense.transposeProduct(system.constraint(), pressureModes);
        DenseMatrix supremizers = supremizers(system, gradients, context);
        // (Sᵀ Bᵀ Qp) β = Sᵀ (load − M Q D a); Sᵀ A Q vanishes, since Q is constrained.
        Lu recovery = Lu.of(Dense.transposeProduct(supremizers, gradients));
        UnaryOperator<DenseMatrix> pressureOf =
                force -> Dense.product(pressureModes, recovery.solve(Dense.transposeProduct(supremizers, force)));
        return Galerkin.project(
                flow, q, pressureOf.apply(Dense.scaled(-1, flow.massTimes(q))), pressureOf.apply(flow.loads));
    }

    /** By orthogonalisation and a small SVD, which keep the digits that the eigenvectors of the Gram matrix would lose. */
    private static DenseMatrix pod(List<DenseMatrix> blocks, Optional<Matrix> product, double tol) {
        Basis basis = new Basis(blocks.get(0).numRows(), product);
        List<double[]> coordinates = new ArrayList<>();
        double largest = 0;
        for (DenseMatrix block : blocks) {
            for (int j = 0; j < block.numColumns(); j++) {
                DenseMatrix column = Blocks.columns(block, j, 1);
                largest = Math.max(largest, basis.norm(column));
                coordinates.add(basis.absorb(column, 100 * ROUNDING * largest));
            }
        }
        Svd svd = Svd.of(basis.matrixOf(coordinates));
        double[] values = svd.values();
        double total = Arrays.stream(values).reduce(0, Math::hypot);
        int count = values.length;
        for (double tail = 0; count > 0 && Math.hypot(tail, values[count - 1]) <= Math.sqrt(tol) * total; count--) {
            tail = Math.hypot(tail, values[count - 1]);
        }
        return Dense.product(basis.from(0), svd.u(count));
    }

    /** Solves Aᵀ S = gradients on the free velocities. */
    private static DenseMatrix supremizers(SaddlePointSystem system, DenseMatrix gradients, Context context) {
        int n = gradients.numRows();
        BitSet prescribed = new BitSet();
        Arrays.stream(system.prescribed()).forEach(prescribed::set);
        SparseBuilder free = new SparseBuilder(n, n);
        Entries.forEach(system.stiffness(), (row, column, value) -> {
            if (!prescribed.get(row) && !prescribed.get(column)) {
                free.add(row, column, value);
            }
        });
        DenseMatrix supremizers = Dense.copyOf(gradients);
        for (int row : system.prescribed()) {
            free.add(row, row, 1);
            IntStream.range(0, gradients.numColumns()).forEach(column -> supremizers.set(row, column, 0));
        }
        if (gradients.numColumns() > 0) {
            try (LinearSolver.Factors factors =
                    context.solver(LinearSolver.class).factor(free.build())) {
                factors.solveTransposed(supremizers);
            }
        }
        return supremizers;
    }
}
