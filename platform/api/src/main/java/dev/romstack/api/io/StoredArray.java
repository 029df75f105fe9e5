package dev.romstack.api.io;

import dev.romstack.api.SnapshotSource;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.Matrix;

/**
 * A real array of any size that is read slice by slice. It holds no open file, and outlives the {@link Dataset} that it
 * came from.
 */
public interface StoredArray {
    /** The index that numbers the slices: those of a matrix are its rows or its columns. */
    enum Axis {
        FIRST,
        LAST
    }

    /** The slices along one axis. */
    @FunctionalInterface
    interface Slices {
        /** Starts at this slice, counting from 0. Each slice fills one column of a block. */
        SnapshotSource.Reader open(int first);
    }

    /** The dimension along which, by the file's own account, time passes. */
    interface TimeAxis {
        /** Which of the sides it is, counting from 0. */
        int dimension();

        /** The variable of the same dataset that holds the times, if there is one. */
        Optional<String> variable();

        /** Like {@link StoredArray#slices}, along this dimension. */
        Slices slices(DoubleConsumer progress);
    }

    /** The sides, at least one, as the program that wrote the array shows them. */
    List<Integer> shape();

    /** Whether a slice is flattened with its last index fastest, as in NumPy, or with its first, as in MATLAB. */
    boolean isRowMajor();

    /**
     * Prepares to read in bounded memory, which may take a pass over the data.
     *
     * @param progress hears how much of that pass is done, and may throw to stop it
     */
    Slices slices(Axis axis, DoubleConsumer progress);

    /** Empty if the file does not say which dimension is time. */
    default Optional<TimeAxis> timeAxis() {
        return Optional.empty();
    }

    /** Whether NaN stands for an entry that the file marks as missing, such as land in a model of the sea. */
    default boolean isMasked() {
        return false;
    }

    /** A view of a matrix in memory. */
    static StoredArray of(Matrix matrix) {
        return new HeldArray(matrix);
    }
}
