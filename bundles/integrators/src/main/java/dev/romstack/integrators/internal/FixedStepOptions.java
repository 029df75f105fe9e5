package dev.romstack.integrators.internal;

import dev.romstack.api.Option;
import java.util.Optional;

/** The options of the integrators that do not adapt their steps. */
public record FixedStepOptions(
        @Option(
                help =
                        "The step size, shortened where needed to end at each break of the input; by default a thousandth of the simulated time.")
        Optional<Double> step) {
    public FixedStepOptions {
        if (step.isPresent() && !(step.get() > 0)) {
            throw new IllegalArgumentException("step must be positive, got " + step.get());
        }
    }
}
