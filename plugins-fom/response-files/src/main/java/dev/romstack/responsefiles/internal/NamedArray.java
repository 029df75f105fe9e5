package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * An array in a file, of which only the shape has been read.
 *
 * @param task what progress calls the reading of it
 */
record NamedArray(String place, StoredArray stored, String task, Context context) {
    private static final int MAX_VALUES = Integer.MAX_VALUE - 8;

    /** The response is copied as it is read, and its method needs room too. */
    private static final int BYTES_PER_HELD_VALUE = 4 * Double.BYTES;

    int dimensions() {
        return stored.shape().size();
    }

    /** 1 beyond the last dimension. */
    int side(int dimension) {
        return dimension < dimensions() ? stored.shape().get(dimension) : 1;
    }

    long entries() {
        return stored.shape().stream().mapToLong(side -> side).reduce(1, (a, b) -> a * b);
    }

    boolean isVector() {
        return stored.shape().stream().filter(side -> side != 1).count() <= 1;
    }

    String size() {
        return stored.shape().stream().map(String::valueOf).collect(Collectors.joining(" x "));
    }

    StoredArray.Slices slices(Axis axis) {
        return stored.slices(axis, done -> context.progress(task, done));
    }

    /** The slices along the first index, one after another, each flattened as its format does it. */
    double[] values() {
        requireRoom("Thin it out.");
        double[] values = new double[(int) entries()];
        if (values.length > 0) {
            try (SnapshotSource.Reader reader = slices(Axis.FIRST).open(0)) {
                reader.read(new DenseMatrix(values.length / side(0), side(0), values, false));
            }
        }
        return values;
    }

    /** The matrices that the third index counts, in memory. */
    List<DenseMatrix> pages(String remedy) {
        requireRoom(remedy);
        List<DenseMatrix> pages = new ArrayList<>();
        try (SnapshotSource.Reader reader = slices(Axis.LAST).open(0)) {
            while (pages.size() < side(2)) {
                context.progress(task, (double) pages.size() / side(2));
                DenseMatrix slice = new DenseMatrix(side(0) * side(1), 1);
                reader.read(slice);
                pages.add(page(slice.getData()));
            }
        }
        return pages;
    }

    private DenseMatrix page(double[] slice) {
        if (!stored.isRowMajor()) {
            return new DenseMatrix(side(0), side(1), slice, false);
        }
        DenseMatrix page = new DenseMatrix(side(0), side(1));
        new DenseMatrix(side(1), side(0), slice, false).transpose(page);
        return page;
    }

    private void requireRoom(String remedy) {
        if (entries() > MAX_VALUES) {
            throw refuse(
                    "an array of " + size() + " exceeds the limit of " + MAX_VALUES + " values in memory. " + remedy);
        }
        Memory.require((double) BYTES_PER_HELD_VALUE * entries(), place + ": an array of " + size(), remedy);
    }

    /** Takes whole sentences, the first starting in lower case: the cause, then the remedy. */
    InputException refuse(String sentences) {
        return new InputException(place + ": " + sentences);
    }
}
