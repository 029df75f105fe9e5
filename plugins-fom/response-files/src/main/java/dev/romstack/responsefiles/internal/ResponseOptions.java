package dev.romstack.responsefiles.internal;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.Optional;

/** The options of {@link ResponseFiles}. */
public record ResponseOptions(
        @Option(help = "A table of an impulse response, or a file or folder with t and h, or with primal and adjoint.")
        Path file,

        @Option(help = "How many inputs the columns of a response belong to; by default 1, or what the file shows.")
        Optional<Integer> inputs,

        @Option(help = "When the impulse struck, on the clock of a measured response.", byDefault = "0")
        double impulseTime) {
    public ResponseOptions {
        if (inputs.orElse(1) < 1) {
            throw new IllegalArgumentException("inputs must be at least 1, got " + inputs.get());
        }
    }
}
