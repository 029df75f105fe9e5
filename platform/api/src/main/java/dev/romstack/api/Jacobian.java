package dev.romstack.api;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.jspecify.annotations.Nullable;

/** A + ∂f/∂x in one matrix that every evaluation overwrites: dense if A is, else sparse with a fixed pattern. */
final class Jacobian {
    private final NonlinearSystem system;
    private final @Nullable InputAffineSystem inputAffine;
    private final Matrix matrix;
    private final double[] values;
    private final double[] linearValues;
    private final Entries.Visitor add;

    /** The state is any at which f may be evaluated. */
    Jacobian(NonlinearSystem system, @Nullable InputAffineSystem inputAffine, double[] x, double[] u) {
        this.system = system;
        this.inputAffine = inputAffine;
        Matrix a = system.linearPart().a();
        int n = x.length;
        if (a instanceof DenseMatrix dense) {
            double[] sum = new double[n * n];
            matrix = new DenseMatrix(n, n, sum, false);
            values = sum;
            linearValues = dense.getData();
            add = (row, column, value) -> sum[row + column * n] += value;
        } else {
            SparseBuilder pattern = new SparseBuilder(n, n);
            Entries.forEach(a, pattern::add);
            visit(x, u, (row, column, value) -> pattern.add(row, column, 0));
            CompColMatrix sparse = pattern.build();
            matrix = sparse;
            values = sparse.getData();
            linearValues = values.clone();
            add = adderTo(sparse.getColumnPointers(), sparse.getRowIndices(), values);
        }
    }

    Matrix at(double[] x, double[] u) {
        System.arraycopy(linearValues, 0, values, 0, values.length);
        visit(x, u, add);
        return matrix;
    }

    private void visit(double[] x, double[] u, Entries.Visitor entries) {
        system.jacobian(x, entries);
        if (inputAffine != null) {
            inputAffine.inputJacobian(x, u, entries);
        }
    }

    private static Entries.Visitor adderTo(int[] starts, int[] rows, double[] values) {
        return (row, column, value) -> {
            int place = Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
            if (place < 0) {
                throw new InputException("The model's Jacobian gained an entry in row " + (row + 1) + ", column "
                        + (column + 1) + " (counting from 1). It must visit the same places for every state, "
                        + "even where the value is zero.");
            }
            values[place] += value;
        };
    }
}
