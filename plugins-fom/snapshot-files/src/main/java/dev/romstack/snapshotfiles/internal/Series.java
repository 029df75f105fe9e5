package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import java.util.List;
import java.util.Optional;

/** Snapshots whose sizes are known, so that mass and times can be checked before any costly reading. */
interface Series {
    /** The sizes that an array has if it is read the other way, and the sentence that says how. */
    record Transposed(int order, int count, String advice) {}

    /** What messages call the snapshots as a whole. */
    String name();

    /** The sides of one snapshot. */
    List<Integer> shape();

    /** Whether a snapshot is flattened with its last index fastest. */
    boolean isRowMajor();

    int count();

    SnapshotSource prepare(Context context);

    default int order() {
        return shape().stream().reduce(1, Math::multiplyExact);
    }

    /** Whether the components of a cell are known to be neighbours, though the shape does not show them. */
    default boolean isCellByCell() {
        return false;
    }

    /** Whether NaN stands for a value that the file marks as missing. */
    default boolean isMasked() {
        return false;
    }

    default Optional<Transposed> transposed() {
        return Optional.empty();
    }

    /** Times that are part of the data. */
    default Optional<Reference> ownTimes() {
        return Optional.empty();
    }
}
