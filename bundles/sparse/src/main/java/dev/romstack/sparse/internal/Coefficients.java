package dev.romstack.sparse.internal;

/**
 * A real or complex square matrix. Here and throughout this package a number takes {@code width} consecutive doubles:
 * one, or its real and its imaginary part.
 */
final class Coefficients {
    /** Assembly in another order leaves mirrored entries this far apart. */
    private static final double ASYMMETRY = 4 * Math.ulp(1.0);

    final Pattern pattern;
    final double[] values;
    final int width;

    Coefficients(Pattern pattern, double[] values, int width) {
        this.pattern = pattern;
        this.values = values;
        this.width = width;
    }

    /** |Re| + |Im| of an entry. */
    double magnitude(int entry) {
        return width == 1 ? Math.abs(values[entry]) : Math.abs(values[2 * entry]) + Math.abs(values[2 * entry + 1]);
    }

    /** Whether it equals its transpose (not its conjugate transpose), in pattern and values. */
    boolean isSymmetric() {
        int[] mirrors = pattern.starts.clone();
        for (int column = 0; column < pattern.size; column++) {
            if (!isMirrored(column, mirrors)) {
                return false;
            }
        }
        return true;
    }

    private boolean isMirrored(int column, int[] mirrors) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            int row = pattern.rows[k];
            int mirror = mirrors[row]++;
            if (mirror == pattern.starts[row + 1] || pattern.rows[mirror] != column) {
                return false;
            }
            double gap = Math.abs(values[width * k] - values[width * mirror]);
            if (width == 2) {
                gap += Math.abs(values[2 * k + 1] - values[2 * mirror + 1]);
            }
            if (gap > ASYMMETRY * magnitude(k)) {
                return false;
            }
        }
        return true;
    }

    /** Subtracts this matrix, or its transpose, times x from y. Both hold {@code count} vectors, row by row. */
    void subtractProduct(double[] x, double[] y, int count, boolean transposed) {
        for (int column = 0; column < pattern.size; column++) {
            subtractColumn(column, x, y, count * width, transposed);
        }
    }

    private void subtractColumn(int column, double[] x, double[] y, int stride, boolean transposed) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            int from = stride * (transposed ? pattern.rows[k] : column);
            int to = stride * (transposed ? column : pattern.rows[k]);
            double re = values[width * k];
            if (stride == 1) {
                y[to] -= re * x[from];
            } else if (width == 1) {
                for (int c = 0; c < stride; c++) {
                    y[to + c] -= re * x[from + c];
                }
            } else {
                double im = values[2 * k + 1];
                for (int c = 0; c < stride; c += 2) {
                    y[to + c] -= re * x[from + c] - im * x[from + c + 1];
                    y[to + c + 1] -= re * x[from + c + 1] + im * x[from + c];
                }
            }
        }
    }
}
