package dev.romstack.api.io;

import java.util.List;
import java.util.function.Supplier;
import no.uib.cipr.matrix.Matrix;

/** A named value to be written to a file. */
public sealed interface Variable {
    String name();

    /** A dense or sparse matrix. */
    record OfMatrix(String name, Matrix value) implements Variable {}

    /**
     * A sparse matrix that may be far wider than it has entries.
     *
     * @param substitute the same content as other variables, for a format that cannot hold so many columns
     */
    record OfCoordinates(String name, Coordinates value, Supplier<List<Variable>> substitute) implements Variable {}

    /** A one-dimensional array; a column in formats that know only matrices. */
    @SuppressWarnings("ArrayRecordComponent") // Shared like the matrices, never compared.
    record OfVector(String name, double[] value) implements Variable {}

    /**
     * A complex array of any number of dimensions. Only an analysis gives one, to the format that its file name selects.
     *
     * @param values the real and the imaginary part of each entry in turn; the first index runs fastest
     */
    @SuppressWarnings("ArrayRecordComponent") // Shared like the matrices, never compared.
    record OfComplexArray(String name, int[] shape, double[] values) implements Variable {}

    /** One number. */
    record OfScalar(String name, double value) implements Variable {}

    /** A small document, named like a file: {@code manifest.json}. */
    record OfText(String name, String value) implements Variable {}
}
