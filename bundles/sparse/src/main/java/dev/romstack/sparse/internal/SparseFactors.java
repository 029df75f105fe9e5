package dev.romstack.sparse.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The factors L D Uᵀ, front by front, with L and U unit lower triangular and stored alike, so a transposed solve only
 * exchanges them. Each is cut into panels of a few columns, and a panel is stored row by row without its diagonal.
 */
final class SparseFactors implements Decomposition {
    static final int PANEL = 32;

    /** A solve that touches fewer bytes than this, counted once for each vector, is too short to report on. */
    private static final double LONG_SOLVE = 4e9;

    private static final int[] PLANNED = {};

    /** Where each front's update lies on its lane's stack. */
    final int[] updateOffsets;

    private final Structure structure;
    private final AssemblyTree tree;
    private final Layout layout;
    private final int width;
    private final Consumer<SparseFactors> recycler;
    private final double[][] chunks;
    private final double[][] values;
    private final int[] offsets;
    private final int[] pivots;
    private final int[] orders;
    private final double[] growths;

    /** For a front that differs from the plan, the positions of its rows and then of its columns. */
    private final int[][] labels;

    /** By the position of a pivot's column: that of its row, and its inverse. */
    private final int[] pivotRows;

    private final double[] inverses;
    private final AtomicLong extraDoubles = new AtomicLong();
    private final Sweep single;
    private double[] forward;
    private double[] backward;
    private double growth;
    private int weakest;
    private @Nullable Progress reporter;

    SparseFactors(Structure structure, Layout layout, Consumer<SparseFactors> recycler, Progress progress) {
        this.structure = structure;
        this.tree = structure.tree;
        this.layout = layout;
        this.width = layout.width;
        this.recycler = recycler;
        chunks = new double[layout.chunks.size()][];
        for (int chunk = 0; chunk < chunks.length; chunk++) {
            chunks[chunk] = new double[layout.chunks.get(chunk)];
            progress.advance(0);
        }
        values = new double[tree.fronts][];
        offsets = new int[tree.fronts];
        pivots = new int[tree.fronts];
        orders = new int[tree.fronts];
        growths = new double[tree.fronts];
        labels = new int[tree.fronts][];
        updateOffsets = new int[tree.fronts];
        pivotRows = new int[tree.size];
        inverses = new double[width * tree.size];
        forward = new double[width * tree.size];
        backward = new double[width * tree.size];
        single = width == 1 ? new Sweep.Real() : new Sweep.Complex();
    }

    /** The number of fully summed unknowns that a front left to its parent. */
    int delayed(int node) {
        return orders[node] - pivots[node] - (tree.rows(node) - tree.pivots(node));
    }

    void copyDelayed(int node, Front parent, int to) {
        System.arraycopy(labels[node], pivots[node], parent.rows, to, delayed(node));
        System.arraycopy(labels[node], orders[node] + pivots[node], parent.columns, to, delayed(node));
    }

    /** Checks memory that delayed pivots take beyond the plan: this many more doubles, in an array of this length. */
    void claim(double doubles, double length) {
        long extra = extraDoubles.addAndGet((long) doubles);
        if (extra > Layout.CHUNK) {
            structure.requireRoom(layout.bytes + 8.0 * (double) extra, length, width);
        }
    }

    void store(int node, Front front, int count) {
        int order = front.order;
        pivots[node] = count;
        orders[node] = order;
        labels[node] = PLANNED;
        if (front.permuted || order != tree.rows(node) || count != tree.pivots(node)) {
            labels[node] = Arrays.copyOf(front.rows, 2 * order);
            System.arraycopy(front.columns, 0, labels[node], order, order);
        }
        long length = layout.factorLength(count, order);
        if (length <= layout.factorLength(tree.pivots(node), tree.rows(node))) {
            values[node] = chunks[layout.chunkOf[node]];
            offsets[node] = layout.offsets[node];
        } else {
            claim((double) length, (double) length);
            values[node] = new double[(int) length];
            offsets[node] = 0;
        }
        storePivots(node, front);
        int end = offsets[node];
        for (int first = 0; first < count; first += PANEL) {
            end = storeLower(front, first, Math.min(PANEL, count - first), values[node], end);
        }
        growths[node] = front.growth;
        if (!layout.symmetric) {
            double largest = 0;
            for (int column = 0; column < order; column++) {
                double entry = front.largest(front.at(0, column), front.at(Math.min(column + 1, count), column));
                largest = entry > largest ? entry : largest;
            }
            growths[node] *= largest;
            for (int first = 0; first < count; first += PANEL) {
                end = storeUpper(front, first, Math.min(PANEL, count - first), values[node], end);
            }
        }
    }

    private void storePivots(int node, Front front) {
        double[] a = front.values;
        for (int pivot = 0; pivot < pivots[node]; pivot++) {
            int column = layout.symmetric ? tree.firstPivots[node] + pivot : front.columns[pivot];
            pivotRows[column] = layout.symmetric ? column : front.rows[pivot];
            int at = front.at(pivot, pivot);
            if (width == 1) {
                inverses[column] = 1 / a[at];
            } else {
                double square = a[at] * a[at] + a[at + 1] * a[at + 1];
                inverses[2 * column] = a[at] / square;
                inverses[2 * column + 1] = -a[at + 1] / square;
            }
        }
    }

