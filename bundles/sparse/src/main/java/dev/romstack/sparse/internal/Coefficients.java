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

    /**
     * Subtracts this matrix, or its transpose, times x from y, and adds the magnitudes of the terms to {@code sizes}.
     * Each holds {@code count} vectors, row by row; the last has one double for each number.
     */
    void subtractProduct(double[] x, double[] y, double[] sizes, int count, boolean transposed) {
        for (int column = 0; column < pattern.size; column++) {
            subtractColumn(column, x, y, sizes, count, transposed);
        }
    }

    private void subtractColumn(int column, double[] x, double[] y, double[] sizes, int count, boolean transposed) {
        for (int c = 0; c < count; c++) {
            for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
                int from = count * (transposed ? pattern.rows[k] : column) + c;
                int to = count * (transposed ? column : pattern.rows[k]) + c;
                if (width == 1) {
                    double term = values[k] * x[from];
                    y[to] -= term;
                    sizes[to] += Math.abs(term);
                } else {
                    double re = values[2 * k] * x[2 * from] - values[2 * k + 1] * x[2 * from + 1];
                    double im = values[2 * k] * x[2 * from + 1] + values[2 * k + 1] * x[2 * from];
                    y[2 * to] -= re;
                    y[2 * to + 1] -= im;
                    sizes[to] += Math.abs(re) + Math.abs(im);
                }
            }
        }
    }
}
