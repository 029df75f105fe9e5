package dev.romstack.validation.internal.time;

import dev.romstack.api.InputSource;
import dev.romstack.api.Option;
import java.util.List;
import java.util.Optional;

/** The experiment on which full and reduced model are compared. */
public record TimeOptions(
        @Option(help = "One expression in t per input, or a CSV table. Giving it turns time validation on.")
        List<InputSource> input,

        @Option(help = "The last time; by default a table's, or else 10.")
        Optional<Double> end,

        @Option(help = "The number of evenly spaced times, both ends included.", byDefault = "1001")
        int samples,

        @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
        double maxError) {
    public TimeOptions {
        if (end.isPresent() && end.get() <= 0) {
            throw new IllegalArgumentException("end must be positive, got " + end.get());
        }
        if (samples < 2) {
            throw new IllegalArgumentException("samples must be at least 2, got " + samples);
        }
        if (maxError <= 0) {
            throw new IllegalArgumentException("max_error must be positive, got " + maxError);
        }
    }
}
