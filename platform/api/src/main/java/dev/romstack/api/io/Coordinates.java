package dev.romstack.api.io;

import dev.romstack.api.Entries;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;

/**
 * A sparse matrix as a list of entries, whose memory does not depend on its width: a polynomial term is n × nᵖ. Entries
 * at one place add up. Indices count from 0.
 */
public final class Coordinates {
    private final int rows;
    private final long columns;
    private int[] rowOf = new int[16];
    private long[] columnOf = new long[16];
    private double[] values = new double[16];
    private int count;

    public Coordinates(int rows, long columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** The nonzero entries of a matrix. */
    public static Coordinates of(Matrix matrix) {
        Coordinates entries = new Coordinates(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                entries.add(row, column, value);
            }
        });
        return entries;
    }

    /** Appends an entry. */
    public void add(int row, long column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IndexOutOfBoundsException(
                    "entry (" + row + ", " + column + ") lies outside a " + rows + " x " + columns + " matrix");
        }
        if (count == values.length) {
            int capacity = (int) Math.min(Integer.MAX_VALUE - 8, count + count / 2L);
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rowOf[count] = row;
        columnOf[count] = column;
        values[count++] = value;
    }

    public int rows() {
        return rows;
    }

    public long columns() {
        return columns;
    }

    /** The number of entries. */
    public int count() {
        return count;
    }

    public int row(int entry) {
        return rowOf[entry];
    }

    public long column(int entry) {
        return columnOf[entry];
    }

    public double value(int entry) {
        return values[entry];
    }
}
