package dev.romstack.formats.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.StoredArray;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import no.uib.cipr.matrix.DenseMatrix;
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

    /** Compressed rows of dense blocks, which are the slices of a row-major array along its first axis. */
    static Decoded fromBlocks(Place place, SparseShape shape, double[] starts, double[] columns, StoredArray blocks) {
        List<Integer> sides = blocks.shape();
        if (sides.size() != 3
                || sides.get(1) == 0
                || sides.get(2) == 0
                || shape.rows() % sides.get(1) != 0
                || shape.columns() % sides.get(2) != 0) {
            throw malformed(place, shape, "its data, of " + new Extent(sides) + ", are not blocks that tile it");
        }
        int height = sides.get(1);
        int width = sides.get(2);
        shape.requireFits(place, Math.max(1L, sides.get(0)) * height * width);
        SparseArrays pattern = byRow(place, new SparseShape(shape.rows() / height, shape.columns() / width), columns);
        Arrays.stream(starts).forEach(pattern::pointer);
        pattern.requireComplete(sides.get(0));
        Coordinates entries = new Coordinates(shape.rows(), shape.columns());
        DenseMatrix block = new DenseMatrix(height * width, 1);
        double[] values = block.getData();
        try (SnapshotSource.Reader reader =
                blocks.slices(StoredArray.Axis.FIRST, done -> {}).open(0)) {
            for (int k = 0; k < pattern.assigned; k++) {
                if (!isIndex(columns[k], pattern.shape.columns())) {
                    throw malformed(place, shape, "there is a block in column " + text(columns[k]) + " of the blocks");
                }
                reader.read(block);
                for (int i = 0; i < values.length; i++) {
                    if (values[i] != 0) {
                        entries.add(
                                ((int) pattern.lines[k]) * height + i / width,
                                ((long) columns[k]) * width + i % width,
                                values[i]);
                    }
                }
            }
        }
        return new Decoded.Sparse(place, entries);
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
        requireComplete(values.length);
        return collect(place, shape, byColumn ? indices : lines, byColumn ? lines : indices, values, assigned);
    }

    private void requireComplete(int values) {
        long expected = 1 + (byColumn ? shape.columns() : shape.rows());
        if (pointers != expected) {
            throw malformed(place, shape, "there are " + pointers + " " + pointerName() + " instead of " + expected);
        }
        if (assigned > values) {
            throw badPointer(values, "the last is " + assigned);
        }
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
