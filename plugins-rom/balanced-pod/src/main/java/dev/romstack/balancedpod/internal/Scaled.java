package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Dense;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Products with diagonal matrices. */
final class Scaled {
    private Scaled() {}

    static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    static DenseMatrix rows(DenseMatrix matrix, double[] factors) {
        DenseMatrix scaled = Dense.copyOf(matrix);
        double[] data = scaled.getData();
        int rows = matrix.numRows();
        for (int start = 0; start < data.length; start += rows) {
            for (int i = 0; i < rows; i++) {
                data[start + i] *= factors[i];
            }
        }
        return scaled;
    }

    /** Column j times the given power of value j. */
    static DenseMatrix columns(DenseMatrix matrix, double[] values, double power) {
        DenseMatrix scaled = Dense.copyOf(matrix);
        double[] data = scaled.getData();
        int rows = matrix.numRows();
        for (int j = 0; j < matrix.numColumns(); j++) {
            double factor = Math.pow(values[j], power);
            for (int i = j * rows; i < (j + 1) * rows; i++) {
                data[i] *= factor;
            }
        }
        return scaled;
    }
}
