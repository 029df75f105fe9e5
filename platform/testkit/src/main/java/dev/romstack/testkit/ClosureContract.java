package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/**
 * The suite for a {@link ClosureTrainer}. The examples have two smooth features and three targets affine in them.
 *
 * @param <O> the plugin's options
 */
public abstract class ClosureContract<O extends Record> extends PluginContract<O> {
    private static final int STEPS = 200;

    @Override
    protected abstract ClosureTrainer<O> plugin();

    /** The error allowed on a run that training did not see, relative to the largest target. */
    protected double tolerance() {
        return 0.05;
    }

    @Test
    final void predictsARunThatItDidNotSee() {
        ClosureTrainer.Sequence unseen = run(0.5);
        ModelChecks.assertClose(
                new DenseMatrix(unseen.targets()).getData(), predict(train(context()), unseen), tolerance(), "targets");
    }

    @Test
    final void savedEqualsLoaded() {
        Closure saved = train(context());
        Closure loaded = plugin().restore(new MemoryDataset(saved.variables()));
        ModelChecks.assertClose(predict(saved, run(0.5)), predict(loaded, run(0.5)), 1e-12, "targets after loading");
    }

    @Test
    final void trainingIsRepeatableAndResetForgets() {
        Closure closure = train(context());
        double[] first = predict(closure, run(0.5));
        assertArrayEquals(first, predict(closure, run(0.5)), "targets after reset()");
        ModelChecks.assertClose(first, predict(train(context()), run(0.5)), 1e-9, "targets of a second training");
    }

    @Test
    final void honoursCancellation() {
        assertHonoursCancellation(this::train);
    }

    private Closure train(Context context) {
        return plugin().train(List.of(run(0), run(1)), options(settings()), context);
    }

    private static ClosureTrainer.Sequence run(double phase) {
        DenseMatrix features = new DenseMatrix(2, STEPS);
        DenseMatrix targets = new DenseMatrix(3, STEPS);
        for (int step = 0; step < STEPS; step++) {
            double p = Math.sin(0.11 * step + phase);
            double q = Math.cos(0.29 * step);
            features.set(0, step, p);
            features.set(1, step, q);
            targets.set(0, step, 2 * p - q);
            targets.set(1, step, 1 + q);
            targets.set(2, step, 0.5 * p);
        }
        return new ClosureTrainer.Sequence(features, targets);
    }

    private static double[] predict(Closure closure, ClosureTrainer.Sequence run) {
        closure.reset();
        double[] all = new double[3 * STEPS];
        double[] targets = new double[3];
        for (int step = 0; step < STEPS; step++) {
            closure.evaluate(
                    new double[] {run.features().get(0, step), run.features().get(1, step)}, targets);
            System.arraycopy(targets, 0, all, 3 * step, 3);
        }
        return all;
    }
}
