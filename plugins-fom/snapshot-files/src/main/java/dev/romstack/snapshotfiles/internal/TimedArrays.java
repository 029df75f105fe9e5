package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.TimeRange;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray.Slices;
import dev.romstack.api.io.StoredArray.TimeAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Arrays that say which of their dimensions is time, as in netCDF, one after another. */
final class TimedArrays implements Series {
    private final String name;
    private final List<Variable> parts;
    private final boolean ownTimes;

    /** The number of each part's first snapshot, and then the total. */
    private final int[] starts;

    /** Takes whether the times in the files are wanted. */
    TimedArrays(String name, List<Variable> parts, boolean ownTimes) {
        this.name = name;
        this.parts = List.copyOf(parts);
        this.ownTimes = ownTimes;
        starts = new int[parts.size() + 1];
        for (int k = 0; k < parts.size(); k++) {
            Variable part = parts.get(k);
            if (part.entries() == 0) {
                throw part.at().refuse("the array is empty (" + part.size() + "). Save the snapshots in it.");
            }
            if (part.array().timeAxis().isEmpty() || !shape(part).equals(shape(parts.get(0)))) {
                throw part.at()
                        .refuse("this array of " + part.size() + " cannot be joined in time with the others. Each "
                                + "needs a time dimension, and the same other dimensions.");
            }
            if (part.entries() / count(part) > Variable.MAX_VALUES || count(part) > Variable.MAX_VALUES - starts[k]) {
                throw part.at()
                        .refuse("this array of " + part.size() + " exceeds the limit of " + Variable.MAX_VALUES
                                + " snapshots, or values in each. Save a part of it.");
            }
            starts[k + 1] = starts[k] + count(part);
        }
    }

    static boolean holdsSeveralTimes(Variable variable) {
        return variable.array().timeAxis().isPresent() && count(variable) > 1;
    }

    private static TimeAxis axis(Variable part) {
        return part.array().timeAxis().orElseThrow();
    }

    private static int count(Variable part) {
        return part.array().shape().get(axis(part).dimension());
    }

    private static List<Integer> shape(Variable part) {
        List<Integer> sides = new ArrayList<>(part.array().shape());
        sides.remove(axis(part).dimension());
        return sides;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Integer> shape() {
        return shape(parts.get(0));
    }

    @Override
    public boolean isRowMajor() {
        return parts.get(0).array().isRowMajor();
    }

    @Override
    public boolean isMasked() {
        return parts.stream().anyMatch(part -> part.array().isMasked());
    }

    @Override
    public int count() {
        return starts[parts.size()];
    }

    @Override
    public SnapshotSource prepare(Context context) {
        Optional<double[]> times = ownTimes ? times(context) : Optional.empty();
        List<Slices> slices = parts.stream()
                .map(part -> axis(part).slices(Variable.progress(part.at(), context)))
                .toList();
        return new Source(this, slices, times);
    }

    private Optional<double[]> times(Context context) {
        if (parts.stream().anyMatch(part -> axis(part).variable().isEmpty())) {
            return Optional.empty();
        }
        double[] times = new double[count()];
        Arrays.fill(times, Double.NaN);
        for (int k = 0; k < parts.size(); k++) {
            Variable part = parts.get(k);
            try (Dataset dataset = context.open(part.at().file())) {
                double[] own = Variable.named(
                                dataset, part.at(), axis(part).variable().orElseThrow(), context)
                        .values();
                // The variables along a dimension that can grow need not have grown equally far.
                System.arraycopy(own, 0, times, starts[k], Math.min(own.length, count(part)));
            }
        }
        if (Double.isFinite(times[times.length - 1] - times[0])
                && IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1])) {
            return Optional.of(times);
        }
        context.warn(name + ": some of its times are missing or do not increase, so each snapshot counts 1. "
                + "To weigh the snapshots, give other times with --times.");
        return Optional.empty();
    }

    private int partOf(int snapshot) {
        int found = Arrays.binarySearch(starts, 0, parts.size(), snapshot);
        return found >= 0 ? found : -found - 2;
    }

    private record Source(TimedArrays series, List<Slices> slices, Optional<double[]> times) implements SnapshotSource {
        @Override
        public int order() {
            return series.order();
        }

        @Override
        public int count() {
            return series.count();
        }

        @Override
        public Optional<double[]> weights() {
            return times.flatMap(TimeRange::trapezoidWeights);
        }

        @Override
        public String place(int snapshot) {
            int part = series.partOf(snapshot);
            return series.parts.get(part).at() + ", time step " + (snapshot - series.starts[part] + 1);
        }

        @Override
        public Reader open(int first) {
            return new Joined(series, slices, first);
        }
    }

    private static final class Joined implements SnapshotSource.Reader {
        private final int[] starts;
        private final List<Slices> slices;
        private int part;
        private int next;
        private SnapshotSource.Reader reader;

        Joined(TimedArrays series, List<Slices> slices, int first) {
            this.starts = series.starts;
            this.slices = slices;
            part = series.partOf(first);
            next = first;
            reader = slices.get(part).open(first - starts[part]);
        }

        @Override
        public void read(DenseMatrix block) {
            int rows = block.numRows();
            for (int done = 0, now; done < block.numColumns(); done += now, next += now) {
                if (next == starts[part + 1]) {
                    reader.close();
                    reader = slices.get(++part).open(0);
                }
                now = Math.min(block.numColumns() - done, starts[part + 1] - next);
                if (now == block.numColumns()) {
                    reader.read(block);
                } else {
                    DenseMatrix piece = new DenseMatrix(rows, now);
                    reader.read(piece);
                    System.arraycopy(piece.getData(), 0, block.getData(), done * rows, now * rows);
                }
            }
        }

        @Override
        public void close() {
            reader.close();
        }
    }
}
