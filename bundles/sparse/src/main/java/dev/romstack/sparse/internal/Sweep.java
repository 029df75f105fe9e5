package dev.romstack.sparse.internal;

/**
 * Substitution with one panel of a unit lower triangular factor. The panel starts at {@code values[at]}; its rows
 * belong to the unknowns from {@code unknowns[start]} on, and its columns to the first of these.
 */
interface Sweep {
    /** Solves with the panel. */
    void forward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x);

    /** Solves with its transpose. */
    void backward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x);

    /** For one real vector. */
    final class Real implements Sweep {
        private final double[] head = new double[SparseFactors.PANEL];

        @Override
        public void forward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
            double[] solved = head;
            int from = at;
            for (int row = 0; row < rows; row++) {
                int length = Math.min(row, columns);
                int unknown = unknowns[start + row];
                double sum = x[unknown];
                for (int p = 0; p < length; p++) {
                    sum -= values[from + p] * solved[p];
                }
                x[unknown] = sum;
                if (row < columns) {
                    solved[row] = sum;
                }
                from += length;
            }
        }

        @Override
        public void backward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
            double[] sums = head;
            for (int p = 0; p < columns; p++) {
                sums[p] = x[unknowns[start + p]];
            }
            int from = at + (int) Layout.trapezoid(columns, rows);
            int row = rows - 1;
            for (; row - 3 >= columns; row -= 4) {
                from -= 4 * columns;
                double x0 = x[unknowns[start + row - 3]];
                double x1 = x[unknowns[start + row - 2]];
                double x2 = x[unknowns[start + row - 1]];
                double x3 = x[unknowns[start + row]];
                for (int p = 0, i = from; p < columns; p++, i++) {
                    sums[p] -= values[i] * x0
                            + values[i + columns] * x1
                            + values[i + 2 * columns] * x2
                            + values[i + 3 * columns] * x3;
                }
            }
            for (; row >= 0; row--) {
                int length = Math.min(row, columns);
                int unknown = unknowns[start + row];
                if (row < columns) {
                    x[unknown] = sums[row];
                }
                double known = x[unknown];
                from -= length;
                for (int p = 0; p < length; p++) {
                    sums[p] -= values[from + p] * known;
                }
            }
        }
    }

    /** For one complex vector. */
    final class Complex implements Sweep {
        private final double[] head = new double[2 * SparseFactors.PANEL];

        @Override
        public void forward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
            double[] solved = head;
            int from = at;
            for (int row = 0; row < rows; row++) {
                int length = 2 * Math.min(row, columns);
                int unknown = 2 * unknowns[start + row];
                double re = x[unknown];
                double im = x[unknown + 1];
                for (int p = 0; p < length; p += 2) {
                    re -= values[from + p] * solved[p] - values[from + p + 1] * solved[p + 1];
                    im -= values[from + p] * solved[p + 1] + values[from + p + 1] * solved[p];
                }
                x[unknown] = re;
                x[unknown + 1] = im;
                if (row < columns) {
                    solved[2 * row] = re;
                    solved[2 * row + 1] = im;
                }
                from += length;
            }
        }

        @Override
        public void backward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
            double[] sums = head;
            for (int p = 0; p < columns; p++) {
                sums[2 * p] = x[2 * unknowns[start + p]];
                sums[2 * p + 1] = x[2 * unknowns[start + p] + 1];
            }
            int from = at + 2 * (int) Layout.trapezoid(columns, rows);
            for (int row = rows - 1; row >= 0; row--) {
                int length = 2 * Math.min(row, columns);
                int unknown = 2 * unknowns[start + row];
                if (row < columns) {
                    x[unknown] = sums[2 * row];
                    x[unknown + 1] = sums[2 * row + 1];
                }
                from -= length;
                Products.subtractMultiple(length, x[unknown], x[unknown + 1], values, from, sums, 0);
            }
        }
    }
}
