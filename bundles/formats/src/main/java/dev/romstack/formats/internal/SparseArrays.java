package dev.romstack.formats.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.Locale;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Builds sparse matrices from index arrays that nobody has checked yet. Indices count from 0; duplicates are summed. */
final class SparseArrays {
    private final Place place;
    private final Shape shape;
    private final SparseBuilder builder;

    private SparseArrays(Place place, Shape shape, int stored) {
        shape.requireSparseFits(place, stored);
        this.place = place;
        this.shape = shape;
        this.builder = new SparseBuilder(shape.rows(), shape.columns());
    }

    /** From compressed columns. Indices and values may have unused room at their ends. */
    static CompColMatrix byColumn(Place place, Shape shape, double[] starts, double[] rows, double[] values) {
        return new SparseArrays(place, shape, values.length).compressed(true, starts, rows, values);
    }

    /** From compressed rows. */
    static CompColMatrix byRow(Place place, Shape shape, double[] starts, double[] columns, double[] values) {
        return new SparseArrays(place, shape, values.length).compressed(false, starts, columns, values);
    }

    static CompColMatrix fromTriplets(Place place, Shape shape, double[] rows, double[] columns, double[] values) {
        SparseArrays arrays = new SparseArrays(place, shape, values.length);
        if (rows.length != values.length || columns.length != values.length) {
            throw arrays.malformed("there are " + rows.length + " row indices and " + columns.length
                    + " column indices for " + values.length + " values");
        }
        for (int k = 0; k < values.length; k++) {
            arrays.add(rows[k], columns[k], values[k]);
        }
        return arrays.builder.build();
    }

    /** Any matrix as compressed columns, for writing. Stored zeros go: Octave compares wrongly if there are any. */
    static CompColMatrix compress(Matrix matrix) {
        if (matrix instanceof CompColMatrix compressed
                && Arrays.stream(compressed.getData()).allMatch(value -> value != 0)) {
            return compressed;
        }
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value);
            }
        });
        return builder.build();
    }

    private CompColMatrix compressed(boolean byColumn, double[] starts, double[] indices, double[] values) {
        int lines = byColumn ? shape.columns() : shape.rows();
        String pointers = byColumn ? "column pointers" : "row pointers";
        if (starts.length != lines + 1) {
            throw malformed("there are " + starts.length + " " + pointers + " instead of " + (lines + 1));
        }
        int stored = Math.min(indices.length, values.length);
        for (int line = 0; line <= lines; line++) {
            boolean ordered = line == 0 ? starts[0] == 0 : starts[line] >= starts[line - 1];
            if (!ordered || !isIndex(starts[line], stored + 1)) {
                throw malformed("the " + pointers + " must rise from 0 to at most " + stored + ", but number " + line
                        + " is " + text(starts[line]));
            }
        }
        for (int line = 0; line < lines; line++) {
            for (int k = (int) starts[line]; k < (int) starts[line + 1]; k++) {
                add(byColumn ? indices[k] : line, byColumn ? line : indices[k], values[k]);
            }
        }
        return builder.build();
    }

    private void add(double row, double column, double value) {
        if (!isIndex(row, shape.rows()) || !isIndex(column, shape.columns())) {
            throw malformed(
                    "there is an entry in row " + text(row) + ", column " + text(column) + " (counting from 0)");
        }
        builder.add((int) row, (int) column, value);
    }

    private static boolean isIndex(double value, int limit) {
        return value >= 0 && value < limit && value == (int) value;
    }

    private static String text(double index) {
        return index == Math.rint(index) ? String.format(Locale.ROOT, "%.0f", index) : Double.toString(index);
    }

    private InputException malformed(String cause) {
        return place.refuse("the indices of this sparse " + shape + " matrix are malformed: " + cause
                + ". Build the matrix anew and save it again.");
    }
}
