package dev.romstack.pod.internal.analysis;

import dev.romstack.api.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The times of all snapshots in a basis: those of the saved bases, then the new ones. */
final class Timeline {
    static final String VARIABLE = "times";

    private final List<double[]> parts = new ArrayList<>();
    private boolean incomplete;
    private long count;

    void append(long snapshots, Optional<double[]> times) {
        count += snapshots;
        times.filter(values -> values.length == snapshots).ifPresentOrElse(parts::add, () -> incomplete = true);
    }

    long count() {
        return count;
    }

    /** Empty unless every snapshot has a time. Warns if only some have, as their weights then do not compare. */
    Optional<double[]> times(Context context) {
        if (incomplete && !parts.isEmpty()) {
            context.warn(
                    "Only some of the saved and new snapshots have times. Those weigh their time steps, and the others"
                            + " weigh 1 each. Give times for all or for none.");
        }
        return incomplete
                ? Optional.empty()
                : Optional.of(parts.stream().flatMapToDouble(Arrays::stream).toArray());
    }
}
