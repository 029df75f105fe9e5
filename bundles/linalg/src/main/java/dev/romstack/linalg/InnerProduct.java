package dev.romstack.linalg;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.blas.Backend;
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
    static final int SLAB = 4096;

    final int size;

    /** Null for the identity. */
    private final double @Nullable [] diagonal;

    /** Dense or in compressed columns; null if M is diagonal. */
    private final @Nullable Matrix full;

    private double[] scratch = new double[0];

    /** Some rows of a block of columns. */
    @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
    record Rows(double[] data, int offset, int stride) {}

    InnerProduct(int size, Optional<Matrix> mass) {
        this.size = size;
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

    /** Rows of M X, valid until the next call. */
    Rows times(double[] x, int columns, int first, int rows) {
        if (diagonal == null) {
            return new Rows(x, first, size);
        }
        if (scratch.length < rows * columns) {
            scratch = new double[rows * columns];
        }
        if (full instanceof DenseMatrix dense) {
            Backend.blas()
                    .dgemm(
                            "N",
                            "N",
                            rows,
                            columns,
                            size,
                            1,
                            dense.getData(),
                            first,
                            size,
                            x,
                            0,
                            size,
                            0,
                            scratch,
                            0,
                            rows);
            return new Rows(scratch, 0, rows);
        }
        for (int j = 0; j < columns; j++) {
            if (full instanceof CompColMatrix sparse) {
                gather(sparse, x, j * size, first, rows, j * rows);
            } else {
                scale(diagonal, x, j * size, first, rows, j * rows);
            }
        }
        return new Rows(scratch, 0, rows);
    }

    /** The share of these rows in trace(Xᵀ M X). */
    double squares(double[] x, int columns, int first, int rows) {
        Rows product = times(x, columns, first, rows);
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += Backend.blas()
                    .ddot(rows, x, first + j * size, 1, product.data, product.offset + j * product.stride, 1);
        }
        return sum;
    }

    /** Xᵀ M X. */
    DenseMatrix gram(double[] x, int columns, Runnable heartbeat) {
        DenseMatrix gram = new DenseMatrix(columns, columns);
        for (int first = 0; first < size && columns > 0; first += SLAB) {
            heartbeat.run();
            int rows = Math.min(SLAB, size - first);
            Rows y = times(x, columns, first, rows);
            Backend.blas()
                    .dgemm(
                            "T",
                            "N",
                            columns,
                            columns,
                            rows,
                            1,
                            x,
                            first,
                            size,
                            y.data,
                            y.offset,
                            y.stride,
                            1,
                            gram.getData(),
                            0,
                            columns);
        }
        return gram;
    }

    /** The largest entry of Xᵀ M X - I in magnitude; NaN if one is. */
    double defect(DenseMatrix x, Runnable heartbeat) {
        double largest = 0;
        for (double value :
                Dense.shifted(gram(x.getData(), x.numColumns(), heartbeat), -1).getData()) {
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
        double sum = 0;
        for (int first = 0; first < size; first += SLAB) {
            sum += squares(probe, 1, first, Math.min(SLAB, size - first));
        }
        return sum;
    }

    private void scale(double[] factors, double[] x, int from, int first, int rows, int to) {
        double[] target = scratch;
        for (int i = 0; i < rows; i++) {
            target[to + i] = factors[first + i] * x[from + first + i];
        }
    }

    /** M is symmetric, so its columns serve as rows. */
    private void gather(CompColMatrix matrix, double[] x, int from, int first, int rows, int to) {
        int[] starts = matrix.getColumnPointers();
        int[] indices = matrix.getRowIndices();
        double[] values = matrix.getData();
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
                sum += values[k] * x[from + indices[k]];
            }
            scratch[to + i] = sum;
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
