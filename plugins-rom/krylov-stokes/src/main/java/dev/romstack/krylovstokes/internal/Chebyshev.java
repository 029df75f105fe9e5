package dev.romstack.krylovstokes.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Polynomial interpolation on [0, 1] at the Chebyshev nodes of the first kind. */
final class Chebyshev {
    private Chebyshev() {}

    static double[] nodes(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (1 + Math.cos(angle(i, count))) / 2)
                .toArray();
    }

    /** The coefficients of the series through the values, which have a column per node. */
    static DenseMatrix coefficients(DenseMatrix values) {
        int count = values.numColumns();
        DenseMatrix transform = new DenseMatrix(count, count);
        Arrays.setAll(
                transform.getData(),
                k -> (k < count ? 1.0 : 2.0) / count * Math.cos(Math.floorDiv(k, count) * angle(k % count, count)));
        return Dense.product(values, transform);
    }

    /** The series at k / steps, for k from 0 to steps, by Clenshaw's recurrence. */
    static DenseMatrix table(DenseMatrix coefficients, int steps) {
        int rows = coefficients.numRows();
        double[] data = coefficients.getData();
        DenseMatrix table = new DenseMatrix(rows, steps + 1);
        for (int step = 0; step <= steps; step++) {
            double x = 2.0 * step / steps - 1;
            for (int row = 0; row < rows; row++) {
                double next = 0;
                double afterNext = 0;
                for (int k = coefficients.numColumns() - 1; k > 0; k--) {
                    double value = data[row + k * rows] + 2 * x * next - afterNext;
                    afterNext = next;
                    next = value;
                }
                table.set(row, step, data[row] + x * next - afterNext);
            }
        }
        return table;
    }

    private static double angle(int node, int count) {
        return Math.PI * (node + 0.5) / count;
    }
}
