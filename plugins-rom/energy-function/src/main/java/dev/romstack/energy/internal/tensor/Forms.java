package dev.romstack.energy.internal.tensor;

/** Several homogeneous polynomials of one degree, whose tiles are made when they are needed. */
public interface Forms {
    int degree();

    int count();

    /** A source of tiles for one thread. */
    Reader reader();

    /** Makes tiles, and owns the memory for that. */
    @FunctionalInterface
    interface Reader {
        /** Writes the tile with these ascending blocks: a column for each polynomial, a stride apart. */
        void read(int[] tuple, double[] target, int offset, int stride);
    }
}
