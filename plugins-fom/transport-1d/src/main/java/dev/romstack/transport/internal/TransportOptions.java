package dev.romstack.transport.internal;

import dev.romstack.api.Option;

/** The grid and the speed. The defaults are those of Singler's first model problem. */
public record TransportOptions(
        @Option(help = "Equally spaced nodes, both ends included; the model has nodes - 1 states.", byDefault = "500")
        int nodes,

        @Option(help = "How much the speed beta - alpha x falls along the interval; less than beta.", byDefault = "0.4")
        double alpha,

        @Option(help = "The speed at the inlet x = 0.", byDefault = "0.5")
        double beta) {
    private static final int MAX_NODES = 100_000_000;

    public TransportOptions {
        if (nodes < 2 || nodes > MAX_NODES) {
            throw new IllegalArgumentException("nodes must be between 2 and " + MAX_NODES + ", got " + nodes + ".");
        }
        if (!(alpha > 0 && beta > alpha)) {
            throw new IllegalArgumentException("the speed beta - alpha x must fall and stay positive, so beta > alpha"
                    + " > 0 is needed; got alpha = " + alpha + " and beta = " + beta + ".");
        }
        if (alpha < 1e-100 || beta > 1e100) {
            throw new IllegalArgumentException("alpha and beta must lie between 1e-100 and 1e100, got " + alpha
                    + " and " + beta + ". Choose another unit of time.");
        }
    }
}
