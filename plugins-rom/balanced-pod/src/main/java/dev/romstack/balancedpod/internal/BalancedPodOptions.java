package dev.romstack.balancedpod.internal;

import dev.romstack.api.Option;
import dev.romstack.linalg.OrderOptions;
import java.util.Locale;
import java.util.Optional;

/** The options of balanced POD. */
public record BalancedPodOptions(
        @Option(help = "The number of states to keep.") Optional<Integer> order,

        @Option(
                help =
                        "Keep the fewest states whose estimated error bound is at most tol times the largest Hankel singular value; 1e-4 if no order is given either.")
        Optional<Double> tol,

        @Option(help = "How the reduced A is formed; by default the most accurate way that the model supports.")
        Optional<Variant> variant,

        @Option(help = "The rule for integrals over time; by default midpoint. The paper uses trapezoid.")
        Optional<Quadrature> quadrature,

        @Option(help = "The time at which the responses end; by default when they have decayed.")
        Optional<Double> horizon,

        @Option(help = "The time between snapshots, for a uniform grid; by default the grid is graded.")
        Optional<Double> step,

        @Option(help = "End a response once its norm in the model's inner product is below this.")
        Optional<Double> stopNorm,

        @Option(help = "The most snapshots to take of one response.", byDefault = "100000")
        int maxSnapshots,

        @Option(
                help =
                        "Run the adjoint for only this many POD modes of the outputs; by default chosen if there are more than 16 outputs.")
        Optional<Integer> outputModes) {

    static final double DEFAULT_TOL = 1e-4;

    public BalancedPodOptions {
        OrderOptions.check(order, tol);
        requirePositive("horizon", horizon);
        requirePositive("step", step);
        requirePositive("stop_norm", stopNorm);
        requirePositive("output_modes", outputModes);
        if (maxSnapshots < Marching.LEAST_SNAPSHOTS) {
            throw new IllegalArgumentException(
                    "max_snapshots must be at least " + Marching.LEAST_SNAPSHOTS + ", got " + maxSnapshots);
        }
        if (horizon.isPresent() && step.isPresent()) {
            double steps = Math.ceil(horizon.get() / step.get());
            if (steps + 1 < Marching.LEAST_SNAPSHOTS || steps >= maxSnapshots) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "horizon / step is %.6g, but it must be at least 4 and below max_snapshots, %d",
                        steps,
                        maxSnapshots));
            }
        }
    }

    double end() {
        return horizon.orElse(Double.POSITIVE_INFINITY);
    }

    Quadrature rule() {
        return quadrature.orElse(Quadrature.MIDPOINT);
    }

    private static void requirePositive(String key, Optional<? extends Number> value) {
        if (value.isPresent() && !(value.get().doubleValue() > 0)) {
            throw new IllegalArgumentException(key + " must be positive, got " + value.get());
        }
    }
}
