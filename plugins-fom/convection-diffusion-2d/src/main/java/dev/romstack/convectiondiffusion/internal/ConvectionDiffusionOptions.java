package dev.romstack.convectiondiffusion.internal;

import dev.romstack.api.Option;

/** The grid and the coefficients. The defaults are those of Singler's second model problem. */
public record ConvectionDiffusionOptions(
        @Option(help = "Grid nodes per side; the model has (nodes - 1)(nodes - 2) states.", byDefault = "31")
        int nodes,

        @Option(help = "The diffusion coefficient.", byDefault = "0.1")
        double diffusion,

        @Option(
                help = "The amplitude of the convection along x, which multiplies x sin(2 pi x) sin(pi y).",
                byDefault = "1")
        double convectionX,

        @Option(
                help = "The amplitude of the convection along y, which multiplies y sin(pi x) sin(2 pi y).",
                byDefault = "1")
        double convectionY,

        @Option(help = "The strength of the source that the input drives on the half x >= 1/2.", byDefault = "5")
        double inputGain,

        @Option(help = "The factor on the integral of the field that gives the output.", byDefault = "5")
        double outputGain) {
    /** Nine entries a state must fit one Java array. */
    static final int MAX_NODES = 15_000;

    public ConvectionDiffusionOptions {
        if (nodes < 3 || nodes > MAX_NODES) {
            throw new IllegalArgumentException("nodes must be between 3 and " + MAX_NODES + ", got " + nodes
                    + ". It counts the nodes along one side, not the states.");
        }
        if (!(diffusion > 0)) {
            throw new IllegalArgumentException("diffusion must be positive, got " + diffusion + ".");
        }
    }
}
