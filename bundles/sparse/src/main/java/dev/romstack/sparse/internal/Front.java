package dev.romstack.sparse.internal;

import java.util.Arrays;

/**
 * A dense frontal matrix and its partial factorisation, by recursive halving so that nearly all work is in matrix
 * products. One object serves a thread's fronts in turn.
 *
 * <p>A symmetric front is L D Lᵀ without pivoting and lives in the lower triangle. Any other is L U with threshold
 * pivoting among the fully summed rows; a column that has no such pivot is left for the parent.
 */
final class Front {
    private static final int UNBLOCKED = 4;
    private static final int SMALL = 12;
    private static final int DEPTH = 256;
    private static final int STRIP = 1024;
    private static final double SYMMETRIC_GROWTH_LIMIT = 1e7;
    private static final double ZERO = 1e-150;

    /** Thrown when a symmetric matrix needs pivoting. */
    static final class Unstable extends RuntimeException {
        Unstable() {
            super(null, null, false, false);
        }
    }

    /** Thrown when all that is left of a column is zero. */
    static final class ZeroColumn extends RuntimeException {
        final int position;

        ZeroColumn(int position) {
            super(null, null, false, false);
            this.position = position;
        }
    }

    final int width;
    final boolean symmetric;
    double[] values = {};

    /** The position of each row and column in the planned elimination. */
    int[] rows = {};

    int[] columns = {};
    int order;

    /** The doubles from one column to the next. */
    int lead;

    boolean permuted;

    /** The largest multiplier or, if symmetric, the largest term l² d. */
    double growth;

    private double[] expanded = {};
    private int summed;
    private double threshold;

    Front(int width, boolean symmetric) {
        this.width = width;
        this.symmetric = symmetric;
    }

    static double doubles(double order, int width) {
        return width * order * (order + 1 + (width == 2 ? 2 * Math.min(order, DEPTH) + 2 : 0));
    }

    void reserve(int largest) {
        if (rows.length < largest) {
            values = new double[width * largest * (largest + 1)];
            expanded = new double[width == 2 ? 4 * largest * (Math.min(largest, DEPTH) + 1) : 0];
            rows = new int[largest];
            columns = new int[largest];
        }
    }

    /** Starts a front of zeros. */
    void clear(int newOrder) {
        order = newOrder;
        lead = width * order;
        permuted = false;
        growth = symmetric ? 0 : 1;
        if (!symmetric || order < 64) {
            Arrays.fill(values, 0, lead * order, 0);
            return;
        }
        for (int column = 0; column < order; column++) {
            Arrays.fill(values, at(column, column), at(0, column + 1), 0);
        }
    }

    int at(int row, int column) {
        return width * row + lead * column;
    }

    double magnitude(int place) {
        return width == 1 ? Math.abs(values[place]) : Math.abs(values[place]) + Math.abs(values[place + 1]);
    }

    /** Eliminates as many of the first {@code candidates} unknowns as it safely can, and returns that number. */
    int factor(int candidates, double pivotThreshold, Progress progress) {
        summed = candidates;
        threshold = pivotThreshold;
        int done = 0;
        int before;
        do {
            before = done;
            done = order <= SMALL ? eliminateUnblocked(done, summed) : eliminate(done, summed, progress);
        } while (done > before && done < summed);
        if (order <= SMALL) {
            for (int pivot = 0; pivot < done; pivot++) {
                updateByPivot(pivot, summed, order);
            }
        } else {
            update(0, done, summed, order, progress);
        }
        return done;
    }

    /** Works within a range of columns. Returns the end of the pivots; the columns after it are up to date. */
    private int eliminate(int from, int to, Progress progress) {
        if (to - from <= UNBLOCKED) {
            return eliminateUnblocked(from, to);
        }
        int middle = halve(from, to);
        int first = eliminate(from, middle, progress);
        update(from, first, middle, to, progress);
        int failed = middle - first;
        for (int i = 0; i < Math.min(failed, to - middle); i++) {
            swapColumns(first + i, to - 1 - i);
        }
        int second = eliminate(first, to - failed, progress);
        update(first, second, to - failed, to, progress);
        return second;
    }

    private static int halve(int from, int to) {
        return from + ((to - from) / 2 + UNBLOCKED - 1) / UNBLOCKED * UNBLOCKED;
    }

