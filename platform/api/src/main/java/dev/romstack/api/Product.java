package dev.romstack.api;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Multiplies arrays by one matrix without allocating, and without a native call, which would dwarf a small product. */
@FunctionalInterface
interface Product {
    /** Adds the matrix times x to the sum. */
    void add(double[] x, double[] sum);

    static Product by(Matrix matrix) {
        return matrix instanceof DenseMatrix dense ? dense(dense.getData(), dense.numRows()) : sparse(matrix);
    }

    /** Takes four columns at a time, since a short loop costs more to enter than to run. */
    private static Product dense(double[] values, int rows) {
        return (x, sum) -> {
            int column = 0;
            for (; column + 4 <= x.length; column += 4) {
                double x0 = x[column];
                double x1 = x[column + 1];
                double x2 = x[column + 2];
                double x3 = x[column + 3];
                for (int row = 0, k = column * rows; row < rows; row++, k++) {
                    sum[row] += (values[k] * x0 + values[k + rows] * x1)
                            + (values[k + 2 * rows] * x2 + values[k + 3 * rows] * x3);
                }
            }
            for (; column < x.length; column++) {
                double factor = x[column];
                int start = column * rows;
                for (int row = 0; row < rows; row++) {
                    sum[row] += values[start + row] * factor;
                }
            }
        };
    }

    /** One flat loop over the entries: columns of a few entries each would spend their time entering loops. */
    private static Product sparse(Matrix matrix) {
        int[] count = {0};
        Entries.forEach(matrix, (row, column, value) -> count[0]++);
        int[] rows = new int[count[0]];
        int[] columns = new int[count[0]];
        double[] values = new double[count[0]];
        count[0] = 0;
        Entries.forEach(matrix, (row, column, value) -> {
            rows[count[0]] = row;
            columns[count[0]] = column;
            values[count[0]++] = value;
        });
        return (x, sum) -> {
            for (int k = 0; k < values.length; k++) {
                sum[rows[k]] += values[k] * x[columns[k]];
            }
        };
    }
}
