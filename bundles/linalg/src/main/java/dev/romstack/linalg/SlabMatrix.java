package dev.romstack.linalg;

import static dev.romstack.linalg.InnerProduct.SLAB;

import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** A tall matrix B stored in slabs of rows, so that it grows and rotates in place, with no second copy. */
final class SlabMatrix {
    private final int size;
    private final double[][] slabs;
    private int columns;
    private int capacity;
    private double[] scratch = new double[0];

    SlabMatrix(int size) {
        this.size = size;
        slabs = new double[(size - 1) / SLAB + 1][0];
    }

    int columns() {
        return columns;
    }

    int slabs() {
        return slabs.length;
    }

    int rows(int slab) {
        return Math.min(SLAB, size - slab * SLAB);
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
            Arrays.setAll(slabs, slab -> Arrays.copyOf(slabs[slab], rows(slab) * capacity));
        }
        for (int slab = 0; slab < slabs.length; slab++) {
            int rows = rows(slab);
            for (int j = 0; j < count; j++) {
                System.arraycopy(x, slab * SLAB + j * size, slabs[slab], (columns + j) * rows, rows);
            }
        }
        columns += count;
    }

    /** Copies some columns to the start of X. */
    void copy(int first, int count, double[] x) {
        for (int slab = 0; slab < slabs.length; slab++) {
            int rows = rows(slab);
            for (int j = 0; j < count; j++) {
                System.arraycopy(slabs[slab], (first + j) * rows, x, slab * SLAB + j * size, rows);
            }
        }
    }

    /** D += Bᵀ Y on one slab, for as many of the last columns of B as D has rows. */
    void addTransposeProduct(int slab, InnerProduct.Rows y, DenseMatrix d) {
        int rows = rows(slab);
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
        int rows = rows(slab);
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
                            slab * SLAB,
                            size);
        }
    }

    /** B U. */
    DenseMatrix times(DenseMatrix u, Runnable heartbeat) {
        DenseMatrix product = new DenseMatrix(size, u.numColumns());
        for (int slab = 0; slab < slabs.length; slab++) {
            heartbeat.run();
            addProduct(slab, 1, u, product.getData());
        }
        return product;
    }

    /** Replaces B by B U, for a U that is not wide. */
    void rotate(DenseMatrix u, Runnable heartbeat) {
        int kept = u.numColumns();
        if (scratch.length < rows(0) * kept) {
            scratch = new double[rows(0) * capacity];
        }
        for (int slab = 0; slab < slabs.length && kept > 0; slab++) {
            heartbeat.run();
            int rows = rows(slab);
            Backend.blas()
                    .dgemm("N", "N", rows, kept, columns, 1, slabs[slab], rows, u.getData(), columns, 0, scratch, rows);
            System.arraycopy(scratch, 0, slabs[slab], 0, rows * kept);
        }
        columns = kept;
    }
}
