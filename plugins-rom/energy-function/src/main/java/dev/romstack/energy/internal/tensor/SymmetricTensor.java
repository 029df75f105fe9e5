package dev.romstack.energy.internal.tensor;

import dev.romstack.blas.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A symmetric tensor, of which only the tiles with ascending blocks are stored. They follow each other in lexicographic
 * order, each with its first axis fastest. They fill several arrays, the slabs, so the whole may exceed 2³¹ entries.
 */
public final class SymmetricTensor {
    /** Part of the stored format. A slab ends before the tile that would take it past this size. */
    private static final int SLAB_ENTRIES = 1 << 24;

    private final Blocks blocks;
    private final Multisets numbering;
    private final int[][] tuples;
    private final int[] slabOf;
    private final int[] offsets;
    private final List<double[]> slabs = new ArrayList<>();

    /** Provides the slabs of a tensor. */
    @FunctionalInterface
    public interface Storage {
        double[] slab(int number, int length);
    }

    public SymmetricTensor(Blocks blocks, int degree, Storage storage) {
        this.blocks = blocks;
        this.numbering = new Multisets(blocks.count(), degree);
        this.tuples = numbering.list(degree);
        this.slabOf = new int[tuples.length];
        this.offsets = new int[tuples.length];
        int filled = 0;
        for (int tile = 0; tile < tuples.length; tile++) {
            int size = blocks.size(tuples[tile]);
            if (filled > 0 && size > SLAB_ENTRIES - filled) {
                slabs.add(storage.slab(slabs.size(), filled));
                filled = 0;
            }
            slabOf[tile] = slabs.size();
            offsets[tile] = filled;
            filled += size;
        }
        slabs.add(storage.slab(slabs.size(), filled));
    }

    public static SymmetricTensor zero(Blocks blocks, int degree) {
        return new SymmetricTensor(blocks, degree, (number, length) -> new double[length]);
    }

    /** The symmetric part of a matrix. */
    public static SymmetricTensor of(Blocks blocks, DenseMatrix matrix) {
        SymmetricTensor tensor = zero(blocks, 2);
        for (int tile = 0; tile < tensor.tiles(); tile++) {
            int[] tuple = tensor.tuple(tile);
            int place = tensor.offset(tile);
            for (int j = blocks.start(tuple[1]); j < blocks.start(tuple[1] + 1); j++) {
                for (int i = blocks.start(tuple[0]); i < blocks.start(tuple[0] + 1); i++) {
                    tensor.slab(tile)[place++] = (matrix.get(i, j) + matrix.get(j, i)) / 2;
                }
            }
        }
        return tensor;
    }

    public Blocks blocks() {
        return blocks;
    }

    public int degree() {
        return tuples[0].length;
    }

    /** The arrays themselves, not copies. */
    public List<double[]> slabs() {
        return List.copyOf(slabs);
    }

    /** All nᵏ entries of the tensor x ↦ w(S x, …, S x). It takes two arrays of that size. */
    public double[] full(DenseMatrix s) {
        int n = blocks.order();
        double[] current = unpacked();
        double[] next = new double[current.length];
        int rest = current.length / n;
        for (int axis = 0; axis < degree(); axis++) {
            // Each product transforms the first axis and makes it the last.
            Backend.blas().dgemm("T", "N", rest, n, n, 1, current, n, s.getData(), n, 0, next, rest);
            double[] spare = current;
            current = next;
            next = spare;
        }
        return current;
    }

    int tiles() {
        return tuples.length;
    }

    /** The ascending blocks of a tile; shared. */
    int[] tuple(int tile) {
        return tuples[tile];
    }

    int tile(int[] tuple) {
        return numbering.lexicographic(tuple);
    }

    double[] slab(int tile) {
        return slabs.get(slabOf[tile]);
    }

    int offset(int tile) {
        return offsets[tile];
    }

    private double[] unpacked() {
        int degree = degree();
        int[] powers = new int[degree + 1];
        powers[0] = 1;
        for (int axis = 0; axis < degree; axis++) {
            powers[axis + 1] = Math.multiplyExact(powers[axis], blocks.order());
        }
        double[] full = new double[powers[degree]];
        Permutation permutation = new Permutation(degree);
        int[] unsorted = new int[degree];
        int[] sorted = new int[degree];
        do {
            System.arraycopy(unsorted, 0, sorted, 0, degree);
            Arrays.sort(sorted);
            int corner = 0;
            permutation.clear();
            for (int k = 0, axis = -1; k < degree; k++) {
                axis = k > 0 && sorted[k] == sorted[k - 1] ? axis + 1 : 0;
                while (unsorted[axis] != sorted[k]) {
                    axis++;
                }
                permutation.append(blocks.width(sorted[k]), powers[axis]);
                corner += blocks.start(sorted[k]) * powers[axis];
            }
            int tile = tile(sorted);
            permutation.add(1, slab(tile), offset(tile), full, corner);
        } while (advance(unsorted));
        return full;
    }

    private boolean advance(int[] tuple) {
        for (int axis = 0; axis < tuple.length; axis++) {
            if (++tuple[axis] < blocks.count()) {
                return true;
            }
            tuple[axis] = 0;
        }
        return false;
    }
}
