package dev.romstack.sparse.internal;

/** Triangular factors of an equilibrated matrix, with the evidence on how far to trust them. */
interface Decomposition extends Inverse {
    /** About the largest term of the product of the factors. The backward error is proportional to it. */
    double growth();

    double smallestPivot();

    /** The column of the smallest pivot. */
    int weakestUnknown();
}
