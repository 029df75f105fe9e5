package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads recorded responses, a snapshot at a time. */
final class Replay {
    private Replay() {}

    /** The responses of the model whose inputs and outputs are multiplied by these weights. */
    static Responses responses(
            ImpulseResponses.Recorded model,
            double[] inputs,
            double[] outputs,
            Quadrature rule,
            double horizon,
            Context context) {
        return RowWeights.settle(Optional.empty(), weights -> {
            Sampling sampling = new Sampling(rule, true, weights);
            Response primal = read(Side.PRIMAL, model.primal(), inputs, sampling, horizon, context);
            Response adjoint = read(Side.ADJOINT, model.adjoint(), outputs, sampling, horizon, context);
            return new Responses(primal, adjoint, model.mass(), Responses.observer(adjoint.start(), model.mass()), 0);
        });
    }

    /** The first snapshots, with a column per channel. */
    static DenseMatrix start(List<SnapshotSource> channels) {
        try (Channels reader = new Channels(channels, Scaled.ones(channels.size()))) {
            return reader.next();
        }
    }

    /** How many of the times it takes to reach the horizon. */
    static int within(double[] times, double horizon) {
        int count = 1;
        while (count < times.length && times[count - 1] < horizon * (1 - 1e-10)) {
            count++;
        }
        if (count < Marching.LEAST_SNAPSHOTS) {
            throw new InputException(
                    "A response has only " + count + " samples" + (count < times.length ? " within the horizon" : "")
                            + ", but balanced POD needs at least " + Marching.LEAST_SNAPSHOTS + ".");
        }
        return count;
    }

    private static Response read(
            Side side,
            List<SnapshotSource> channels,
            double[] factors,
            Sampling sampling,
            double horizon,
            Context context) {
        double[] times = channels.get(0).times().orElseThrow();
        int count = within(times, horizon);
        Simulation.requireRoom(channels.get(0).order(), channels.size());
        try (Channels reader = new Channels(channels, factors)) {
            Run run = new Run(side, Dense.copyOf(reader.next()), sampling, context);
            for (int k = 1; k < count; k++) {
                context.progress(run.task(), (double) k / count);
                run.add(times[k], reader.next());
            }
            return run.finish(false);
        }
    }

    /** The channels of one side, read in step. */
    private static final class Channels implements AutoCloseable {
        private final List<SnapshotSource> sources;
        private final List<SnapshotSource.Reader> readers = new ArrayList<>();
        private final double[] factors;
        private final DenseMatrix column;
        private final DenseMatrix state;
        private int index;

        Channels(List<SnapshotSource> sources, double[] factors) {
            this.factors = factors;
            this.sources = sources;
            column = new DenseMatrix(sources.get(0).order(), 1);
            state = new DenseMatrix(column.numRows(), sources.size());
        }

        /** A column per channel, overwritten by the next call. */
        DenseMatrix next() {
            for (int c = 0; c < sources.size(); c++) {
                if (index == 0) {
                    readers.add(sources.get(c).open(0));
                }
                readers.get(c).read(column);
                if (!Double.isFinite(Dense.norm(column))) {
                    throw new InputException(sources.get(c).place(index)
                            + " holds NaN or an infinite value. Check the simulation that wrote it.");
                }
                column.scale(factors[c]);
                Dense.setBlock(state, 0, c, column);
            }
            index++;
            return state;
        }

        @Override
        public void close() {
            readers.forEach(SnapshotSource.Reader::close);
        }
    }
}
