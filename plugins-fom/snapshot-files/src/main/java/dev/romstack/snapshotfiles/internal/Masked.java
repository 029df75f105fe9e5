package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Snapshots in which the same values are always missing. Those count as zero, so they add nothing to any inner product,
 * and the modes keep the shape of the grid.
 */
final class Masked implements SnapshotSource {
    private final SnapshotSource source;
    private final BitSet missing = new BitSet();

    /** Takes the mask from the first snapshot. */
    Masked(SnapshotSource source, String name, Context context) {
        this.source = source;
        DenseMatrix first = new DenseMatrix(source.order(), 1);
        try (Reader reader = source.open(0)) {
            reader.read(first);
        }
        IntStream.range(0, order()).filter(i -> Double.isNaN(first.get(i, 0))).forEach(missing::set);
        if (missing.cardinality() == order()) {
            throw allMissing(0);
        }
        if (!missing.isEmpty()) {
            context.warn(name + ": " + missing.cardinality() + " of the " + order() + " values of each snapshot "
                    + (missing.cardinality() == 1 ? "is" : "are")
                    + " masked as missing, and left out. The modes are zero there.");
        }
    }

    boolean isMissing(int index) {
        return missing.get(index);
    }

    @Override
    public Reader open(int first) {
        Reader reader = source.open(first);
        return new Reader() {
            private int next = first;

            @Override
            public void read(DenseMatrix block) {
                reader.read(block);
                for (int column = 0; column < block.numColumns(); column++) {
                    clear(block.getData(), column * order(), next++);
                }
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }

    private void clear(double[] values, int start, int snapshot) {
        int order = order();
        for (int i = 0; i < order; i++) {
            boolean absent = Double.isNaN(values[start + i]);
            if (absent != missing.get(i)) {
                throw IntStream.range(start, start + order).allMatch(k -> Double.isNaN(values[k]))
                        ? allMissing(snapshot)
                        : changed(snapshot, i, absent);
            }
            if (absent) {
                values[start + i] = 0;
            }
        }
    }

    private InputException allMissing(int snapshot) {
        return new InputException(place(snapshot) + ": every value of this snapshot is masked as missing or is NaN. "
                + "Leave it out with a range of times (model.time_range), or remove it from the file.");
    }

    private InputException changed(int snapshot, int index, boolean absent) {
        return new InputException(place(snapshot) + ": value " + (index + 1) + " is "
                + (absent ? "missing (masked or NaN) here, but not" : "present here, but missing (masked or NaN)")
                + " in the first snapshot. The mask must not change in time. Fill the gaps, or mask every cell that "
                + "is ever missing; in xarray: u.where(u.notnull().all('time'))");
    }

    @Override
    public int order() {
        return source.order();
    }

    @Override
    public int count() {
        return source.count();
    }

    @Override
    public Optional<double[]> times() {
        return source.times();
    }

    @Override
    public Optional<double[]> weights() {
        return source.weights();
    }

    @Override
    public String place(int snapshot) {
        return source.place(snapshot);
    }
}
