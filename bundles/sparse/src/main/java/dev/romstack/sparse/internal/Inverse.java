package dev.romstack.sparse.internal;

/** Applies the inverse of a real or complex matrix. */
interface Inverse {
    /** Overwrites {@code count} vectors, stored row by row: the numbers that belong to one unknown are adjacent. */
    void solve(double[] x, int count, boolean transposed);

    /** Overwrites one real vector, as cheaply as is safe. */
    default void solve(double[] x) {
        solve(x, 1, false);
    }

    /** Hands the memory on to later factorisations. */
    default void release() {}
}
