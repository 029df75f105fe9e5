package dev.romstack.energy.internal.tensor;

import dev.romstack.api.Context;
import dev.romstack.blas.Backend;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The gradient of z ↦ w(z, …, z) at many points. With its axes in two halves a tile is a matrix M, and its polynomial is
 * lᵀ M r for Kronecker products l and r of parts of z. So M r and Mᵀ l, for all points at once, hold all the work.
 */
public final class Gradients {
    private static final int MAX_POINTS = 256;

    /** The tiles are summed in this many parts whatever the threads, so that the result does not depend on them. */
    private static final int PARTS = 32;

    private final SymmetricTensor tensor;
    private final Blocks blocks;
    private final double[] points;
    private final int half;
    private final double[] left;
    private final double[] right;
    private final double[] byLeft;
    private final double[] byRight;
    private final double[] prefix;

    private Gradients(SymmetricTensor tensor, DenseMatrix points, int batch) {
        this.tensor = tensor;
        this.blocks = tensor.blocks();
        this.points = points.getData();
        this.half = tensor.degree() / 2;
        this.prefix = new double[blocks.largestTile(tensor.degree() - half)];
        this.left = new double[blocks.largestTile(half) * batch];
        this.right = new double[prefix.length * batch];
        this.byLeft = new double[left.length];
        this.byRight = new double[right.length];
    }

    /** A column for each column of the points. */
    public static DenseMatrix of(SymmetricTensor tensor, DenseMatrix points, String task, Context context) {
        int n = points.numRows();
        int total = points.numColumns();
        int batch = Math.min(MAX_POINTS, total);
        int parts = Math.min(PARTS, tensor.tiles());
        DenseMatrix gradients = new DenseMatrix(n, total);
        double[] sum = gradients.getData();
        double[][] sums = new double[parts][n * batch];
        Workers.run(context, task, total, tensor.blocks().entries(tensor.degree()) * 4 * (total + 4), workers -> {
            List<Gradients> lanes = workers.perThread(() -> new Gradients(tensor, points, batch));
            for (int done = 0; done < total; done += batch) {
                int first = done;
                int count = Math.min(batch, total - done);
                workers.each(parts, count, lanes, (lane, part) -> {
                    Arrays.fill(sums[part], 0);
                    for (int tile = part; tile < tensor.tiles(); tile += parts) {
                        lane.addTile(tile, first, count, sums[part]);
                    }
                });
                for (double[] part : sums) {
                    Backend.blas().daxpy(n * count, 1, part, 0, 1, sum, n * first, 1);
                }
            }
        });
        return gradients;
    }

    private void addTile(int tile, int first, int count, double[] sum) {
        int[] tuple = tensor.tuple(tile);
        int n = blocks.order();
        int rows = blocks.size(tuple, 0, half);
        int columns = blocks.size(tuple, half, tuple.length);
        for (int k = 0; k < count; k++) {
            kronecker(tuple, 0, half, (first + k) * n, left, k * rows);
            kronecker(tuple, half, tuple.length, (first + k) * n, right, k * columns);
        }
        double weight = Multisets.orderings(tuple);
        double[] m = tensor.slab(tile);
        int at = tensor.offset(tile);
        Backend.blas()
                .dgemm("N", "N", rows, count, columns, weight, m, at, rows, right, 0, columns, 0, byLeft, 0, rows);
        Backend.blas()
                .dgemm("T", "N", columns, count, rows, weight, m, at, rows, left, 0, rows, 0, byRight, 0, columns);
        for (int k = 0; k < count; k++) {
            differentiate(tuple, 0, half, (first + k) * n, byLeft, k * rows, sum, k * n);
            differentiate(tuple, half, tuple.length, (first + k) * n, byRight, k * columns, sum, k * n);
        }
    }

    /** Writes the Kronecker product of a point's blocks from one axis up to another, and returns its length. */
    private int kronecker(int[] tuple, int from, int to, int point, double[] target, int offset) {
        int size = 1;
        target[offset] = 1;
        for (int axis = from; axis < to; axis++) {
            int start = point + blocks.start(tuple[axis]);
            int width = blocks.width(tuple[axis]);
            if (axis == from) {
                System.arraycopy(points, start, target, offset, width);
            }
            for (int j = width - 1; axis > from && j >= 0; j--) {
                double factor = points[start + j];
                int distance = j * size;
                for (int i = offset; i < offset + size; i++) {
                    target[i + distance] = factor * target[i];
                }
            }
            size *= width;
        }
        return size;
    }

    /** Adds the gradient of slopesᵀ (that Kronecker product) to the sum. Overwrites the slopes. */
    private void differentiate(
            int[] tuple, int from, int to, int point, double[] slopes, int offset, double[] sum, int column) {
        for (int axis = to - 1; axis > from; axis--) {
            int size = kronecker(tuple, from, axis, point, prefix, 0);
            int start = blocks.start(tuple[axis]);
            for (int j = 0; j < blocks.width(tuple[axis]); j++) {
                double factor = points[point + start + j];
                double kept = j == 0 ? 0 : 1;
                double dot = 0;
                int slice = offset + j * size;
                for (int i = 0; i < size; i++) {
                    double slope = slopes[slice + i];
                    dot += slope * prefix[i];
                    slopes[offset + i] = kept * slopes[offset + i] + factor * slope;
                }
                sum[column + start + j] += dot;
            }
        }
        int start = column + blocks.start(tuple[from]);
        for (int i = 0; i < blocks.width(tuple[from]); i++) {
            sum[start + i] += slopes[offset + i];
        }
    }
}
