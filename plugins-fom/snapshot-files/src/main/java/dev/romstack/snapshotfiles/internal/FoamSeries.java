package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import java.util.List;

/** A field of an OpenFOAM case. */
record FoamSeries(String name, SnapshotSource source) implements Series {
    @Override
    public List<Integer> shape() {
        return List.of(source.order());
    }

    @Override
    public boolean isRowMajor() {
        return true;
    }

    @Override
    public boolean isCellByCell() {
        return true;
    }

    @Override
    public int count() {
        return source.count();
    }

    @Override
    public SnapshotSource prepare(Context context) {
        return source;
    }
}
