package dev.romstack.formats.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Coordinates;
import java.util.Arrays;
import java.util.Locale;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/**
 * Builds a sparse matrix from index arrays that nobody has checked yet. Indices count from 0. The pointers of compressed
 * columns or rows arrive one by one and are not kept, since a polynomial term has nᵖ of them.
 */
final class SparseArrays {
    private final Place place;
    private final SparseShape shape;
    private final boolean byColumn;
    private final double[] indices;

    /** For each entry, the column (or row) to which the pointers assign it. */
    private final double[] lines;

    private long pointers;
    private int assigned;

    private SparseArrays(Place place, SparseShape shape, boolean byColumn, double[] indices) {
        shape.requireFits(place, indices.length);
        this.place = place;
        this.shape = shape;
        this.byColumn = byColumn;
        this.indices = indices;
        this.lines = new double[indices.length];
    }

    /** Starts on compressed columns. Indices and values may have unused room at their ends. */
    static SparseArrays byColumn(Place place, SparseShape shape, double[] rows) {
        return new SparseArrays(place, shape, true, rows);
    }

    /** Starts on compressed rows. */
    static SparseArrays byRow(Place place, SparseShape shape, double[] columns) {
        return new SparseArrays(place, shape, false, columns);
    }

    static Decoded fromTriplets(Place place, SparseShape shape, double[] rows, double[] columns, double[] values) {
        shape.requireFits(place, values.length);
        if (rows.length != values.length || columns.length != values.length) {
            throw malformed(
                    place,
                    shape,
                    "there are " + rows.length + " row indices and " + columns.length + " column indices for "
                            + values.length + " values");
        }
        return collect(place, shape, rows, columns, values, values.length);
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

    /** Takes the next pointer. */
    void pointer(double start) {
        if (start != assigned) {
            if (pointers == 0 || start < assigned || !isIndex(start, indices.length + 1L)) {
                throw badPointer(indices.length, "number " + pointers + " is " + text(start));
            }
            Arrays.fill(lines, assigned, (int) start, (double) (pointers - 1));
            assigned = (int) start;
        }
        pointers++;
    }

    /** The number of entries according to the pointers so far. */
    int stored() {
        return assigned;
    }

    /** The matrix, after the last pointer. */
    Decoded withValues(double[] values) {
        long expected = 1 + (byColumn ? shape.columns() : shape.rows());
        if (pointers != expected) {
            throw malformed(place, shape, "there are " + pointers + " " + pointerName() + " instead of " + expected);
        }
        if (assigned > values.length) {
            throw badPointer(values.length, "the last is " + assigned);
        }
        return collect(place, shape, byColumn ? indices : lines, byColumn ? lines : indices, values, assigned);
    }

    private static Decoded collect(
            Place place, SparseShape shape, double[] rows, double[] columns, double[] values, int count) {
        Coordinates entries = new Coordinates(shape.rows(), shape.columns());
        for (int k = 0; k < count; k++) {
            if (!isIndex(rows[k], shape.rows()) || !isIndex(columns[k], shape.columns())) {
                throw malformed(
                        place,
                        shape,
                        "there is an entry in row " + text(rows[k]) + ", column " + text(columns[k])
                                + " (counting from 0)");
            }
            entries.add((int) rows[k], (long) columns[k], values[k]);
        }
        return new Decoded.Sparse(place, entries);
    }

    private static boolean isIndex(double value, long limit) {
        return value >= 0 && value < (double) limit && value == Math.rint(value);
    }

    private static String text(double index) {
        return index == Math.rint(index) ? String.format(Locale.ROOT, "%.0f", index) : Double.toString(index);
    }

    private String pointerName() {
        return byColumn ? "column pointers" : "row pointers";
    }

    private InputException badPointer(int limit, String fault) {
        return malformed(
                place, shape, "the " + pointerName() + " must rise from 0 to at most " + limit + ", but " + fault);
    }

    private static InputException malformed(Place place, SparseShape shape, String cause) {
        return place.refuse("the indices of this sparse " + shape + " matrix are malformed: " + cause
                + ". Build the matrix anew and save it again.");
    }
}
