package dev.romstack.api;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Multiplies arrays by one matrix without allocating, and without a native call, which would dwarf a small product. */
@FunctionalInterface
interface Product {
    /** Adds the matrix times x to the sum. */
    void add(double[] x, double[] sum);

    static Product by(Matrix matrix) {
        if (matrix instanceof DenseMatrix dense) {
            return dense(dense.getData(), dense.numRows());
        }
        if (matrix instanceof CompColMatrix sparse) {
            return sparse(sparse.getColumnPointers(), sparse.getRowIndices(), sparse.getData());
        }
        SparseBuilder copy = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, copy::add);
        return by(copy.build());
    }

    private static Product dense(double[] values, int rows) {
        return (x, sum) -> {
            for (int column = 0; column < x.length; column++) {
                double factor = x[column];
                int start = column * rows;
                for (int row = 0; row < rows; row++) {
                    sum[row] += values[start + row] * factor;
                }
            }
        };
    }

    private static Product sparse(int[] starts, int[] rows, double[] values) {
        return (x, sum) -> {
            for (int column = 0; column < x.length; column++) {
                double factor = x[column];
                for (int k = starts[column]; k < starts[column + 1]; k++) {
                    sum[rows[k]] += values[k] * factor;
                }
            }
        };
    }
}
