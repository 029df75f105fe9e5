package dev.romstack.linalg.internal;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** A X or Aᵀ X for an A in compressed columns, with no storage but the result. */
public final class SparseProduct {
    private SparseProduct() {}

    public static DenseMatrix of(CompColMatrix a, boolean transposed, DenseMatrix x) {
        DenseMatrix y = new DenseMatrix(transposed ? a.numColumns() : a.numRows(), x.numColumns());
        for (int j = 0; j < x.numColumns(); j++) {
            if (transposed) {
                gather(a, x.getData(), j * x.numRows(), y.getData(), j * y.numRows());
            } else {
                scatter(a, x.getData(), j * x.numRows(), y.getData(), j * y.numRows());
            }
        }
        return y;
    }

    private static void gather(CompColMatrix a, double[] x, int from, double[] y, int to) {
        int[] starts = a.getColumnPointers();
        int[] rows = a.getRowIndices();
        double[] values = a.getData();
        for (int column = 0; column + 1 < starts.length; column++) {
            double sum = 0;
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                sum += values[k] * x[from + rows[k]];
            }
            y[to + column] = sum;
        }
    }

    private static void scatter(CompColMatrix a, double[] x, int from, double[] y, int to) {
        int[] starts = a.getColumnPointers();
        int[] rows = a.getRowIndices();
        double[] values = a.getData();
        for (int column = 0; column + 1 < starts.length; column++) {
            double factor = x[from + column];
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                y[to + rows[k]] += values[k] * factor;
            }
        }
    }
}
