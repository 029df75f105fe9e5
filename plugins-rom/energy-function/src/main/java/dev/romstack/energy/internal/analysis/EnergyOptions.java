package dev.romstack.energy.internal.analysis;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.Optional;

/** Which energy function, and where to evaluate it. Defaults are filled in unless saved coefficients decide. */
public record EnergyOptions(
        @Option(help = "The degree of the polynomial, at least 2; required unless coefficients are given.")
        Optional<Integer> degree,

        @Option(help = "1 - 1/gamma^2 for the H-infinity gain gamma, so at most 1; by default 0.5.")
        Optional<Double> eta,

        @Option(help = "Compute the past energy instead of the future one; by default false.")
        Optional<Boolean> past,

        @Option(help = "A file of states to evaluate, one a row; by default the model's x0.")
        Optional<Path> at,

        @Option(help = "The array that holds the states, if that file has several.")
        Optional<String> variable,

        @Option(help = "An energy.npz of the same model, to evaluate without solving again.")
        Optional<Path> coefficients,

        @Option(
                help =
                        "The polynomial is trusted while the HJB residual is at most this share of the equation's terms.",
                byDefault = "0.05")
        double residualTol) {
    private static final double DEFAULT_ETA = 0.5;

    public EnergyOptions {
        if (coefficients.isEmpty()) {
            if (degree.isEmpty()) {
                throw new IllegalArgumentException(
                        "degree is missing: give one, such as --degree 4, or saved coefficients to evaluate");
            }
            eta = Optional.of(eta.orElse(DEFAULT_ETA));
            past = Optional.of(past.orElse(false));
        }
        if (degree.isPresent() && degree.get() < 2) {
            throw new IllegalArgumentException("degree must be at least 2, got " + degree.get());
        }
        if (eta.isPresent() && eta.get() > 1) {
            throw new IllegalArgumentException("eta = 1 - 1/gamma^2 must be at most 1, got " + eta.get());
        }
        if (variable.isPresent() && at.isEmpty()) {
            throw new IllegalArgumentException("variable names an array of the file of states: give that with --at");
        }
        if (!(residualTol > 0 && residualTol < 1)) {
            throw new IllegalArgumentException("residual_tol must lie between 0 and 1, got " + residualTol);
        }
    }
}
