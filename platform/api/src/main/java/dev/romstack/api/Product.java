package dev.romstack.api;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Multiplies arrays by one matrix without allocating, and without a native call, which would dwarf a small product. */
@FunctionalInterface
interface Product {
    /** Adds the matrix times x to the sum. */
    void add(double[] x, double[] sum);

    static Product by(Matrix matrix) {
        return matrix instanceof DenseMatrix dense && !isMostlyZero(dense.getData())
                ? dense(dense.getData(), dense.numRows())
                : new RowProduct(matrix);
    }

    /** As B and C are, where inputs and outputs touch few states. */
    private static boolean isMostlyZero(double[] values) {
        return Arrays.stream(values).filter(value -> value != 0).count() < values.length / 8;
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
}
