package dev.romstack.formats.internal;

import dev.romstack.api.Memory;

/** The size of a sparse matrix, which may be as wide as a polynomial term. */
record SparseShape(int rows, long columns) {
    /** Indices pass through doubles, which tell no more columns apart. */
    private static final long MAX_COLUMNS = (1L << 53) - 1;

    /** Indices and values as read, their list, the triplets of the builder while it grows, and the result. */
    private static final int BYTES_PER_ENTRY = 80;

    static SparseShape of(Place place, long... dimensions) {
        if (dimensions.length != 2 || dimensions[0] < 0 || dimensions[0] > Shape.MAX_SIDE || dimensions[1] < 0) {
            Shape shape = Shape.of(place, dimensions);
            return new SparseShape(shape.rows(), shape.columns());
        }
        if (dimensions[1] > MAX_COLUMNS) {
            throw place.refuse("its header claims a size of " + dimensions[0] + " x " + dimensions[1]
                    + ", but a sparse matrix must have fewer than 2^53 columns. Save a polynomial term so wide in "
                    + "factored form (F3_out, F3_in1, ...).");
        }
        return new SparseShape((int) dimensions[0], dimensions[1]);
    }

    /** Checks that so many stored entries can be read. */
    void requireFits(Place place, long stored) {
        String matrix = "a sparse matrix of " + this + " with " + stored + " entries";
        if (stored > Shape.MAX_ENTRIES) {
            throw place.refuse(matrix + " exceeds the limit of " + Shape.MAX_ENTRIES
                    + " entries. If that is not its size, the file is damaged: save it again.");
        }
        Memory.require((double) BYTES_PER_ENTRY * stored, place + ": " + matrix, "");
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }
}