    private int storeLower(Front front, int first, int count, double[] target, int start) {
        double[] a = front.values;
        int lead = front.lead;
        int to = start;
        for (int row = first + 1; row < front.order; row++) {
            int from = front.at(row, first);
            int length = Math.min(row - first, count);
            if (width == 1) {
                for (int p = 0; p < length; p++) {
                    target[to + p] = a[from + p * lead];
                }
            } else {
                for (int p = 0; p < length; p++) {
                    target[to + 2 * p] = a[from + p * lead];
                    target[to + 2 * p + 1] = a[from + p * lead + 1];
                }
            }
            to += width * length;
        }
        return to;
    }

    private int storeUpper(Front front, int first, int count, double[] target, int start) {
        double[] a = front.values;
        int[] columns = front.columns;
        int to = start;
        for (int column = first + 1; column < front.order; column++) {
            int from = front.at(first, column);
            int length = Math.min(column - first, count);
            if (width == 1) {
                for (int p = 0; p < length; p++) {
                    target[to + p] = a[from + p] * inverses[columns[first + p]];
                }
            } else {
                for (int p = 0; p < length; p++) {
                    double re = inverses[2 * columns[first + p]];
                    double im = inverses[2 * columns[first + p] + 1];
                    target[to + 2 * p] = a[from + 2 * p] * re - a[from + 2 * p + 1] * im;
                    target[to + 2 * p + 1] = a[from + 2 * p] * im + a[from + 2 * p + 1] * re;
                }
            }
            to += width * length;
        }
        return to;
    }

    /** Ends a factorisation. */
    void finish(Progress progress) {
        reporter = progress;
        extraDoubles.set(0);
        growth = 1;
        for (double inFront : growths) {
            growth = Math.max(growth, inFront);
        }
        int largest = 0;
        for (int i = 0; i < inverses.length; i++) {
            largest = Math.abs(inverses[i]) > Math.abs(inverses[largest]) ? i : largest;
        }
        weakest = largest;
    }

    @Override
    public void solve(double[] x, int count, boolean transposed) {
        int stride = width * count;
        if (forward.length < tree.size * stride) {
            forward = new double[tree.size * stride];
            backward = new double[tree.size * stride];
        }
        Sweep sweep = count == 1 ? single : new BlockSweep(width, count);
        int[] entering = transposed ? tree.order : structure.rowOrder;
        for (int i = 0; i < tree.size; i++) {
            copy(x, entering[i], forward, i, stride);
        }
        Progress progress =
                reporter != null && count > 1 && layout.bytes * count > LONG_SOLVE ? reporter.renewed() : null;
        if (progress != null) {
            progress.begin("Solving with sparse factors", 2.0 * tree.fronts);
        }
        substituteAll(transposed, true, sweep, progress);
        divide(stride, transposed);
        substituteAll(!transposed, false, sweep, progress);
        int[] leaving = transposed ? structure.rowOrder : tree.order;
        for (int i = 0; i < tree.size; i++) {
            copy(backward, i, x, leaving[i], stride);
        }
    }

    private static void copy(double[] source, int from, double[] target, int to, int stride) {
        if (stride == 1) {
            target[to] = source[from];
        } else {
            System.arraycopy(source, from * stride, target, to * stride, stride);
        }
    }

    private void substituteAll(boolean upper, boolean downwards, Sweep sweep, @Nullable Progress progress) {
        for (int step = 0; step < tree.fronts; step++) {
            substitute(downwards ? step : tree.fronts - 1 - step, upper, downwards, sweep);
            if (progress != null) {
                progress.advance(1);
            }
        }
    }

    private void substitute(int node, boolean upper, boolean downwards, Sweep sweep) {
        int count = pivots[node];
        int order = orders[node];
        boolean planned = labels[node].length == 0;
        int[] unknowns = planned ? tree.unknowns : labels[node];
        int start = planned ? tree.starts[node] : upper ? order : 0;
        int offset = offsets[node] + (upper && !layout.symmetric ? width * (int) Layout.trapezoid(count, order) : 0);
        int panels = (count + PANEL - 1) / PANEL;
        for (int panel = 0; panel < panels; panel++) {
            int first = PANEL * (downwards ? panel : panels - 1 - panel);
            int at = offset + width * (int) Layout.trapezoid(first, order);
            int columns = Math.min(PANEL, count - first);
            if (downwards) {
                sweep.forward(values[node], at, unknowns, start + first, columns, order - first, forward);
            } else {
                sweep.backward(values[node], at, unknowns, start + first, columns, order - first, backward);
            }
        }
    }

    private void divide(int stride, boolean transposed) {
        for (int column = 0; column < tree.size; column++) {
            int from = stride * (transposed ? column : pivotRows[column]);
            int to = stride * (transposed ? pivotRows[column] : column);
            double re = inverses[width * column];
            if (stride == 1) {
                backward[to] = re * forward[from];
            } else if (width == 1) {
                for (int c = 0; c < stride; c++) {
                    backward[to + c] = re * forward[from + c];
                }
            } else {
                double im = inverses[2 * column + 1];
                for (int c = 0; c < stride; c += 2) {
                    backward[to + c] = re * forward[from + c] - im * forward[from + c + 1];
                    backward[to + c + 1] = re * forward[from + c + 1] + im * forward[from + c];
                }
            }
        }
    }

    @Override
    public void release() {
        recycler.accept(this);
    }

    @Override
    public double growth() {
        return growth;
    }

    @Override
    public double smallestPivot() {
        return 1 / Math.abs(inverses[weakest]);
    }

    @Override
    public int weakestUnknown() {
        return tree.order[weakest / width];
    }
}
