package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Model;
import dev.romstack.api.SnapshotSource;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;

/** Snapshots with the mass and times that the user gave in place of their own. */
record Weighted(SnapshotSource source, Optional<Matrix> givenMass, Optional<Times> givenTimes)
        implements SnapshotSource {
    @Override
    public int order() {
        return source.order();
    }

    @Override
    public int count() {
        return source.count();
    }

    @Override
    public Reader open(int first) {
        return source.open(first);
    }

    @Override
    public Optional<double[]> times() {
        return givenTimes.map(times -> times.instants(count())).or(source::times);
    }

    @Override
    public Optional<double[]> weights() {
        return givenTimes.isPresent() ? givenTimes.get().weights(count()) : source.weights();
    }

    @Override
    public Optional<Matrix> mass() {
        return givenMass.or(source::mass);
    }

    @Override
    public String place(int snapshot) {
        return source.place(snapshot);
    }

    @Override
    public <S extends Model> Optional<S> as(Class<S> structure) {
        return structure.isInstance(this) ? Optional.of(structure.cast(this)) : source.as(structure);
    }
}
