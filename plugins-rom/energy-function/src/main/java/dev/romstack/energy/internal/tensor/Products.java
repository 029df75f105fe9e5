package dev.romstack.energy.internal.tensor;

import dev.romstack.api.Context;
import dev.romstack.blas.Backend;
import java.util.List;

/**
 * Adds weight · Σⱼ leftⱼ(z) rightⱼ(z) to the polynomial of a tensor. Tiles with a repeated block are left unsymmetric,
 * which does not change the polynomial; {@link KroneckerSolver} symmetrises them.
 *
 * <p>The left forms are held a panel of tiles at a time. Each right tile meets a panel in one matrix product. The
 * products of a batch are then added to their tiles in a fixed order, so the result does not depend on the threads.
 */
public final class Products {
    private static final int PRODUCT_ENTRIES = 1 << 20;

    private final SymmetricTensor target;
    private final Blocks blocks;
    private final double weight;
    private final Forms left;
    private final Forms right;
    private final int[][] leftTuples;
    private final int[][] rightTuples;
    private final int rightRows;
    private final int panelRows;
    private final double[] panel;

    /** Where each left tile starts in its panel. */
    private final int[] starts;

    private Products(SymmetricTensor target, double weight, Forms left, Forms right) {
        this.target = target;
        this.blocks = target.blocks();
        this.weight = weight;
        this.left = left;
        this.right = right;
        Multisets numbering = new Multisets(blocks.count(), target.degree());
        this.leftTuples = numbering.list(left.degree());
        this.rightTuples = numbering.list(right.degree());
        this.rightRows = blocks.largestTile(right.degree());
        int fitting =
                Math.max(PRODUCT_ENTRIES / Math.max(rightRows, left.count() / 4), blocks.largestTile(left.degree()));
        this.panelRows = (int) Math.min(fitting, blocks.entries(left.degree()));
        this.panel = new double[Math.multiplyExact(panelRows, left.count())];
        this.starts = new int[leftTuples.length];
    }

    /** The two forms have equal counts, and degrees that add up to the target's. */
    public static void add(
            SymmetricTensor target, double weight, Forms left, Forms right, String task, Context context) {
        Products products = new Products(target, weight, left, right);
        double pairs = (double) products.leftTuples.length * products.rightTuples.length;
        double entries =
                target.blocks().entries(left.degree()) * target.blocks().entries(right.degree());
        Workers.run(context, task, pairs, entries * (left.count() + 20), products::addAll);
    }

    /** A bound on the numbers held meanwhile, for a target of this degree and so many forms. */
    public static double workingEntries(Blocks blocks, int degree, int count) {
        double tile = Math.pow(blocks.widest(), degree);
        double product = Math.max(tile, Math.min(PRODUCT_ENTRIES, blocks.entries(degree) * degree));
        return 4 * product + (Backend.threads() + 1) * (2 * product + 2 * count * tile / blocks.widest());
    }

    private void addAll(Workers workers) {
        List<Forms.Reader> readers = workers.perThread(left::reader);
        List<Lane> lanes = workers.perThread(Lane::new);
        int size = rightRows * panelRows;
        int batch = Math.min(rightTuples.length, 2 * Math.max(workers.threads(), PRODUCT_ENTRIES / size));
        double[][] products = new double[batch][size];
        for (int end = 0; end < leftTuples.length; ) {
            int first = end;
            int filled = 0;
            for (; end < leftTuples.length && filled + blocks.size(leftTuples[end]) <= panelRows; end++) {
                starts[end] = filled;
                filled += blocks.size(leftTuples[end]);
            }
            Panel held = new Panel(first, end, filled);
            workers.each(
                    end - first,
                    0,
                    readers,
                    (reader, job) -> reader.read(leftTuples[first + job], panel, starts[first + job], held.rows));
            for (int from = 0; from < rightTuples.length; from += batch) {
                addBatch(held, from, Math.min(batch, rightTuples.length - from), products, workers, lanes);
            }
        }
    }

    private void addBatch(Panel held, int from, int count, double[][] products, Workers workers, List<Lane> lanes) {
        workers.each(
                count,
                (double) count * (held.end - held.first),
                lanes,
                (lane, job) -> lane.multiply(rightTuples[from + job], held, products[job]));
        int owners = workers.threads();
        workers.each(owners, 0, lanes, (lane, owner) -> {
            for (int job = 0; job < count; job++) {
                lane.distribute(rightTuples[from + job], held, products[job], owner, owners);
            }
        });
    }

    /** The left tiles from the first up to the end. */
    private record Panel(int first, int end, int rows) {}

    private final class Lane {
        private final Forms.Reader reader = right.reader();
        private final double[] rightTile = new double[Math.multiplyExact(rightRows, right.count())];
        private final Permutation permutation = new Permutation(target.degree());
        private final int[] merged = new int[target.degree()];
        private final int[] strides = new int[target.degree()];

        void multiply(int[] tuple, Panel held, double[] product) {
            int rows = blocks.size(tuple);
            reader.read(tuple, rightTile, 0, rows);
            Backend.blas()
                    .dgemm(
                            "N",
                            "T",
                            rows,
                            held.rows,
                            right.count(),
                            1,
                            rightTile,
                            rows,
                            panel,
                            held.rows,
                            0,
                            product,
                            rows);
        }

        /** Adds the parts of a product that fall on one owner's tiles. */
        void distribute(int[] tuple, Panel held, double[] product, int owner, int owners) {
            int rows = blocks.size(tuple);
            for (int other = held.first; other < held.end; other++) {
                merge(tuple, leftTuples[other]);
                int tile = target.tile(merged);
                if (tile % owners == owner) {
                    arrange(tuple, leftTuples[other]);
                    double share = Multisets.orderings(tuple)
                            * Multisets.orderings(leftTuples[other])
                            / Multisets.orderings(merged);
                    permutation.add(
                            weight * share, product, starts[other] * rows, target.slab(tile), target.offset(tile));
                }
            }
        }

        /** Merges two ascending tuples, and notes the stride that each of their axes has in the merged tile. */
        private void merge(int[] a, int[] b) {
            for (int i = 0, j = 0, stride = 1; i + j < merged.length; ) {
                int axis = i + j;
                if (j == b.length || (i < a.length && a[i] <= b[j])) {
                    merged[axis] = a[i];
                    strides[i++] = stride;
                } else {
                    merged[axis] = b[j];
                    strides[a.length + j++] = stride;
                }
                stride *= blocks.width(merged[axis]);
            }
        }

        private void arrange(int[] a, int[] b) {
            permutation.clear();
            for (int axis = 0; axis < merged.length; axis++) {
                permutation.append(blocks.width(axis < a.length ? a[axis] : b[axis - a.length]), strides[axis]);
            }
        }
    }
}
