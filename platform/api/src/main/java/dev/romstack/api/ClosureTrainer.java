package dev.romstack.api;

import dev.romstack.api.io.Dataset;
import java.util.List;
import no.uib.cipr.matrix.Matrix;

/** Learns, from examples, a quantity that a reduced model cannot compute from its own equations. */
public interface ClosureTrainer<O extends Record> extends Plugin<O> {
    /** The examples from one run: one column per time step, in order of time. */
    record Sequence(Matrix features, Matrix targets) {}

    /** Fits a closure. All sequences have the same numbers of rows; none is modified. */
    Closure train(List<Sequence> sequences, O options, Context context);

    /** Rebuilds a closure from its {@link Closure#variables}. */
    Closure restore(Dataset stored);
}
