package dev.romstack.api;

import java.util.Optional;
import no.uib.cipr.matrix.Matrix;

/** The consecutive snapshots of a source that lie in a {@link TimeRange}. */
final class SelectedSnapshots implements SnapshotSource {
    private final SnapshotSource whole;
    private final int first;
    private final double[] times;
    private final Optional<double[]> weights;

    SelectedSnapshots(SnapshotSource whole, int first, double[] times, Optional<double[]> weights) {
        this.whole = whole;
        this.first = first;
        this.times = times;
        this.weights = weights;
    }

    @Override
    public int order() {
        return whole.order();
    }

    @Override
    public int count() {
        return times.length;
    }

    @Override
    public Reader open(int snapshot) {
        return whole.open(first + snapshot);
    }

    @Override
    public Reader open(int snapshot, Context context) {
        return whole.open(first + snapshot, context);
    }

    @Override
    public boolean isComputed() {
        return whole.isComputed();
    }

    @Override
    public Optional<double[]> times() {
        return Optional.of(times.clone());
    }

    @Override
    public Optional<double[]> weights() {
        return weights.map(double[]::clone);
    }

    @Override
    public Optional<Matrix> mass() {
        return whole.mass();
    }

    @Override
    public String place(int snapshot) {
        return whole.place(first + snapshot);
    }

    @Override
    public <S extends Model> Optional<S> as(Class<S> structure) {
        return structure.isInstance(this) ? Optional.of(structure.cast(this)) : whole.as(structure);
    }
}
