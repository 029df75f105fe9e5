package dev.romstack.sparse.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import java.util.Arrays;
import org.netlib.util.intW;

/** LAPACK's LU. The binding has no complex routines, so a + i b enters as the real block [a -b; b a]. */
final class DenseLu implements Decomposition {
    private static final int LARGEST_ORDER = 46_000;
    private static final int PANEL = 256;
    private static final int STRIP = 1024;

    private final int size;
    private final int width;
    private final int order;
    private final double[] factors;
    private final int[] pivots;
    private final intW status = new intW(0);
    private double[] columns;
    private double growth = 1;
    private int weakest;

    private DenseLu(Coefficients matrix, Progress progress) {
        size = matrix.pattern.size;
        width = matrix.width;
        order = size * width;
        // The binding wants a spare column behind a block.
        factors = width == 1 ? Arrays.copyOf(matrix.values, order * (order + 1)) : realForm(matrix.values, size);
        pivots = new int[order];
        columns = new double[order];
        progress.begin("Factorising a dense matrix", order);
        int panel = order <= STRIP ? order : PANEL;
        for (int first = 0; first < order; first += panel) {
            eliminate(first, Math.min(panel, order - first), progress);
        }
        for (int column = 0; column < order; column++) {
            for (int i = column * order; i <= column * order + column; i++) {
                growth = Math.abs(factors[i]) > growth ? Math.abs(factors[i]) : growth;
            }
            if (Math.abs(factors[column * order + column]) < smallestPivot()) {
                weakest = column;
            }
        }
    }

    /** A large matrix goes a panel at a time, since a call of LAPACK cannot be cancelled. */
    private void eliminate(int first, int count, Progress progress) {
        int corner = first * order + first;
        int end = first + count;
        Backend.runLu(
                (long) (order - first) * count,
                () -> Backend.lapack().dgetrf(order - first, count, factors, corner, order, pivots, first, status));
        for (int i = first; i < end; i++) {
            pivots[i] += first;
        }
        if (first > 0) {
            Backend.lapack().dlaswp(first, factors, 0, order, first + 1, end, pivots, 0, 1);
        }
        for (int column = end; column < order; column += STRIP) {
            int strip = Math.min(STRIP, order - column);
            int top = column * order + first;
            Backend.lapack().dlaswp(strip, factors, column * order, order, first + 1, end, pivots, 0, 1);
            Backend.blas().dtrsm("L", "L", "N", "U", count, strip, 1, factors, corner, order, factors, top, order);
            Products.subtract(
                    order - end,
                    strip,
                    count,
                    factors,
                    corner + count,
                    order,
                    factors,
                    top,
                    order,
                    factors,
                    top + count,
                    order);
            progress.advance(0);
        }
        progress.advance(count);
    }

    /** Takes a matrix whose pattern is full. */
    static Inverse invert(Coefficients matrix, Progress progress) {
        if (matrix.pattern.size == 0) {
            return (x, count, transposed) -> {};
        }
        requireRoom(matrix.pattern.size, matrix.width);
        Equilibration scaling = Equilibration.general(matrix);
        RefinedInverse inverse =
                new RefinedInverse(scaling, Drift.factorWithout(scaling, () -> new DenseLu(matrix, progress)));
        if (!inverse.isRegular()) {
            throw inverse.singular();
        }
        return inverse;
    }

    static void requireRoom(int size, int width) {
        if (size < 1000) {
            return;
        }
        String what = "Factorising a dense " + size + " x " + size + " matrix";
        String remedy = "Store it as a sparse matrix if most entries are zero.";
        if (size * width > LARGEST_ORDER) {
            throw new InputException(what + " exceeds the limit of " + LARGEST_ORDER / width + " rows. " + remedy);
        }
        Memory.require((20.0 + 8 * width + 8 * width * width) * size * size, what, remedy);
    }

    private static double[] realForm(double[] values, int size) {
        double[] real = new double[2 * size * (2 * size + 1)];
        for (int column = 0; column < size; column++) {
            int from = 2 * size * column;
            System.arraycopy(values, from, real, 2 * from, 2 * size);
            for (int i = 0; i < 2 * size; i += 2) {
                real[2 * from + 2 * size + i] = -values[from + i + 1];
                real[2 * from + 2 * size + i + 1] = values[from + i];
            }
        }
        return real;
    }

    @Override
    public void solve(double[] x, int count, boolean transposed) {
        if (columns.length < order * count) {
            columns = new double[order * count];
        }
        // The real form's transpose stands for the conjugate transpose, so conjugate before and after.
        double sign = transposed ? -1 : 1;
        for (int c = 0; c < count; c++) {
            copy(x, c * width, count * width, columns, c * order, width, sign);
        }
        Backend.lapack().dgetrs(transposed ? "T" : "N", order, count, factors, order, pivots, columns, order, status);
        for (int c = 0; c < count; c++) {
            copy(columns, c * order, width, x, c * width, count * width, sign);
        }
    }

    private void copy(double[] source, int from, int sourceStep, double[] target, int to, int targetStep, double sign) {
        for (int i = 0; i < size; i++) {
            target[to + i * targetStep] = source[from + i * sourceStep];
            if (width == 2) {
                target[to + i * targetStep + 1] = sign * source[from + i * sourceStep + 1];
            }
        }
    }

    @Override
    public double growth() {
        return growth;
    }

    @Override
    public double smallestPivot() {
        return Math.abs(factors[weakest * order + weakest]);
    }

    @Override
    public int weakestUnknown() {
        return weakest / width;
    }
}