    private int eliminateUnblocked(int from, int to) {
        int pivot = from;
        for (int untried = to; pivot < untried; ) {
            if (symmetric ? acceptDiagonal(pivot) : choosePivot(pivot)) {
                divideColumn(pivot);
                updateByPivot(pivot, pivot + 1, to);
                pivot++;
            } else {
                swapColumns(pivot, --untried);
            }
        }
        return pivot;
    }

    private boolean acceptDiagonal(int pivot) {
        double diagonal = magnitude(at(pivot, pivot));
        double largest = largest(at(pivot, pivot), at(order, pivot));
        double term = largest * largest / diagonal;
        if (!(diagonal > ZERO && term <= SYMMETRIC_GROWTH_LIMIT)) {
            throw new Unstable();
        }
        growth = term > growth ? term : growth;
        return true;
    }

    private boolean choosePivot(int pivot) {
        double largest = largest(at(pivot, pivot), at(order, pivot));
        if (largest < ZERO) {
            throw new ZeroColumn(columns[pivot]);
        }
        // The diagonal keeps the structure, so it is preferred unless it is much smaller.
        int best = diagonalRow(pivot);
        if (magnitude(at(best, pivot)) < Math.max(threshold, 0.1) * largest) {
            for (int row = pivot; row < summed; row++) {
                best = magnitude(at(row, pivot)) > magnitude(at(best, pivot)) ? row : best;
            }
        }
        double multiplier = largest / magnitude(at(best, pivot));
        if (multiplier * threshold > 1) {
            return false;
        }
        growth = multiplier > growth ? multiplier : growth;
        swapRows(pivot, best);
        return true;
    }

    /** The row that was planned for this column, unless another column has taken it. */
    private int diagonalRow(int pivot) {
        for (int row = pivot; row < summed; row++) {
            if (rows[row] == columns[pivot]) {
                return row;
            }
        }
        return pivot;
    }

    double largest(int from, int to) {
        double[] a = values;
        double largest = 0;
        for (int i = from; i < to; i++) {
            if (Math.abs(a[i]) > largest) {
                largest = Math.abs(a[i]);
            }
        }
        return largest;
    }

    private void divideColumn(int pivot) {
        double[] a = values;
        int diagonal = at(pivot, pivot);
        int end = at(order, pivot);
        if (width == 1) {
            double inverse = 1 / a[diagonal];
            for (int i = diagonal + 1; i < end; i++) {
                a[i] *= inverse;
            }
            return;
        }
        double square = a[diagonal] * a[diagonal] + a[diagonal + 1] * a[diagonal + 1];
        double re = a[diagonal] / square;
        double im = -a[diagonal + 1] / square;
        for (int i = diagonal + 2; i < end; i += 2) {
            double old = a[i];
            a[i] = old * re - a[i + 1] * im;
            a[i + 1] = old * im + a[i + 1] * re;
        }
    }

    private void updateByPivot(int pivot, int from, int to) {
        if (symmetric) {
            mirror(pivot, pivot + 1, from, to);
        }
        for (int column = from; column < to; column++) {
            subtractPivotColumn(pivot, column, symmetric ? column : pivot + 1, order);
        }
    }

    private void subtractPivotColumn(int pivot, int column, int firstRow, int endRow) {
        double[] a = values;
        int factor = at(pivot, column);
        int length = width * (endRow - firstRow);
        if (width == 2) {
            Products.subtractMultiple(
                    length, a[factor], a[factor + 1], a, at(firstRow, pivot), a, at(firstRow, column));
        } else if (a[factor] != 0) {
            Products.subtractMultiple(length, a[factor], a, at(firstRow, pivot), a, at(firstRow, column));
        }
    }

    /** Applies a range of pivots to a range of columns. */
    private void update(int firstPivot, int endPivot, int from, int to, Progress progress) {
        if (firstPivot == endPivot || from == to) {
            return;
        }
        if (symmetric) {
            mirror(firstPivot, endPivot, from, to);
        } else {
            solveRows(firstPivot, endPivot, from, to, progress);
        }
        multiply(firstPivot, endPivot, symmetric ? from : endPivot, order, from, to, progress);
    }

