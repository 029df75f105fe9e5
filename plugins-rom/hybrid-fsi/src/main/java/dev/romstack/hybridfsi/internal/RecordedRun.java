package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Resumable;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.Store;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The states and outputs of a full model's run, simulated when first asked for and then read from its store. They are kept
 * in chunks that end with a checkpoint, so a run that is killed, or needed for longer, goes on from its last chunk.
 */
final class RecordedRun {
    /** A chunk holds at most so many steps, and about so many values. */
    private static final int CHUNK_STEPS = 50;

    private static final int CHUNK_VALUES = 8_000_000;

    /** Consecutive steps from the first on, one in each column. */
    record Chunk(int first, DenseMatrix states, DenseMatrix outputs) {}

    final SegregatedFlow flow;

    private final Store store;
    private final Context context;
    private final int width;
    private Resumable.@Nullable March march;
    private int reached;

    RecordedRun(SegregatedFlow flow, Context context) {
        this(flow, context.storeFor(flow), context);
    }

    private RecordedRun(SegregatedFlow flow, Store store, Context context) {
        this.flow = flow;
        this.context = context;
        this.store = store;
        width = Math.max(1, Math.min(CHUNK_STEPS, CHUNK_VALUES / flow.order()));
    }

    /** The same run, for use in a later call. */
    RecordedRun in(Context later) {
        return new RecordedRun(flow, store, later);
    }

    /** Tells this run from any other. */
    String identity() {
        return store.folder().toString();
    }

    double[] initialState() {
        try (Dataset start = chunk(0)) {
            return Dense.copyOf(start.matrix("run_state")).getData();
        } finally {
            release();
        }
    }

    /** Shows the steps from one to another, both included. Step 0 is the initial state, which is left out. */
    void read(int from, int to, String task, Consumer<Chunk> reader) {
        double[] initial = initialState();
        try {
            for (int index = chunkOf(from); index <= chunkOf(to); index++) {
                context.progress(task, (double) (index - chunkOf(from)) / (chunkOf(to) - chunkOf(from) + 1));
                int first = Math.max(from, firstOf(index));
                int count = Math.min(to, lastOf(index)) - first + 1;
                try (Dataset stored = chunk(index)) {
                    DenseMatrix outputs = Dense.copyOf(stored.matrix("run_outputs"));
                    reader.accept(new Chunk(
                            first,
                            unpack((DenseMatrix) stored.matrix("run_changes"), first - firstOf(index), count, initial),
                            Dense.block(outputs, 0, first - firstOf(index), outputs.numRows(), count)));
                }
            }
        } finally {
            release();
        }
    }

    /** Makes sure that the run is recorded up to this step, and returns the seconds that its steps took. */
    double record(int last) {
        double seconds = 0;
        try {
            for (int index = 1; index <= chunkOf(last); index++) {
                try (Dataset stored = chunk(index)) {
                    double share = (Math.min(last, lastOf(index)) - firstOf(index) + 1.0)
                            / (lastOf(index) - firstOf(index) + 1);
                    seconds += share * stored.matrix("run_seconds").get(0, 0);
                }
            }
        } finally {
            release();
        }
        return seconds;
    }

    /** The seconds that the initial state took. */
    double startSeconds() {
        try (Dataset start = chunk(0)) {
            return start.matrix("run_seconds").get(0, 0);
        } finally {
            release();
        }
    }

    private Dataset chunk(int index) {
        return store.remember("run, chunk " + index + " of " + width, () -> index == 0 ? start() : simulate(index));
    }

    private List<Variable> start() {
        long began = System.nanoTime();
        try (Resumable.March started = flow.start(context)) {
            List<Variable> saved = new ArrayList<>(started.save());
            saved.add(new Variable.OfVector("run_state", started.state().clone()));
            saved.add(new Variable.OfScalar("run_seconds", (System.nanoTime() - began) / 1e9));
            return saved;
        }
    }

    private List<Variable> simulate(int index) {
        double[] initial;
        try (Dataset start = chunk(0)) {
            initial = Dense.copyOf(start.matrix("run_state")).getData();
        }
        Resumable.March running = marchAtEndOf(index - 1);
        int count = lastOf(index) - firstOf(index) + 1;
        DenseMatrix changes = new DenseMatrix((flow.order() + 1) / 2, count);
        DenseMatrix outputs = new DenseMatrix(flow.outputNames().size(), count);
        long nanos = 0;
        for (int step = 0; step < count; step++) {
            long began = System.nanoTime();
            running.advance();
            nanos += System.nanoTime() - began;
            pack(running.state(), initial, changes.getData(), step * changes.numRows());
            Norms.setColumn(outputs, step, running.outputs());
        }
        reached = index;
        List<Variable> saved = new ArrayList<>(running.save());
        saved.add(new Variable.OfMatrix("run_changes", changes));
        saved.add(new Variable.OfMatrix("run_outputs", outputs));
        saved.add(new Variable.OfScalar("run_seconds", nanos / 1e9));
        return saved;
    }

    private Resumable.March marchAtEndOf(int index) {
        if (march != null && reached == index) {
            return march;
        }
        try (Dataset saved = chunk(index)) {
            release();
            march = flow.resume(saved, context);
            return march;
        }
    }

    private void release() {
        if (march != null) {
            march.close();
            march = null;
        }
    }

    private int chunkOf(int step) {
        return (step + width - 1) / width;
    }

    private int firstOf(int index) {
        return (index - 1) * width + 1;
    }

    private int lastOf(int index) {
        return Math.min(index * width, flow.steps());
    }

    /** The change since the start needs only single precision, so two share a double. Finite ones never make a NaN. */
    private static void pack(double[] state, double[] initial, double[] packed, int offset) {
        for (int i = 0; i < state.length; i += 2) {
            int low = i + 1 < state.length ? Float.floatToRawIntBits((float) (state[i + 1] - initial[i + 1])) : 0;
            long high = Float.floatToRawIntBits((float) (state[i] - initial[i]));
            packed[offset + i / 2] = Double.longBitsToDouble(high << 32 | Integer.toUnsignedLong(low));
        }
    }

    private static DenseMatrix unpack(DenseMatrix changes, int first, int count, double[] initial) {
        DenseMatrix states = new DenseMatrix(initial.length, count);
        double[] packed = changes.getData();
        double[] values = states.getData();
        for (int column = 0; column < count; column++) {
            int from = (first + column) * changes.numRows();
            for (int i = 0; i < initial.length; i++) {
                long bits = Double.doubleToRawLongBits(packed[from + i / 2]);
                values[column * initial.length + i] =
                        initial[i] + Float.intBitsToFloat((int) (i % 2 == 0 ? bits >> 32 : bits));
            }
        }
        return states;
    }
}
