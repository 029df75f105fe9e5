package dev.romstack.pod.internal.analysis;

import dev.romstack.api.DivisibleAnalysis;
import dev.romstack.api.Option;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.TimeRange;
import dev.romstack.linalg.PodSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The options of the POD of snapshots. */
public record PodOptions(
        @Option(help = "The number of modes to keep.") Optional<Integer> order,

        @Option(
                help =
                        "Keep the fewest modes whose error bound is at most tol times the weighted norm of the data; 1e-4 if no order is given either.")
        Optional<Double> tol,

        @Option(help = "Decompose the fluctuation about the weighted mean.", byDefault = "false")
        boolean subtractMean,

        @Option(help = "Saved bases, whose snapshots count as having come first.")
        List<Path> extend,

        @Option(
                help = "Keep the temporal coefficients, the only part whose memory grows with the snapshots.",
                byDefault = "true")
        boolean coefficients,

        @Option(help = "The number of snapshots in one update; by default 64, or fewer if they are very long.")
        Optional<Integer> blockSize,

        @Option(
                help = "One pass in blocks, or one SVD of all snapshots in memory as the reference.",
                byDefault = "incremental")
        Variant variant,

        @Option(help = "The seconds between checkpoints, from which a killed run resumes.", byDefault = "30")
        double checkpointInterval,

        @Option(
                help =
                        "Take only the snapshots at the times LO:HI of a model that computes them; files have model.time_range.")
        Optional<String> timeRange) {
    private static final double DEFAULT_TOL = 1e-4;

    /** How the decomposition is computed. */
    public enum Variant {
        INCREMENTAL,
        BATCH
    }

    public PodOptions {
        if (order.isPresent() && tol.isPresent()) {
            throw new IllegalArgumentException("order and tol both set the number of modes: give only one");
        }
        if (checkpointInterval < 0) {
            throw new IllegalArgumentException("checkpoint_interval must not be negative, got " + checkpointInterval);
        }
        timeRange.ifPresent(TimeRange::parse);
        // The settings reject what is out of range.
        truncation(order, tol).blockSize(blockSize.orElse(1));
    }

    /** Empty if an order is given. */
    Optional<Double> tolerance() {
        return order.isPresent() ? Optional.empty() : Optional.of(tol.orElse(DEFAULT_TOL));
    }

    /**
     * The options at a node of a tree of merges. A node's tolerance covers all that was dropped below it, relative to the
     * norm of its own snapshots, and both add in squares, so the root's holds for the whole. The parts get half of its
     * square and the levels equal shares of the rest: otherwise a merge could drop nothing, and ranks would add up.
     */
    PodOptions at(DivisibleAnalysis.Node node) {
        double share = node.height() == 0 ? 1 : (1 + (double) node.level() / node.height()) / 2;
        Optional<Double> own = tolerance().map(whole -> whole * Math.sqrt(share));
        return new PodOptions(
                order, own, subtractMean, extend, coefficients, blockSize, variant, checkpointInterval, timeRange);
    }

    /** The snapshots to decompose. */
    SnapshotSource selected(SnapshotSource source) {
        return timeRange
                .map(range -> TimeRange.parse(range).select(source, "The model"))
                .orElse(source);
    }

    PodSettings settings() {
        return truncation(order, tol).subtractMean(subtractMean).coefficients(coefficients);
    }

    private static PodSettings truncation(Optional<Integer> order, Optional<Double> tol) {
        return order.map(PodSettings::ofOrder).orElseGet(() -> PodSettings.ofTolerance(tol.orElse(DEFAULT_TOL)));
    }
}
