package dev.romstack.sparse.internal;

/** Matches rows to columns so that the diagonal has no gaps: large entries greedily, then along augmenting paths. */
final class Transversal {
    private static final int FREE = -1;

    private final Pattern pattern;
    private final int[] columnOfRow;
    private final int[] rowOfColumn;
    private final int[] reachedFrom;
    private final int[] visits;
    private final int[] queue;

    private Transversal(Pattern pattern) {
        this.pattern = pattern;
        columnOfRow = Graph.filled(pattern.size, FREE);
        rowOfColumn = Graph.filled(pattern.size, FREE);
        reachedFrom = new int[pattern.size];
        visits = Graph.filled(pattern.size, FREE);
        queue = new int[pattern.size];
    }

    /** The column of each row. If the matrix is structurally singular, the rest is paired anyhow. */
    static int[] of(Coefficients a, boolean[] shifted, Progress progress) {
        Transversal matching = new Transversal(a.pattern);
        int size = a.pattern.size;
        double[] largestInRow = new double[size];
        for (int k = 0; k < a.pattern.entries(); k++) {
            largestInRow[a.pattern.rows[k]] = Math.max(largestInRow[a.pattern.rows[k]], a.magnitude(k));
        }
        for (int column = 0; column < size; column++) {
            if (shifted[column]) {
                matching.pair(column, column);
            }
        }
        for (double least : new double[] {1, 0.1, 0}) {
            for (int column = 0; column < size; column++) {
                matching.takeLargest(column, a, largestInRow, least);
            }
        }
        progress.begin("Matching the rows of a sparse matrix", size);
        for (int column = 0; column < size; column++) {
            if (matching.rowOfColumn[column] == FREE) {
                matching.augment(column);
            }
            progress.advance(1);
        }
        for (int column = 0, row = 0; column < size; column++) {
            while (matching.rowOfColumn[column] == FREE) {
                if (matching.columnOfRow[row++] == FREE) {
                    matching.pair(row - 1, column);
                }
            }
        }
        return matching.columnOfRow;
    }

    private void pair(int row, int column) {
        columnOfRow[row] = column;
        rowOfColumn[column] = row;
    }

    private void takeLargest(int column, Coefficients a, double[] largestInRow, double least) {
        int best = FREE;
        double bestShare = 0;
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1] && rowOfColumn[column] == FREE; k++) {
            double share = a.magnitude(k) / largestInRow[pattern.rows[k]];
            if (columnOfRow[pattern.rows[k]] == FREE && share >= least && share > bestShare) {
                best = pattern.rows[k];
                bestShare = share;
            }
        }
        if (best != FREE) {
            pair(best, column);
        }
    }

    /** Searches breadth first for a free row, so that few of the greedy choices are undone. */
    private void augment(int origin) {
        queue[0] = origin;
        for (int head = 0, tail = 1; head < tail; head++) {
            int column = queue[head];
            for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
                int row = pattern.rows[k];
                if (visits[row] != origin) {
                    visits[row] = origin;
                    reachedFrom[row] = column;
                    if (columnOfRow[row] == FREE) {
                        flip(row);
                        return;
                    }
                    queue[tail++] = columnOfRow[row];
                }
            }
        }
    }

    private void flip(int last) {
        for (int row = last; row != FREE; ) {
            int displaced = rowOfColumn[reachedFrom[row]];
            pair(row, reachedFrom[row]);
            row = displaced;
        }
    }
}
