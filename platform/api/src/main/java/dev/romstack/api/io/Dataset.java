package dev.romstack.api.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.Matrix;

/**
 * An open file of named arrays. Arrays are decoded on request, so one that is never asked for may hold anything.
 * Failures are {@link dev.romstack.api.InputException}s that name the file and the variable.
 */
public interface Dataset extends AutoCloseable {
    /** The variables, in the file's order. A field of a struct is listed as {@code struct.field}. */
    List<String> names();

    /**
     * Reads a real array of any numeric or logical type: a {@code CompColMatrix} if stored sparse, else a
     * {@code DenseMatrix}. A one-dimensional array becomes a column, a scalar a 1 × 1 matrix.
     *
     * @param name one of {@link #names}
     */
    Matrix matrix(String name);

    /**
     * Reads the entries of the same array. Formats override this to read a sparse matrix of any width without
     * memory for its empty columns.
     */
    default Coordinates coordinates(String name) {
        return Coordinates.of(matrix(name));
    }

    /**
     * Finds the same array, for reading it in slices. Formats override this to learn the shape from a header, to read in
     * bounded memory, and to allow more than two dimensions.
     *
     * @param progress hears how much is done if that takes long, and may throw to stop it
     */
    default StoredArray array(String name, DoubleConsumer progress) {
        return StoredArray.of(matrix(name));
    }

    /**
     * Names who hears of doubts about an array whose entries are read, such as parts that were never written. A
     * dataset from {@link dev.romstack.api.Context#open} already tells the user.
     */
    default void warnTo(Consumer<String> listener) {}

    /** The document stored as {@link Variable.OfText} under this name, if there is one. */
    Optional<String> text(String name);

    @Override
    void close();
}
