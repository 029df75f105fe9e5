package dev.romstack.energy.internal.feedback;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.Optional;

/** Which future energy the law comes from. */
public record FeedbackOptions(
        @Option(help = "The degree of the energy; the law has one less, so 2 is linear. By default that of the file.")
        Optional<Integer> degree,

        @Option(
                help =
                        "The weight in the cost |y|^2 + |u|^2 / eta, above 0 and at most 1. By default that of the file, or else 0.5.")
        Optional<Double> eta,

        @Option(help = "A saved future energy of this model, to use instead of computing one.")
        Optional<Path> file) {
    static final double DEFAULT_ETA = 0.5;

    public FeedbackOptions {
        if (degree.isEmpty() && file.isEmpty()) {
            throw new IllegalArgumentException(
                    "give the energy's degree, such as degree = 4, or a saved energy as file");
        }
        if (degree.isPresent() && degree.get() < 2) {
            throw new IllegalArgumentException(
                    "degree must be at least 2, which gives the linear law, got " + degree.get());
        }
        if (eta.isPresent() && !(eta.get() > 0 && eta.get() <= 1)) {
            throw new IllegalArgumentException(
                    "eta must be above 0 and at most 1, since the cost weighs the control by 1 / eta, got "
                            + eta.get());
        }
    }
}
