package dev.romstack.formats.internal;

import dev.romstack.api.Memory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import no.uib.cipr.matrix.DenseMatrix;

/** The size of a matrix within the limits of all readers, with the checks that come before any allocation. */
record Shape(int rows, int columns) {
    static final int MAX_SIDE = 100_000_000;
    static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

    /** Deflate cannot compress better than this, which bounds what a compressed stream can really hold. */
    static final int MAX_INFLATION = 1032;

    /** No dimensions mean a scalar, and one means a column. Further sides of length 1 do not count. */
    static Shape of(Place place, long... dimensions) {
        if (Arrays.stream(dimensions).skip(2).anyMatch(side -> side != 1)) {
            throw place.refuse("it has " + dimensions.length + " dimensions (" + text(dimensions)
                    + "), but a matrix has two. Save one two-dimensional slice of it.");
        }
        if (Arrays.stream(dimensions).anyMatch(side -> side < 0 || side > MAX_SIDE)) {
            throw place.refuse("its header claims a size of " + text(dimensions) + ", but the limit is " + MAX_SIDE
                    + " rows or columns. If that is not its size, the file is damaged: save it again.");
        }
        return new Shape(
                dimensions.length > 0 ? (int) dimensions[0] : 1, dimensions.length > 1 ? (int) dimensions[1] : 1);
    }

    long entries() {
        return (long) rows * columns;
    }

    /** Refuses a header that claims more bytes than can be there. */
    void requireStored(Place place, double claimed, double available) {
        if (claimed > available) {
            throw place.refuse(String.format(
                    Locale.ROOT,
                    "its header claims a size of %s, which takes %.0f bytes, but at most %.0f are there. "
                            + "The file is truncated or damaged: save or copy it again.",
                    this,
                    claimed,
                    available));
        }
    }

    /** A matrix of zeros, if it fits in memory. */
    DenseMatrix allocate(Place place) {
        String remedy = "If it is mostly zeros, save it as a sparse matrix.";
        if (entries() > MAX_ENTRIES) {
            throw place.refuse(
                    "a dense matrix of " + this + " exceeds the limit of " + MAX_ENTRIES + " entries. " + remedy);
        }
        Memory.require(8.0 * entries(), place + ": a dense matrix of " + this, remedy);
        return new DenseMatrix(rows, columns);
    }

    private static String text(long... dimensions) {
        return Place.shown(Arrays.stream(dimensions).mapToObj(Long::toString).collect(Collectors.joining(" x ")));
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }
}
