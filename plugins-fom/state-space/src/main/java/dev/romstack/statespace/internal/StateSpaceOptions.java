package dev.romstack.statespace.internal;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.Optional;

/** The options of {@link StateSpace}. */
public record StateSpaceOptions(
        @Option(
                help =
                        "A .mat or .npz file, or a folder of Matrix Market files, with A, B, C and optionally E, D, x0, Ts.")
        Path file,

        @Option(help = "The sample time, instead of the file's Ts: positive for discrete time, 0 for continuous time.")
        Optional<Double> ts,

        @Option(help = "The struct that holds the matrices, if the file has several.")
        Optional<String> struct) {
    public StateSpaceOptions {
        if (ts.isPresent() && !(ts.get() >= 0)) {
            throw new IllegalArgumentException(
                    "ts must be positive for discrete time or 0 for continuous time, got " + ts.get());
        }
    }
}
