package dev.romstack.api.io;

import no.uib.cipr.matrix.Matrix;

/** A named value to be written to a file. */
public sealed interface Variable {
    String name();

    /** A dense or sparse matrix. */
    record OfMatrix(String name, Matrix value) implements Variable {}

    /** A one-dimensional array; a column in formats that know only matrices. */
    @SuppressWarnings("ArrayRecordComponent") // Shared like the matrices, never compared.
    record OfVector(String name, double[] value) implements Variable {}

    /** One number. */
    record OfScalar(String name, double value) implements Variable {}

    /** A small document, named like a file: {@code manifest.json}. */
    record OfText(String name, String value) implements Variable {}
}
