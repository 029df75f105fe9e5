package dev.romstack.api;

import java.util.Arrays;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Assembles a sparse matrix from entries in any order. Entries at the same place are summed. */
public final class SparseBuilder {
    private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] values = new double[16];
    private int count;

    public SparseBuilder(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a value to the entry at the given place, counting from 0. */
    public void add(int row, int column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IndexOutOfBoundsException(
                    "entry (" + row + ", " + column + ") lies outside a " + rows + " x " + columns + " matrix");
        }
        if (count == values.length) {
            int capacity = (int) Math.min(MAX_ENTRIES, count + (count + 1L) / 2);
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rowOf[count] = row;
        columnOf[count] = column;
        values[count++] = value;
    }

    /** The matrix assembled so far. */
    public CompColMatrix build() {
        return build(columns);
    }

    /** The leading columns, which hold every entry. */
    CompColMatrix build(int width) {
        CompColMatrix matrix = new CompColMatrix(rows, width, pattern(width));
        int[] starts = matrix.getColumnPointers();
        int[] rowIndices = matrix.getRowIndices();
        double[] data = matrix.getData();
        for (int k = 0; k < count; k++) {
            data[Arrays.binarySearch(rowIndices, starts[columnOf[k]], starts[columnOf[k] + 1], rowOf[k])] += values[k];
        }
        return matrix;
    }

    /** The distinct rows of each column, ascending. */
    private int[][] pattern(int width) {
        int[] sizes = new int[width];
        for (int k = 0; k < count; k++) {
            sizes[columnOf[k]]++;
        }
        int[] none = {};
        int[][] pattern = new int[width][];
        Arrays.setAll(pattern, column -> sizes[column] == 0 ? none : new int[sizes[column]]);
        for (int k = 0; k < count; k++) {
            pattern[columnOf[k]][--sizes[columnOf[k]]] = rowOf[k];
        }
        Arrays.setAll(pattern, column -> sortedDistinct(pattern[column]));
        return pattern;
    }

    private static int[] sortedDistinct(int[] indices) {
        Arrays.sort(indices);
        int kept = 0;
        for (int index : indices) {
            if (kept == 0 || index != indices[kept - 1]) {
                indices[kept++] = index;
            }
        }
        return kept == indices.length ? indices : Arrays.copyOf(indices, kept);
    }
}
