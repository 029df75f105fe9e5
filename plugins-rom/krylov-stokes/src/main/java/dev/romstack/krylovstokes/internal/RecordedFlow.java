package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.IncrementalPod;
import dev.romstack.linalg.PodBasis;
import dev.romstack.linalg.PodSettings;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;

/** A run of the full flow, compressed, against which a search measures any number of reduced ones. */
final class RecordedFlow {
    private static final double ROUNDING = 1e-14;

    final FullRun run;

    private final int steps;
    private final PodBasis velocity;
    private final PodBasis pressure;

    /** The loss is what any step may be off by, as a share of the field's largest norm. */
    RecordedFlow(SaddlePointSystem system, double loss, Context context) {
        steps = system.steps();
        int split = system.mass().numRows();
        int pressures = system.order() - split;
        PodSettings settings = PodSettings.ofTolerance(Math.max(ROUNDING, loss / Math.sqrt(steps)))
                .coefficients(true);
        IncrementalPod ofVelocity = new IncrementalPod(split, Optional.of(system.mass()), settings, () -> {});
        IncrementalPod ofPressure = new IncrementalPod(pressures, system.pressureMass(), settings, () -> {});
        run = new FullRun(
                system,
                1,
                states -> {
                    double[] ones = new double[states.numColumns()];
                    Arrays.fill(ones, 1);
                    ofVelocity.add(Blocks.rows(states, 0, split), ones);
                    ofPressure.add(Blocks.rows(states, split, pressures), ones);
                },
                context);
        velocity = ofVelocity.result();
        pressure = ofPressure.result();
    }

    /** Hands on the states as {@link FullRun} does. */
    void replay(Consumer<DenseMatrix> blocks, Context context) {
        for (int first = 0; first < steps; first += FullRun.STEPS_PER_BLOCK) {
            context.progress("Comparing with the full model", (double) first / steps);
            int count = Math.min(FullRun.STEPS_PER_BLOCK, steps - first);
            blocks.accept(Blocks.above(expand(velocity, first, count), expand(pressure, first, count)));
        }
    }

    private static DenseMatrix expand(PodBasis field, int first, int count) {
        return Dense.product(field.modes(), Blocks.columns(field.coefficients().orElseThrow(), first, count));
    }
}
