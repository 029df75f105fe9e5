package dev.romstack.statespace.internal;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.Optional;

/** The options of {@link StateSpace}. */
public record StateSpaceOptions(
        @Option(
                help =
                        "A .mat or .npz file, or a folder of Matrix Market files, with A, B, C and optionally E, D, x0, Ts, F2, F3, ...; or with M, K, B and Cp or Cv.")
        Path file,

        @Option(help = "The sample time, instead of the file's Ts: positive for discrete time, 0 for continuous time.")
        Optional<Double> ts,

        @Option(help = "The struct that holds the matrices, if the file has several.")
        Optional<String> struct,

        @Option(help = "Whether to read A, B and C or M, K and B, if the file has both.")
        Optional<Form> form,

        @Option(help = "The variable that holds the damping matrix of a second-order model, or none.")
        Optional<String> damping,

        @Option(help = "Adds this multiple of M to the damping of a second-order model, instead of the file's alpha.")
        Optional<Double> rayleighAlpha,

        @Option(help = "Adds this multiple of K to the damping of a second-order model, instead of the file's beta.")
        Optional<Double> rayleighBeta) {
    /** The equations that a file's matrices belong to. */
    public enum Form {
        FIRST_ORDER,
        SECOND_ORDER
    }

    public StateSpaceOptions {
        if (ts.isPresent() && !(ts.get() >= 0)) {
            throw new IllegalArgumentException(
                    "ts must be positive for discrete time or 0 for continuous time, got " + ts.get());
        }
    }

    boolean setsDamping() {
        return damping.isPresent() || rayleighAlpha.isPresent() || rayleighBeta.isPresent();
    }
}