    /** Writes rows of U = D Lᵀ into the unused upper triangle. */
    private void mirror(int firstPivot, int endPivot, int from, int to) {
        double[] a = values;
        for (int first = from; first < to; first += 32) {
            int count = Math.min(32, to - first);
            for (int pivot = firstPivot; pivot < endPivot; pivot++) {
                double re = a[at(pivot, pivot)];
                int source = at(first, pivot);
                int target = at(pivot, first);
                if (width == 1) {
                    for (int i = 0; i < count; i++) {
                        a[target + i * lead] = re * a[source + i];
                    }
                } else {
                    double im = a[at(pivot, pivot) + 1];
                    for (int i = 0; i < count; i++) {
                        a[target + i * lead] = re * a[source + 2 * i] - im * a[source + 2 * i + 1];
                        a[target + i * lead + 1] = re * a[source + 2 * i + 1] + im * a[source + 2 * i];
                    }
                }
            }
        }
    }

    /** Turns the pivots' rows into rows of U, by substitution with their triangle of L. */
    private void solveRows(int firstPivot, int endPivot, int from, int to, Progress progress) {
        if (endPivot - firstPivot > UNBLOCKED) {
            int middle = halve(firstPivot, endPivot);
            solveRows(firstPivot, middle, from, to, progress);
            multiply(firstPivot, middle, middle, endPivot, from, to, progress);
            solveRows(middle, endPivot, from, to, progress);
            return;
        }
        for (int pivot = firstPivot; pivot < endPivot; pivot++) {
            for (int row = pivot + 1; row < endPivot; row++) {
                subtractRow(at(row, pivot), at(pivot, from), width * (row - pivot), at(pivot, to));
            }
        }
    }

    private void subtractRow(int multiplier, int from, int below, int to) {
        double[] a = values;
        double re = a[multiplier];
        if (width == 1) {
            for (int i = from; i < to; i += lead) {
                a[i + below] -= re * a[i];
            }
            return;
        }
        double im = a[multiplier + 1];
        for (int i = from; i < to; i += lead) {
            a[i + below] -= re * a[i] - im * a[i + 1];
            a[i + below + 1] -= re * a[i + 1] + im * a[i];
        }
    }

    /** Subtracts L U from a block, in pieces short enough to be cancelled, and not to hold up garbage collection. */
    private void multiply(int firstPivot, int endPivot, int top, int bottom, int from, int to, Progress progress) {
        int height = width * (bottom - top);
        int strip = symmetric ? Math.max(32, Math.min(STRIP / 4, (bottom - top) / 48 * 8)) : STRIP;
        for (int pivot = firstPivot; pivot < endPivot && height > 0; pivot += DEPTH) {
            int depth = Math.min(DEPTH, endPivot - pivot);
            if (width == 2) {
                Products.expand(height, depth, values, at(top, pivot), lead, expanded);
            }
            for (int column = from; column < to; column += strip) {
                int skipped = symmetric ? width * (column - top) : 0;
                Products.subtract(
                        height - skipped,
                        Math.min(strip, to - column),
                        width * depth,
                        width == 2 ? expanded : values,
                        (width == 2 ? 0 : at(top, pivot)) + skipped,
                        width == 2 ? height : lead,
                        values,
                        at(pivot, column),
                        lead,
                        values,
                        at(top, column) + skipped,
                        lead);
                if (order > STRIP) {
                    progress.advance(0);
                }
            }
        }
    }

    private void swapColumns(int first, int second) {
        if (first != second) {
            swap(columns, first, second);
            int spare = at(0, order);
            System.arraycopy(values, at(0, first), values, spare, lead);
            System.arraycopy(values, at(0, second), values, at(0, first), lead);
            System.arraycopy(values, spare, values, at(0, second), lead);
        }
    }

    private void swapRows(int first, int second) {
        if (first == second) {
            return;
        }
        swap(rows, first, second);
        double[] a = values;
        int gap = width * (second - first);
        for (int part = 0; part < width; part++) {
            for (int i = at(first, 0) + part, end = at(0, order); i < end; i += lead) {
                double old = a[i];
                a[i] = a[i + gap];
                a[i + gap] = old;
            }
        }
    }

    private void swap(int[] labels, int first, int second) {
        permuted = true;
        int old = labels[first];
        labels[first] = labels[second];
        labels[second] = old;
    }
}
