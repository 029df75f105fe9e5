package dev.romstack.linalg;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Slabs.Scratch;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The inner product xᵀ M y on blocks of columns, each of {@link #size} values. M X is formed one slab of rows at a
 * time, so it stays in the cache and takes no memory of the size of X.
 */
final class InnerProduct {
    final int size;
    final Slabs slabs;

    /** Null for the identity. */
    private final double @Nullable [] diagonal;

    /** Dense or in compressed columns; null if M is diagonal. */
    private final @Nullable Matrix full;

    /** Some rows of a block of columns. */
    @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
    record Rows(double[] data, int offset, int stride) {}

    InnerProduct(int size, Optional<Matrix> mass, Runnable heartbeat) {
        this.size = size;
        slabs = new Slabs(size, heartbeat);
        if (mass.isEmpty()) {
            diagonal = null;
            full = null;
            return;
        }
        Matrix matrix = mass.get();
        if (matrix.numRows() != size || matrix.numColumns() != size) {
            throw new InputException("The mass matrix is " + matrix.numRows() + " x " + matrix.numColumns()
                    + ", but a snapshot has " + size + " values.");
        }
        double[] entries = new double[size];
        boolean[] coupled = {false};
        Entries.forEach(matrix, (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw new InputException("The mass matrix holds " + value + " in row " + (row + 1) + ".");
            }
            if (row == column) {
                entries[row] = value;
            } else {
                coupled[0] |= value != 0;
            }
        });
        for (double entry : entries) {
            if (entry <= 0) {
                throw indefinite();
            }
        }
        diagonal = entries;
        full = coupled[0] ? denseOrCompressed(matrix) : null;
    }

    static InputException indefinite() {
        return new InputException("The mass matrix is not positive definite: it gives some state a squared norm"
                + " that is not positive. Check its signs, and its rows for boundary conditions.");
    }

    boolean isDiagonal() {
        return full == null;
    }

    double diagonal(int row) {
        return diagonal == null ? 1 : diagonal[row];
    }

    /** One slab of M X, valid until the scratch is used again. */
    Rows times(double[] x, int columns, int slab, Scratch scratch) {
        int first = slab * Slabs.ROWS;
        int rows = slabs.rows(slab);
        if (diagonal == null) {
            return new Rows(x, first, size);
        }
        double[] y = scratch.ofLength(rows * columns);
        if (full instanceof DenseMatrix dense) {
            Backend.blas()
                    .dgemm("N", "N", rows, columns, size, 1, dense.getData(), first, size, x, 0, size, 0, y, 0, rows);
            return new Rows(y, 0, rows);
        }
        for (int j = 0; j < columns; j++) {
            if (full instanceof CompColMatrix sparse) {
                gather(sparse, first, rows, x, j * size, y, j * rows);
            } else {
                scale(diagonal, first, rows, x, j * size, y, j * rows);
            }
        }
        return new Rows(y, 0, rows);
    }

    /**
     * trace(Xᵀ M X) after a change to X.
     *
     * @param change made to each slab first. With a diagonal M, the slab is then measured while it is in the cache.
     */
    double squaresAfter(Slabs.Task change, double[] x, int columns) {
        if (!isDiagonal()) {
            slabs.forEach(change);
        }
        DenseMatrix sum = slabs.sum(1, 1, (slab, scratch, term) -> {
            if (isDiagonal()) {
                change.run(slab, scratch);
            }
            Rows y = times(x, columns, slab, scratch);
            for (int j = 0; j < columns; j++) {
                int from = slab * Slabs.ROWS + j * size;
                term.add(0, 0, Backend.blas().ddot(slabs.rows(slab), x, from, 1, y.data, y.offset + j * y.stride, 1));
            }
        });
        return sum.get(0, 0);
    }

    /** Xᵀ M X. */
    DenseMatrix gram(double[] x, int k) {
        return slabs.sum(k, k, (slab, scratch, term) -> {
            Rows y = times(x, k, slab, scratch);
            int first = slab * Slabs.ROWS;
            Backend.blas()
                    .dgemm(
                            "T",
                            "N",
                            k,
                            k,
                            slabs.rows(slab),
                            1,
                            x,
                            first,
                            size,
                            y.data,
                            y.offset,
                            y.stride,
                            1,
                            term.getData(),
                            0,
                            k);
        });
    }

    /** The largest entry of Xᵀ M X - I in magnitude; NaN if one is. */
    double defect(DenseMatrix x) {
        double largest = 0;
        for (double value : Dense.shifted(gram(x.getData(), x.numColumns()), -1).getData()) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Refuses M if the squared norm of a unit combination of these columns is more negative than rounding explains. */
    void requireNotNegative(double square, double[] x, int columns) {
        if (square >= 0) {
            return;
        }
        double scale = 0;
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < size; i++) {
                scale += diagonal(i) * x[i + j * size] * x[i + j * size];
            }
        }
        if (square < -1e-12 * scale) {
            throw indefinite();
        }
    }

    /** Whether the {@link #signature} is that of this M, up to rounding. */
    boolean matches(double signature) {
        return Math.abs(signature - signature()) <= 1e-12 * Math.abs(signature);
    }

    /** pᵀ M p for a fixed irregular p, which tells mass matrices apart however they are stored. */
    double signature() {
        double[] probe = new double[size];
        for (int i = 0; i < size; i++) {
            probe[i] = 1 + (((i + 1) * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
        }
        return gram(probe, 1).get(0, 0);
    }

    private static void scale(double[] factors, int first, int rows, double[] x, int from, double[] y, int to) {
        for (int i = 0; i < rows; i++) {
            y[to + i] = factors[first + i] * x[from + first + i];
        }
    }

    /** M is symmetric, so its columns serve as rows. */
    private static void gather(CompColMatrix matrix, int first, int rows, double[] x, int from, double[] y, int to) {
        int[] starts = matrix.getColumnPointers();
        int[] indices = matrix.getRowIndices();
        double[] values = matrix.getData();
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
                sum += values[k] * x[from + indices[k]];
            }
            y[to + i] = sum;
        }
    }

    private static Matrix denseOrCompressed(Matrix matrix) {
        if (matrix instanceof DenseMatrix || matrix instanceof CompColMatrix) {
            return matrix;
        }
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, builder::add);
        return builder.build();
    }
}
