package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.blas.Backend;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;

/** Runs the full model once, and hands on its states in blocks, from step 1 on, without storing them. */
final class FullRun {
    static final int STEPS_PER_BLOCK = 16;

    /** From step 1 on. */
    final double[] velocity;

    final double[] pressure;

    /** By output, from step 0 on. */
    final double[][] outputs;

    final DenseMatrix last;

    /** Without the comparisons. */
    final double seconds;

    private long comparing;

    FullRun(SaddlePointSystem system, int reducedModels, Consumer<DenseMatrix> blocks, Context context) {
        int n = system.order();
        int steps = system.steps();
        Memory.require(
                48.0 * STEPS_PER_BLOCK * n
                        + 16.0
                                * steps
                                * (reducedModels + 1)
                                * (system.outputNames().size() + 2),
                "Validating " + steps + " steps",
                "Set validate.enabled = false.");
        velocity = new double[steps];
        pressure = new double[steps];
        outputs = new double[system.outputNames().size()][steps + 1];
        last = new DenseMatrix(n, 1);
        DenseMatrix block = new DenseMatrix(n, STEPS_PER_BLOCK);
        long began = System.nanoTime();
        system.run(
                steps,
                (step, state, y) -> {
                    long paused = System.nanoTime();
                    record(outputs, step, y);
                    if (step > 0) {
                        int filled = (step - 1) % STEPS_PER_BLOCK + 1;
                        System.arraycopy(state, 0, block.getData(), (filled - 1) * n, n);
                        if (filled == STEPS_PER_BLOCK || step == steps) {
                            DenseMatrix states = Blocks.columns(block, 0, filled);
                            // Waking the threads of BLAS would leave them spinning while the full model is timed.
                            Backend.runUnthreaded(() -> {
                                FlowErrors.measure(states, system, step - filled, velocity, pressure);
                                blocks.accept(states);
                            });
                            System.arraycopy(state, 0, last.getData(), 0, n);
                        }
                    }
                    comparing += System.nanoTime() - paused;
                },
                context);
        seconds = (System.nanoTime() - began - comparing) / 1e9;
    }

    static void record(double[][] outputs, int step, double[] y) {
        for (int i = 0; i < y.length; i++) {
            outputs[i][step] = y[i];
        }
    }
}
