package dev.romstack.energy.internal.function;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** Operations on matrices whose columns are separate points. */
final class Columns {
    private Columns() {}

    /** The inner product of each pair of columns. */
    static double[] dots(DenseMatrix a, DenseMatrix b) {
        int n = a.numRows();
        double[] x = a.getData();
        double[] y = b.getData();
        double[] dots = new double[a.numColumns()];
        for (int column = 0; column < dots.length; column++) {
            for (int i = column * n; i < (column + 1) * n; i++) {
                dots[column] += x[i] * y[i];
            }
        }
        return dots;
    }

    static double[] get(DenseMatrix a, int column) {
        return Arrays.copyOfRange(a.getData(), column * a.numRows(), (column + 1) * a.numRows());
    }

    /** Adds factor · terms to the sum. */
    static void add(double factor, double[] terms, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }
}
