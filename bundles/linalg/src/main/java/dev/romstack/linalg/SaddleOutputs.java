package dev.romstack.linalg;

import dev.romstack.api.Entries;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** Evaluates the outputs of a step, forming only those rows of the residual that they read. */
final class SaddleOutputs {
    private final SparseRows ofState;
    private final SparseRows ofResidual;

    /** The rows that are read of [A Bᵀ] and of M. */
    private final SparseRows momentum;

    private final SparseRows inertia;
    private final int[] rows;
    private final double[] residual;
    private final double[] outputs;

    SaddleOutputs(SaddlePointSystem system) {
        SaddlePointSystem.Outputs matrices = system.outputs();
        int n = system.constraint().numColumns();
        residual = new double[n];
        outputs = new double[matrices.names().size()];
        ofState = new SparseRows(outputs.length, visitor -> {
            Entries.forEach(matrices.velocity(), visitor);
            Entries.forEach(matrices.pressure(), (row, column, value) -> visitor.accept(row, n + column, value));
        });
        ofResidual = SparseRows.of(matrices.residual());
        boolean[] read = new boolean[n];
        Entries.forEach(matrices.residual(), (row, column, value) -> read[column] |= value != 0);
        rows = IntStream.range(0, n).filter(i -> read[i]).toArray();
        inertia = new SparseRows(n, visitor -> visitRows(system.mass(), read, visitor));
        momentum = new SparseRows(n, visitor -> {
            visitRows(system.stiffness(), read, visitor);
            Entries.forEach(
                    system.constraint(),
                    (pressure, entry, value) -> visitor.accept(entry, n + pressure, read[entry] ? value : 0));
        });
    }

    /** Takes the residual of the step that reached this state, where u' = s u − history. */
    void updateResidual(double[] state, double s, double[] history, double[] force) {
        for (int row : rows) {
            residual[row] = -force[row];
        }
        inertia.add(s, state, residual);
        inertia.add(-1, history, residual);
        momentum.add(1, state, residual);
    }

    /** The outputs of a state, with the last residual. The array is reused. */
    double[] at(double[] state) {
        Arrays.fill(outputs, 0);
        ofState.add(1, state, outputs);
        ofResidual.add(1, residual, outputs);
        return outputs;
    }

    private static void visitRows(Matrix matrix, boolean[] read, Entries.Visitor visitor) {
        Entries.forEach(matrix, (row, column, value) -> visitor.accept(row, column, read[row] ? value : 0));
    }
}
