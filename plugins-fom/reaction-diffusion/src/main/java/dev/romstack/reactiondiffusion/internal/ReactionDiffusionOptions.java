package dev.romstack.reactiondiffusion.internal;

import dev.romstack.api.Option;

/** The mesh, the coefficients and the initial state. The defaults are the paper's. */
public record ReactionDiffusionOptions(
        @Option(help = "Linear elements, a multiple of 4; the model has one state fewer.", byDefault = "16")
        int elements,

        @Option(help = "The length of the interval.", byDefault = "30")
        double length,

        @Option(help = "The coefficient of z_xx.", byDefault = "1")
        double diffusion,

        @Option(help = "The velocity of transport to the right: the coefficient of -z_x.", byDefault = "1")
        double convection,

        @Option(help = "The coefficient of z in the reaction.", byDefault = "0.125")
        double reaction,

        @Option(help = "The coefficient of z^2 in the reaction.", byDefault = "0")
        double quadratic,

        @Option(help = "The coefficient of z^3 in the reaction.", byDefault = "1")
        double cubic,

        @Option(help = "The initial state is amplitude * x (x - length/2) (x - length).", byDefault = "5e-5")
        double amplitude) {
    /** The inputs and outputs each cover one of this many equal parts of the interval. */
    static final int PARTS = 4;

    /** The eight cubic coefficients of each element must fit one Java array. */
    private static final int MAX_ELEMENTS = 100_000_000;

    public ReactionDiffusionOptions {
        if (elements < PARTS || elements > MAX_ELEMENTS || elements % PARTS != 0) {
            throw new IllegalArgumentException("elements must be a multiple of 4 from 4 to " + MAX_ELEMENTS + ", got "
                    + elements + ": each input and output covers a quarter of them. For 127 states, give 128.");
        }
        if (!(length > 0)) {
            throw new IllegalArgumentException("length must be positive, got " + length + ".");
        }
        if (!(diffusion > 0)) {
            throw new IllegalArgumentException("diffusion must be positive, got " + diffusion + ".");
        }
    }

    double spacing() {
        return length / elements;
    }

    /** The inner nodes. */
    int states() {
        return elements - 1;
    }
}
