package dev.romstack.statespace.internal;

import dev.romstack.api.Entries;
import java.util.function.BiPredicate;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Questions about sizes, and the one repair that cannot change a model: turning a vector. */
final class Shapes {
    private Shapes() {}

    static boolean is(Matrix matrix, int rows, int columns) {
        return matrix.numRows() == rows && matrix.numColumns() == columns;
    }

    static boolean isVector(Matrix matrix, int length) {
        return is(matrix, length, 1) || is(matrix, 1, length);
    }

    static boolean isEmpty(Matrix matrix) {
        return matrix.numRows() == 0 || matrix.numColumns() == 0;
    }

    static boolean isScalarZero(Matrix matrix) {
        return is(matrix, 1, 1) && matrix.get(0, 0) == 0;
    }

    static boolean isIdentity(Matrix matrix, int order) {
        if (!is(matrix, order, order)) {
            return false;
        }
        long[] onesAndOthers = new long[2];
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                onesAndOthers[row == column && value == 1 ? 0 : 1]++;
            }
        });
        return onesAndOthers[0] == order && onesAndOthers[1] == 0;
    }

    /** The transpose of a row or column that fits only when turned; otherwise the matrix itself. */
    static Matrix oriented(Matrix matrix, BiPredicate<Integer, Integer> fits) {
        int rows = matrix.numRows();
        int columns = matrix.numColumns();
        boolean vector = rows == 1 || columns == 1;
        if (!vector || fits.test(rows, columns) || !fits.test(columns, rows)) {
            return matrix;
        }
        return new DenseMatrix(columns, rows, entries(matrix), false);
    }

    /** The entries of a row or column. */
    static double[] entries(Matrix vector) {
        double[] entries = new double[vector.numRows() * vector.numColumns()];
        Entries.forEach(vector, (row, column, value) -> entries[row + column] = value);
        return entries;
    }

    static String size(Matrix matrix) {
        return matrix.numRows() + " x " + matrix.numColumns();
    }
}
