package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Option;
import java.util.Optional;
import java.util.stream.Stream;

/** The options of the Krylov reduction of a saddle-point system. */
public record KrylovOptions(
        @Option(help = "The number of velocity basis vectors.")
        Optional<Integer> order,

        @Option(
                help =
                        "Grow the basis until the estimated relative error of velocity and pressure, over all steps, is below this; 1e-8 if no order or length is given either.")
        Optional<Double> tol,

        @Option(help = "The number of Krylov vectors for each load; 5 for the paper's variant.")
        Optional<Integer> length,

        @Option(
                help =
                        "Arnoldi with poles 0 and 1/dt in turn, or with 0 alone; or the paper's POD of Krylov vectors, with supremizers.",
                byDefault = "alternating")
        Variant variant,

        @Option(
                help =
                        "The number of Chebyshev nodes that interpolate the data in time; by default as many as they need.")
        Optional<Integer> timeNodes,

        @Option(
                help = "Sample the data at every step instead, which is slower but takes jumps and kinks.",
                byDefault = "false")
        boolean everyStep,

        @Option(help = "The share of the eigenvalue sum that the paper's variant drops.", byDefault = "1e-14")
        double podTol) {

    static final int MAX_LENGTH = 400;
    static final int MAX_NODES = 1024;
    private static final double DEFAULT_TOL = 1e-8;

    /** How the basis is built. */
    public enum Variant {
        ALTERNATING,
        STEADY,
        PAPER
    }

    public KrylovOptions {
        if (Stream.of(order, tol, length).filter(Optional::isPresent).count() > 1) {
            throw new IllegalArgumentException(
                    "order, tol and length all set the size of the reduced model: give only one");
        }
        if (order.isPresent() && order.get() < 1) {
            throw new IllegalArgumentException("order must be at least 1, got " + order.get());
        }
        if (tol.isPresent() && !(tol.get() > 0 && tol.get() < 1)) {
            throw new IllegalArgumentException("tol must lie between 0 and 1, got " + tol.get());
        }
        if (length.isPresent() && (length.get() < 1 || length.get() > MAX_LENGTH)) {
            throw new IllegalArgumentException("length must lie between 1 and " + MAX_LENGTH + ", got " + length.get());
        }
        if (timeNodes.isPresent() && (timeNodes.get() < 1 || timeNodes.get() > MAX_NODES || everyStep)) {
            throw new IllegalArgumentException(
                    "time_nodes must lie between 1 and " + MAX_NODES + ", and excludes every_step");
        }
        if (!(podTol >= 0 && podTol < 1)) {
            throw new IllegalArgumentException("pod_tol must be at least 0 and below 1, got " + podTol);
        }
        if (variant == Variant.PAPER && (order.isPresent() || tol.isPresent())) {
            throw new IllegalArgumentException(
                    "the paper's variant takes its size from length and pod_tol, not from order or tol");
        }
    }

    /** The error to meet, if that is what sets the size. */
    Optional<Double> target() {
        return order.isEmpty() && length.isEmpty() && variant != Variant.PAPER
                ? tol.or(() -> Optional.of(DEFAULT_TOL))
                : Optional.empty();
    }
}
