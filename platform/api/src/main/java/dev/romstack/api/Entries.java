package dev.romstack.api;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;

/** Visits the stored entries of any MTJ matrix, on its raw arrays where it has them. */
public final class Entries {
    private Entries() {}

    /** Receives one entry; indices count from 0. */
    @FunctionalInterface
    public interface Visitor {
        void accept(int row, int column, double value);
    }

    /** Visits every stored entry, zeros included, in the order of storage. */
    public static void forEach(Matrix matrix, Visitor visitor) {
        if (matrix instanceof DenseMatrix dense) {
            double[] values = dense.getData();
            int rows = dense.numRows();
            for (int column = 0; column < dense.numColumns(); column++) {
                for (int row = 0; row < rows; row++) {
                    visitor.accept(row, column, values[row + column * rows]);
                }
            }
        } else if (matrix instanceof CompColMatrix sparse) {
            compressed(sparse.getColumnPointers(), sparse.getRowIndices(), sparse.getData(), visitor);
        } else if (matrix instanceof CompRowMatrix sparse) {
            Visitor transposed = (column, row, value) -> visitor.accept(row, column, value);
            compressed(sparse.getRowPointers(), sparse.getColumnIndices(), sparse.getData(), transposed);
        } else {
            for (MatrixEntry entry : matrix) {
                visitor.accept(entry.row(), entry.column(), entry.get());
            }
        }
    }

    private static void compressed(int[] starts, int[] rows, double[] values, Visitor visitor) {
        for (int column = 0; column + 1 < starts.length; column++) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                visitor.accept(rows[k], column, values[k]);
            }
        }
    }
}
