package dev.romstack.sparse.internal;

import dev.romstack.api.LinearSolver;
import no.uib.cipr.matrix.DenseMatrix;
import org.jspecify.annotations.Nullable;

/** Carries the columns of MTJ matrices to an {@link Inverse} and back, a batch at a time. */
final class RightHandSides implements LinearSolver.Factors, LinearSolver.ComplexFactors {
    private static final int WIDEST_BATCH = 64;
    private static final int BATCH_DOUBLES = 1 << 24;

    private final int size;
    private @Nullable Inverse inverse;
    private double[] batch = {};

    RightHandSides(Inverse inverse, int size) {
        this.inverse = inverse;
        this.size = size;
    }

    @Override
    public void solve(double[] b) {
        requireRows(b.length);
        open().solve(b);
    }

    @Override
    public void solve(DenseMatrix b) {
        solveParts(false, b);
    }

    @Override
    public void solveTransposed(DenseMatrix b) {
        solveParts(true, b);
    }

    @Override
    public void solve(DenseMatrix real, DenseMatrix imaginary) {
        solveParts(false, real, imaginary);
    }

    @Override
    public void solveTransposed(DenseMatrix real, DenseMatrix imaginary) {
        solveParts(true, real, imaginary);
    }

    @Override
    public void close() {
        if (inverse != null) {
            inverse.release();
            inverse = null;
        }
    }

    private void solveParts(boolean transposed, DenseMatrix... parts) {
        int columns = parts[0].numColumns();
        for (DenseMatrix part : parts) {
            requireRows(part.numRows());
            if (part.numColumns() != columns) {
                throw new IllegalArgumentException("the real and imaginary parts differ in their number of columns");
            }
        }
        int widest = Math.max(1, Math.min(WIDEST_BATCH, BATCH_DOUBLES / parts.length / Math.max(size, 1)));
        for (int first = 0; first < columns; first += widest) {
            int count = Math.min(widest, columns - first);
            if (batch.length < size * count * parts.length) {
                batch = new double[size * count * parts.length];
            }
            for (int part = 0; part < parts.length; part++) {
                pack(parts[part].getData(), first * size, count, part, parts.length);
            }
            open().solve(batch, count, transposed);
            for (int part = 0; part < parts.length; part++) {
                unpack(parts[part].getData(), first * size, count, part, parts.length);
            }
        }
    }

    private void pack(double[] columns, int offset, int count, int part, int width) {
        for (int row = 0; row < size; row++) {
            for (int c = 0; c < count; c++) {
                batch[(row * count + c) * width + part] = columns[offset + c * size + row];
            }
        }
    }

    private void unpack(double[] columns, int offset, int count, int part, int width) {
        for (int row = 0; row < size; row++) {
            for (int c = 0; c < count; c++) {
                columns[offset + c * size + row] = batch[(row * count + c) * width + part];
            }
        }
    }

    private Inverse open() {
        if (inverse == null) {
            throw new IllegalStateException("these factors were closed");
        }
        return inverse;
    }

    private void requireRows(int rows) {
        if (rows != size) {
            throw new IllegalArgumentException("the right-hand side has " + rows + " rows, not " + size);
        }
    }
}
