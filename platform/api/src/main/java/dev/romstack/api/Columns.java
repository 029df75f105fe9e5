package dev.romstack.api;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** A matrix that is used one column at a time. Full columns skip the row indices, so dense ones lose no speed. */
final class Columns {
    private final int height;
    private final int[] starts;
    private final int[] rows;
    private final double[] values;

    private Columns(int height, int[] starts, int[] rows, double[] values) {
        this.height = height;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    /** Shares the arrays of the matrix, whose rows ascend within each column. */
    static Columns of(CompColMatrix matrix) {
        return new Columns(matrix.numRows(), matrix.getColumnPointers(), matrix.getRowIndices(), matrix.getData());
    }

    /** Shares the array of the matrix. */
    static Columns of(DenseMatrix matrix) {
        int[] starts = new int[matrix.numColumns() + 1];
        Arrays.setAll(starts, column -> column * matrix.numRows());
        return new Columns(matrix.numRows(), starts, new int[0], matrix.getData());
    }

    int height() {
        return height;
    }

    int count() {
        return starts.length - 1;
    }

    /** The number of stored entries in a column. */
    int size(int column) {
        return starts[column + 1] - starts[column];
    }

    /** The row of a column's k-th stored entry. */
    int row(int column, int k) {
        return size(column) == height ? k : rows[starts[column] + k];
    }

    double value(int column, int k) {
        return values[starts[column] + k];
    }

    double dot(int column, double[] x) {
        int start = starts[column];
        int end = starts[column + 1];
        double sum = 0;
        if (end - start == height) {
            for (int row = 0; row < height; row++) {
                sum += values[start + row] * x[row];
            }
        } else {
            for (int k = start; k < end; k++) {
                sum += values[k] * x[rows[k]];
            }
        }
        return sum;
    }

    /** Adds a multiple of a column to the vector that begins at the offset. */
    void addTo(int column, double factor, double[] sum, int offset) {
        int start = starts[column];
        int end = starts[column + 1];
        if (end - start == height) {
            for (int row = 0; row < height; row++) {
                sum[offset + row] += factor * values[start + row];
            }
        } else {
            for (int k = start; k < end; k++) {
                sum[offset + rows[k]] += factor * values[k];
            }
        }
    }

    /** The columns from {@code from} up to {@code to}. */
    DenseMatrix dense(int from, int to) {
        DenseMatrix block = new DenseMatrix(height, to - from);
        for (int column = from; column < to; column++) {
            addTo(column, 1, block.getData(), (column - from) * height);
        }
        return block;
    }

    /** The product of a matrix and the columns from {@code from} up to {@code to}. */
    DenseMatrix leftMultiplied(Columns left, int from, int to) {
        DenseMatrix product = new DenseMatrix(left.height, to - from);
        for (int column = from; column < to; column++) {
            for (int k = 0; k < size(column); k++) {
                left.addTo(row(column, k), value(column, k), product.getData(), (column - from) * left.height);
            }
        }
        return product;
    }

    /** The chosen columns as the columns, or else the rows, of a matrix that is sparse unless they are all full. */
    Matrix select(int[] chosen, boolean asRows) {
        int rowCount = asRows ? chosen.length : height;
        int columnCount = asRows ? height : chosen.length;
        if (Arrays.stream(chosen).allMatch(column -> size(column) == height)) {
            DenseMatrix dense = new DenseMatrix(rowCount, columnCount);
            visit(chosen, asRows, dense::set);
            return dense;
        }
        SparseBuilder sparse = new SparseBuilder(rowCount, columnCount);
        visit(chosen, asRows, sparse::add);
        return sparse.build();
    }

    private void visit(int[] chosen, boolean transposed, Entries.Visitor visitor) {
        for (int place = 0; place < chosen.length; place++) {
            for (int k = 0; k < size(chosen[place]); k++) {
                int row = row(chosen[place], k);
                visitor.accept(transposed ? place : row, transposed ? row : place, value(chosen[place], k));
            }
        }
    }

    /** Column j is the unit vector of the j-th given row. */
    static Columns units(int height, int[] rows) {
        int[] starts = new int[rows.length + 1];
        Arrays.setAll(starts, column -> column);
        double[] ones = new double[rows.length];
        Arrays.fill(ones, 1);
        return new Columns(height, starts, rows, ones);
    }
}
