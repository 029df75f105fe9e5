package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;

/** One model's outputs in an experiment, and the time that simulating it takes. */
final class Trajectory {
    /** A quick simulation is repeated for this long and its best time counts, as the first ones run uncompiled. */
    private static final long REPEAT_NANOS = 300_000_000;

    private static final int MOST_REPEATS = 200;

    /** By output, then by sample. */
    final double[][] outputs;

    /** By sample; empty if the energy is not known. */
    final double[] energies;

    /** The largest magnitude of each state. */
    final double[] stateSizes;

    final Model model;
    private final Experiment experiment;
    private long recordingNanos;
    private long bestNanos;

    Trajectory(Model model, Experiment experiment, Optional<ToDoubleFunction<double[]>> energy, Context context) {
        this.model = model;
        this.experiment = experiment;
        stateSizes = new double[model.as(LinearSystem.class).orElseThrow().order()];
        int samples = experiment.times().length;
        outputs = new double[model.as(LinearSystem.class).orElseThrow().outputs()][samples];
        energies = new double[energy.isPresent() ? samples : 0];
        long start = System.nanoTime();
        context.simulate(model, experiment, (sample, state, y) -> {
            long before = System.nanoTime();
            for (int output = 0; output < y.length; output++) {
                outputs[output][sample] = y[output];
            }
            for (int i = 0; i < stateSizes.length; i++) {
                stateSizes[i] = Math.max(stateSizes[i], Math.abs(state[i]));
            }
            if (energy.isPresent()) {
                energies[sample] = energy.get().applyAsDouble(state);
            }
            recordingNanos += System.nanoTime() - before;
        });
        bestNanos = System.nanoTime() - start - recordingNanos;
    }

    /** Repeats a quick simulation, to time it better. */
    Trajectory timed(Context context) {
        long repeating = System.nanoTime();
        for (int run = 0; run < MOST_REPEATS && System.nanoTime() - repeating + bestNanos < REPEAT_NANOS; run++) {
            long again = System.nanoTime();
            context.simulate(model, experiment, (sample, state, y) -> {});
            bestNanos = Math.min(bestNanos, System.nanoTime() - again);
        }
        return this;
    }

    double seconds() {
        return Math.max(bestNanos, 1) / 1e9;
    }

    /** This output minus the other's. */
    double[] difference(Trajectory other, int output) {
        double[] difference = outputs[output].clone();
        for (int sample = 0; sample < difference.length; sample++) {
            difference[sample] -= other.outputs[output][sample];
        }
        return difference;
    }

    /** √Σ y², over all outputs and samples. */
    double norm() {
        double norm = 0;
        for (double[] output : outputs) {
            norm = Math.hypot(norm, norm(output));
        }
        return norm;
    }

    /** The same norm of the difference. */
    double distance(Trajectory other) {
        double norm = 0;
        for (int output = 0; output < outputs.length; output++) {
            norm = Math.hypot(norm, norm(difference(other, output)));
        }
        return norm;
    }

    static double norm(double[] values) {
        return new DenseVector(values, false).norm(Vector.Norm.TwoRobust);
    }
}
