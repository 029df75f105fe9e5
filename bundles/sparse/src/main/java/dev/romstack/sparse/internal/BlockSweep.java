package dev.romstack.sparse.internal;

import java.util.Arrays;

/** Substitution for several vectors at once: all below a panel's triangle is a matrix product. */
final class BlockSweep implements Sweep {
    private static final int ROWS_AT_ONCE = 256;

    private final int width;
    private final int stride;
    private final double[] head;
    private final double[] expanded;
    private final double[] tail;

    BlockSweep(int width, int count) {
        this.width = width;
        stride = width * count;
        head = new double[stride * SparseFactors.PANEL];
        expanded = new double[stride * SparseFactors.PANEL * width];
        tail = new double[stride * ROWS_AT_ONCE];
    }

    @Override
    public void forward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
        gather(x, unknowns, start, columns, head);
        int from = at;
        for (int row = 1; row < columns; row++) {
            for (int p = 0; p < row; p++, from += width) {
                subtractWithinHead(values, from, p, row);
            }
        }
        scatter(head, unknowns, start, columns, x);
        if (width == 2) {
            Products.expand(stride, columns, head, 0, stride, expanded);
        }
        int depth = width * columns;
        for (int first = columns; first < rows; first += ROWS_AT_ONCE, from += depth * ROWS_AT_ONCE) {
            int count = Math.min(ROWS_AT_ONCE, rows - first);
            gather(x, unknowns, start + first, count, tail);
            Products.subtract(
                    stride,
                    count,
                    depth,
                    width == 2 ? expanded : head,
                    0,
                    stride,
                    values,
                    from,
                    depth,
                    tail,
                    0,
                    stride);
            scatter(tail, unknowns, start + first, count, x);
        }
    }

    @Override
    public void backward(double[] values, int at, int[] unknowns, int start, int columns, int rows, double[] x) {
        gather(x, unknowns, start, columns, head);
        int depth = width * columns;
        int triangleEnd = at + depth * (columns - 1) / 2;
        if (width == 2) {
            Arrays.fill(expanded, 0, stride * depth, 0);
        }
        for (int first = columns; first < rows; first += ROWS_AT_ONCE) {
            int count = Math.min(ROWS_AT_ONCE, rows - first);
            int from = triangleEnd + depth * (first - columns);
            gather(x, unknowns, start + first, count, tail);
            Products.subtractTransposed(stride, depth, count, tail, values, from, width == 2 ? expanded : head);
        }
        for (int p = 0; width == 2 && p < columns; p++) {
            // Add the product with the real parts, and i times that with the imaginary parts.
            Products.subtractMultiple(stride, -1, expanded, 2 * p * stride, head, p * stride);
            Products.subtractMultiple(stride, 0, -1, expanded, (2 * p + 1) * stride, head, p * stride);
        }
        int from = triangleEnd;
        for (int row = columns - 1; row > 0; row--) {
            for (int p = row - 1; p >= 0; p--) {
                from -= width;
                subtractWithinHead(values, from, row, p);
            }
        }
        scatter(head, unknowns, start, columns, x);
    }

    private void subtractWithinHead(double[] values, int at, int source, int target) {
        if (width == 2) {
            Products.subtractMultiple(stride, values[at], values[at + 1], head, source * stride, head, target * stride);
        } else if (values[at] != 0) {
            Products.subtractMultiple(stride, values[at], head, source * stride, head, target * stride);
        }
    }

    private void gather(double[] x, int[] unknowns, int start, int count, double[] block) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(x, stride * unknowns[start + i], block, stride * i, stride);
        }
    }

    private void scatter(double[] block, int[] unknowns, int start, int count, double[] x) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(block, stride * i, x, stride * unknowns[start + i], stride);
        }
    }
}
