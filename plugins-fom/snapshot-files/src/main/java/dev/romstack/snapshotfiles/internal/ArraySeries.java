package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import java.util.List;
import java.util.Optional;

/**
 * The slices of one array. An array of one dimension is one snapshot, or with {@code rows} a series of numbers.
 *
 * @param rows whether the first index counts the snapshots, rather than the last
 */
record ArraySeries(Variable variable, boolean rows, Optional<Reference> ownTimes) implements Series {
    ArraySeries {
        if (variable.entries() == 0) {
            throw variable.at().refuse("the array is empty (" + variable.size() + "). Save the snapshots in it.");
        }
        if (variable.entries() / count(variable, rows) > Variable.MAX_VALUES) {
            throw variable.at()
                    .refuse("one snapshot of this array of " + variable.size() + " exceeds the limit of "
                            + Variable.MAX_VALUES + " values. Check whether --rows (model.rows) applies.");
        }
    }

    private static int count(Variable variable, boolean rows) {
        List<Integer> sides = variable.array().shape();
        return rows ? sides.get(0) : sides.size() == 1 ? 1 : sides.get(sides.size() - 1);
    }

    @Override
    public String name() {
        return variable.at() + " (" + variable.size() + ")";
    }

    @Override
    public List<Integer> shape() {
        List<Integer> sides = variable.array().shape();
        return rows ? sides.subList(1, sides.size()) : sides.subList(0, Math.max(1, sides.size() - 1));
    }

    @Override
    public boolean isRowMajor() {
        return variable.array().isRowMajor();
    }

    @Override
    public boolean isMasked() {
        return variable.array().isMasked();
    }

    @Override
    public int count() {
        return count(variable, rows);
    }

    @Override
    public Optional<Transposed> transposed() {
        int count = count(variable, !rows);
        long order = variable.entries() / count;
        if (ownTimes.isPresent() || order > Variable.MAX_VALUES) {
            return Optional.empty();
        }
        String advice = rows
                ? "It fits if the snapshots are the columns: leave out --rows (model.rows)."
                : "It fits if the snapshots are the rows: add --rows (model.rows).";
        return Optional.of(new Transposed((int) order, count, advice));
    }

    @Override
    public SnapshotSource prepare(Context context) {
        int dimensions = variable.array().shape().size();
        if (dimensions == 1 && !rows) {
            return Steps.of(name(), List.of(variable)).prepare(context);
        }
        StoredArray.Slices slices =
                variable.array().slices(rows ? Axis.FIRST : Axis.LAST, Variable.progress(variable.at(), context));
        String slice = dimensions > 2 ? "slice" : rows ? "row" : "column";
        return new Source(order(), count(), slices, variable.at() + ", " + slice + " ");
    }

    private record Source(int order, int count, StoredArray.Slices slices, String prefix) implements SnapshotSource {
        @Override
        public Reader open(int first) {
            return slices.open(first);
        }

        @Override
        public String place(int snapshot) {
            return prefix + (snapshot + 1);
        }
    }
}
