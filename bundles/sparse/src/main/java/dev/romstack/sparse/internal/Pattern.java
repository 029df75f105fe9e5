package dev.romstack.sparse.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** The places of a square matrix's entries, by columns, with ascending rows in each. */
final class Pattern {
    static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    final int size;
    final int[] starts;
    final int[] rows;

    Pattern(int[] starts, int[] rows) {
        this.size = starts.length - 1;
        this.starts = starts;
        this.rows = rows;
    }

    static Pattern full(int size) {
        int[] starts = new int[size + 1];
        int[] rows = new int[size * size];
        for (int column = 0; column < size; column++) {
            starts[column + 1] = starts[column] + size;
            for (int row = 0; row < size; row++) {
                rows[starts[column] + row] = row;
            }
        }
        return new Pattern(starts, rows);
    }

    static Pattern diagonal(int size) {
        return new Pattern(
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray());
    }

    /** The places that a matrix stores, zeros included. */
    static Pattern of(Matrix matrix) {
        if (matrix instanceof CompColMatrix sparse) {
            return new Pattern(
                    sparse.getColumnPointers().clone(), sparse.getRowIndices().clone());
        }
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, builder::add);
        return of(builder.build());
    }

    int entries() {
        return starts[size];
    }

    boolean isFull() {
        return entries() == (long) size * size;
    }

    /** The index of an entry, negative if there is none. */
    int find(int row, int column) {
        return Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
    }

    Pattern union(Pattern other) {
        int[] united = new int[size + 1];
        int[] merged = new int[Math.addExact(entries(), other.entries())];
        for (int column = 0; column < size; column++) {
            united[column + 1] = merge(other, column, merged, united[column]);
        }
        return united[size] == entries() ? this : new Pattern(united, Arrays.copyOf(merged, united[size]));
    }

    private int merge(Pattern other, int column, int[] merged, int start) {
        int count = start;
        int theirs = other.starts[column];
        int end = other.starts[column + 1];
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            while (theirs < end && other.rows[theirs] <= rows[k]) {
                int row = other.rows[theirs++];
                if (row != rows[k]) {
                    merged[count++] = row;
                }
            }
            merged[count++] = rows[k];
        }
        System.arraycopy(other.rows, theirs, merged, count, end - theirs);
        return count + end - theirs;
    }

    /** The entries of a matrix in this pattern's order. It must be zero elsewhere. */
    double[] valuesOf(Matrix matrix) {
        if (matrix.numRows() != size || matrix.numColumns() != size) {
            throw new IllegalArgumentException(
                    "the matrix is " + matrix.numRows() + " x " + matrix.numColumns() + ", not " + size + " x " + size);
        }
        if (matrix instanceof DenseMatrix dense && isFull()) {
            return dense.getData().clone();
        }
        if (matrix instanceof CompColMatrix sparse
                && Arrays.equals(sparse.getColumnPointers(), starts)
                && Arrays.equals(sparse.getRowIndices(), rows)) {
            return sparse.getData().clone();
        }
        double[] values = new double[entries()];
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                int place = find(row, column);
                if (place < 0) {
                    throw new IllegalArgumentException(
                            "entry (" + row + ", " + column + ") lies outside the pattern that was analysed");
                }
                values[place] = value;
            }
        });
        return values;
    }
}
