package dev.romstack.sparse.internal;

import java.util.Arrays;

/** Scales a matrix, in place, to R A C with entries of at most about 1. R and C hold powers of two, so it is exact. */
final class Equilibration {
    private static final int MOST_SWEEPS = 100;
    private static final double IMBALANCE = 1.5;
    private static final long EXPONENT_BITS = 0x7ff0_0000_0000_0000L;

    final Coefficients matrix;
    final double[] rowScales;
    final double[] columnScales;
    private final Pattern pattern;

    private Equilibration(Coefficients matrix) {
        this.matrix = matrix;
        pattern = matrix.pattern;
        rowScales = new double[pattern.size];
        columnScales = new double[pattern.size];
    }

    /** Sinkhorn and Knopp's iteration towards unit sums. It stops short of its limit where there is {@link Drift}. */
    static Equilibration general(Coefficients matrix) {
        Equilibration scaling = new Equilibration(matrix);
        double[] rowSums = new double[matrix.pattern.size];
        for (int k = 0; k < matrix.pattern.entries(); k++) {
            rowSums[matrix.pattern.rows[k]] += matrix.magnitude(k);
        }
        for (int sweep = 0; sweep < MOST_SWEEPS && !scaling.balanceRows(rowSums); sweep++) {
            Arrays.fill(rowSums, 0);
            for (int column = 0; column < rowSums.length; column++) {
                scaling.balanceColumn(column, rowSums);
            }
        }
        return scaling.apply();
    }

    /**
     * Bunch's scaling with R = C, which gives a definite matrix a unit diagonal.
     *
     * @param constraints the unknowns without a diagonal of their own, which take their scale from the others
     */
    static Equilibration symmetric(Coefficients matrix, boolean[] constraints) {
        Equilibration scaling = new Equilibration(matrix);
        for (boolean late : new boolean[] {false, true}) {
            for (int column = 0; column < constraints.length; column++) {
                if (constraints[column] == late) {
                    scaling.fitToEarlier(column);
                }
            }
        }
        return scaling.apply();
    }

    /** Scales the rows and the columns further, by about the given factors. */
    void rescale(double[] rows, double[] columns) {
        Equilibration further = new Equilibration(matrix);
        System.arraycopy(rows, 0, further.rowScales, 0, pattern.size);
        System.arraycopy(columns, 0, further.columnScales, 0, pattern.size);
        further.apply();
        Arrays.setAll(rowScales, i -> rowScales[i] * further.rowScales[i]);
        Arrays.setAll(columnScales, i -> columnScales[i] * further.columnScales[i]);
    }

    /** Restores the matrix. */
    void undo() {
        Arrays.setAll(rowScales, i -> 1 / rowScales[i]);
        Arrays.setAll(columnScales, i -> 1 / columnScales[i]);
        apply();
    }

    /** Returns true, and changes nothing, if the rows are balanced already. */
    private boolean balanceRows(double[] sums) {
        boolean balanced = true;
        for (int row = 0; row < sums.length && balanced; row++) {
            double sum = sums[row] * rowScales[row];
            balanced = sum < IMBALANCE && sum > 1 / IMBALANCE;
        }
        for (int row = 0; row < sums.length && !balanced; row++) {
            if (sums[row] < Double.MIN_NORMAL) {
                throw Singular.emptyRow(pattern.size, row);
            }
            rowScales[row] = 1 / sums[row];
        }
        return balanced;
    }

    private void balanceColumn(int column, double[] rowSums) {
        double sum = 0;
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            sum += rowScales[pattern.rows[k]] * matrix.magnitude(k);
        }
        if (sum < Double.MIN_NORMAL) {
            throw Singular.undetermined(pattern.size, column);
        }
        double scale = 1 / sum;
        columnScales[column] = scale;
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            rowSums[pattern.rows[k]] += scale * matrix.magnitude(k);
        }
    }

    private void fitToEarlier(int column) {
        double bound = 0;
        double largest = 0;
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            int row = pattern.rows[k];
            double entry = matrix.magnitude(k);
            double scaled = row == column ? Math.sqrt(entry) : rowScales[row] * entry;
            bound = scaled > bound ? scaled : bound;
            largest = entry > largest ? entry : largest;
        }
        if (largest < Double.MIN_NORMAL) {
            throw Singular.emptyRow(pattern.size, column);
        }
        rowScales[column] = 1 / (bound > 0 ? bound : Math.sqrt(largest));
        columnScales[column] = rowScales[column];
    }

    private Equilibration apply() {
        for (int i = 0; i < pattern.size; i++) {
            rowScales[i] = nearestPowerOfTwo(rowScales[i]);
            columnScales[i] = nearestPowerOfTwo(columnScales[i]);
        }
        for (int column = 0; column < pattern.size; column++) {
            scaleColumn(column);
        }
        return this;
    }

    private void scaleColumn(int column) {
        int shift = matrix.width - 1;
        for (int k = pattern.starts[column] << shift; k < pattern.starts[column + 1] << shift; k++) {
            matrix.values[k] = matrix.values[k] * rowScales[pattern.rows[k >> shift]] * columnScales[column];
        }
    }

    private static double nearestPowerOfTwo(double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value * Math.sqrt(2)) & EXPONENT_BITS);
    }
}
