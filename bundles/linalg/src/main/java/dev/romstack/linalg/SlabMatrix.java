package dev.romstack.linalg;

import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** A tall matrix B stored in slabs of rows, so that it grows and rotates in place, with no second copy. */
final class SlabMatrix {
    private final Slabs layout;
    private final int size;
    private final double[][] slabs;
    private int columns;
    private int capacity;

    SlabMatrix(Slabs layout) {
        this.layout = layout;
        size = layout.size;
        slabs = new double[layout.count][0];
    }

    int columns() {
        return columns;
    }

    /** Appends the first columns of X. */
    void append(double[] x, int count) {
        if (columns + count > capacity) {
            int needed = columns + count;
            // The result is a second copy.
            Memory.require(
                    16.0 * size * needed,
                    "A basis of " + needed + " modes with " + size + " values each",
                    "Ask for a lower order or a larger tolerance.");
            capacity = needed + needed / 4;
            Arrays.setAll(slabs, slab -> Arrays.copyOf(slabs[slab], layout.rows(slab) * capacity));
        }
        for (int slab = 0; slab < slabs.length; slab++) {
            int rows = layout.rows(slab);
            for (int j = 0; j < count; j++) {
                System.arraycopy(x, slab * Slabs.ROWS + j * size, slabs[slab], (columns + j) * rows, rows);
            }
        }
        columns += count;
    }

    /** Copies some columns to the start of X. */
    void copy(int first, int count, double[] x) {
        for (int slab = 0; slab < slabs.length; slab++) {
            int rows = layout.rows(slab);
            for (int j = 0; j < count; j++) {
                System.arraycopy(slabs[slab], (first + j) * rows, x, slab * Slabs.ROWS + j * size, rows);
            }
        }
    }

    /** D += Bᵀ Y on one slab, for as many of the last columns of B as D has rows. */
    void addTransposeProduct(int slab, InnerProduct.Rows y, DenseMatrix d) {
        int rows = layout.rows(slab);
        int k = d.numRows();
        Backend.blas()
                .dgemm(
                        "T",
                        "N",
                        k,
                        d.numColumns(),
                        rows,
                        1,
                        slabs[slab],
                        (columns - k) * rows,
                        rows,
                        y.data(),
                        y.offset(),
                        y.stride(),
                        1,
                        d.getData(),
                        0,
                        k);
    }

    /** X += factor B D on one slab, for as many of the last columns of B as D has rows. */
    void addProduct(int slab, double factor, DenseMatrix d, double[] x) {
        int rows = layout.rows(slab);
        int k = d.numRows();
        if (k > 0 && d.numColumns() > 0) {
            Backend.blas()
                    .dgemm(
                            "N",
                            "N",
                            rows,
                            d.numColumns(),
                            k,
                            factor,
                            slabs[slab],
                            (columns - k) * rows,
                            rows,
                            d.getData(),
                            0,
                            k,
                            1,
                            x,
                            slab * Slabs.ROWS,
                            size);
        }
    }

    /** B U. */
    DenseMatrix times(DenseMatrix u) {
        DenseMatrix product = new DenseMatrix(size, u.numColumns());
        layout.forEach((slab, scratch) -> addProduct(slab, 1, u, product.getData()));
        return product;
    }

    /** Replaces B by B U, for a U that is not wide. */
    void rotate(DenseMatrix u) {
        int kept = u.numColumns();
        if (kept > 0) {
            layout.forEach((slab, scratch) -> {
                int rows = layout.rows(slab);
                double[] rotated = scratch.ofLength(rows * kept);
                Backend.blas()
                        .dgemm(
                                "N",
                                "N",
                                rows,
                                kept,
                                columns,
                                1,
                                slabs[slab],
                                rows,
                                u.getData(),
                                columns,
                                0,
                                rotated,
                                rows);
                System.arraycopy(rotated, 0, slabs[slab], 0, rows * kept);
            });
        }
        columns = kept;
    }
}
