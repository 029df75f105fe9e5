package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** Solves with s E − J for a few unknowns, in plain loops that allocate nothing. */
final class SmallLu {
    /** A pivot this far below the terms that cancelled in it is rounding noise, whatever the units. */
    private static final double CANCELLATION = 2e-15;

    private static final int MAX_SWEEPS = 500;
    private static final double EVEN_ENOUGH = 1.5;

    private final int n;
    private final double[][] rows;
    private final double[] rowScales;
    private final double[] columnScales;
    private final double[] columnSums;
    private final double[] inversePivots;
    private final int[] swaps;
    private final Entries.Visitor add;
    private double weight;

    SmallLu(int n) {
        this.n = n;
        this.rows = new double[n][n];
        this.rowScales = new double[n];
        this.columnScales = new double[n];
        this.columnSums = new double[n];
        Arrays.fill(columnScales, 1);
        this.inversePivots = new double[n];
        this.swaps = new int[n];
        this.add = (row, column, value) -> rows[row][column] += weight * value;
    }

    /** Factorises s E − J, where no E is the identity and no J is zero. Returns false if that is singular. */
    boolean factor(double s, @Nullable Matrix e, @Nullable Matrix jacobian) {
        for (int i = 0; i < n; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = e == null ? s : 0;
        }
        if (e != null) {
            weight = s;
            Entries.forEach(e, add);
        }
        if (jacobian != null) {
            weight = -1;
            Entries.forEach(jacobian, add);
        }
        if (!equilibrate()) {
            Arrays.fill(columnScales, 1);
            return false;
        }
        for (int k = 0; k < n; k++) {
            if (!pivot(k)) {
                return false;
            }
            eliminate(k);
        }
        return true;
    }

    void solve(double[] b) {
        for (int i = 0; i < n; i++) {
            double[] row = rows[i];
            double sum = b[swaps[i]];
            b[swaps[i]] = b[i];
            for (int j = 0; j < i; j++) {
                sum -= row[j] * b[j];
            }
            b[i] = sum;
        }
        for (int i = n - 1; i >= 0; i--) {
            double[] row = rows[i];
            double sum = b[i];
            for (int j = n - 1; j > i; j--) {
                sum -= row[j] * b[j];
            }
            b[i] = sum * inversePivots[i];
        }
    }

    /**
     * Finds the weights of the rows for pivoting, by Sinkhorn's iteration towards equal sums in all rows and columns, so
     * that the units of the states do not choose the pivots. It starts from the last scales, so one sweep mostly does.
     * Returns false if a row or column is zero or not finite.
     */
    private boolean equilibrate() {
        double uneven = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && uneven > EVEN_ENOUGH; sweep++) {
            Arrays.fill(columnSums, 0);
            for (int i = 0; i < n; i++) {
                double[] row = rows[i];
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += Math.abs(row[j]) * columnScales[j];
                }
                double scale = 1 / sum;
                rowScales[i] = scale;
                for (int j = 0; j < n; j++) {
                    columnSums[j] += Math.abs(row[j]) * scale;
                }
            }
            uneven = 1;
            for (int j = 0; j < n; j++) {
                double sum = columnSums[j] * columnScales[j];
                uneven = Math.max(uneven, Math.max(sum, 1 / sum));
                columnScales[j] = 1 / columnSums[j];
            }
        }
        return Double.isFinite(uneven);
    }

    private boolean pivot(int k) {
        int best = k;
        for (int i = k + 1; i < n; i++) {
            if (Math.abs(rows[i][k]) * rowScales[i] > Math.abs(rows[best][k]) * rowScales[best]) {
                best = i;
            }
        }
        double[] row = rows[best];
        rows[best] = rows[k];
        rows[k] = row;
        rowScales[best] = rowScales[k];
        swaps[k] = best;
        double cancelled = 0;
        for (int j = 0; j < k; j++) {
            cancelled += Math.abs(row[j] * rows[j][k]);
        }
        inversePivots[k] = 1 / row[k];
        return Math.abs(row[k]) > n * CANCELLATION * cancelled && Double.isFinite(row[k]);
    }

    private void eliminate(int k) {
        double[] pivotRow = rows[k];
        for (int i = k + 1; i < n; i++) {
            double[] row = rows[i];
            double factor = row[k] * inversePivots[k];
            row[k] = factor;
            if (factor != 0) {
                for (int j = k + 1; j < n; j++) {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }
    }

    /** Whether these loops beat the linear solver on a matrix, with its native calls and its bookkeeping. */
    static boolean suits(Matrix matrix) {
        return matrix.numRows() <= (matrix instanceof DenseMatrix ? 128 : 24);
    }
}
