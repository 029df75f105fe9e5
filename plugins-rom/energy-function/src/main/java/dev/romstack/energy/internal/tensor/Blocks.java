package dev.romstack.energy.internal.tensor;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A cut of the indices 0 to n − 1 into consecutive blocks. Tensors that meet in a product share one. */
public final class Blocks {
    /** By degree: wide enough for BLAS-3, while a tile stays in the cache and little is stored twice. */
    private static final int[] WIDTHS = {32, 32, 32, 32, 8, 6, 4, 3, 3, 2};

    private final int[] edges;
    private final int widest;

    /** Takes the first index of each block, and then n. */
    public Blocks(int[] edges) {
        this.edges = edges.clone();
        this.widest = IntStream.range(0, count()).map(this::width).max().orElseThrow();
    }

    /**
     * Blocks that suit tensors up to a degree.
     *
     * @param joined whether an index must share a block with the one before it; never true twice in a row
     */
    public static Blocks of(int order, int degree, IntPredicate joined) {
        int width = Math.max(2, ceilingOf(order, ceilingOf(order, widthLimit(degree))));
        IntStream.Builder edges = IntStream.builder().add(0);
        for (int edge = width; edge < order; edge += width) {
            edge -= joined.test(edge) ? 1 : 0;
            edges.add(edge);
        }
        return new Blocks(edges.add(order).build().toArray());
    }

    /** No block for tensors of this degree is wider. */
    public static int widthLimit(int degree) {
        return WIDTHS[Math.min(degree, WIDTHS.length - 1)];
    }

    public int[] edges() {
        return edges.clone();
    }

    public int order() {
        return edges[count()];
    }

    public int widest() {
        return widest;
    }

    /** How many numbers a symmetric tensor stores: the complete symmetric polynomial of the widths. */
    public double entries(int degree) {
        double[] sums = new double[degree + 1];
        sums[0] = 1;
        for (int block = 0; block < count(); block++) {
            for (int k = 1; k <= degree; k++) {
                sums[k] += width(block) * sums[k - 1];
            }
        }
        return sums[degree];
    }

    /** How many tiles hold those numbers. */
    public double tiles(int degree) {
        return Multisets.count(count(), degree);
    }

    int count() {
        return edges.length - 1;
    }

    int start(int block) {
        return edges[block];
    }

    int width(int block) {
        return edges[block + 1] - edges[block];
    }

    /** The entries of the tile with these blocks along its axes. */
    int size(int[] tuple) {
        return size(tuple, 0, tuple.length);
    }

    /** The product of the widths from one axis up to another. */
    int size(int[] tuple, int from, int to) {
        int size = 1;
        for (int axis = from; axis < to; axis++) {
            size *= width(tuple[axis]);
        }
        return size;
    }

    int largestTile(int degree) {
        return Arrays.stream(new int[degree]).reduce(1, (size, axis) -> Math.multiplyExact(size, widest));
    }

    private static int ceilingOf(int numerator, int denominator) {
        return (numerator - 1) / denominator + 1;
    }
}
