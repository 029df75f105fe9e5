package dev.romstack.cablemass.internal;

import dev.romstack.api.Option;
import java.util.Optional;

/** The grid and the physical parameters. Those left out are filled in from the preset, so that results record them. */
public record CableMassOptions(
        @Option(
                help = "Grid nodes along the cable, ends included; the model has twice as many states.",
                byDefault = "100")
        int nodes,

        @Option(
                help =
                        "The parameter set that supplies whichever of gamma, alpha, alpha0, alphal, k0 and kl is not given.",
                byDefault = "f2")
        Preset preset,

        @Option(help = "The cable's Kelvin-Voigt damping.") Optional<Double> gamma,

        @Option(help = "The cable's viscous damping.") Optional<Double> alpha,

        @Option(help = "The damping of the left mass, on which the input acts.")
        Optional<Double> alpha0,

        @Option(help = "The damping of the right mass, whose position and velocity are the outputs.")
        Optional<Double> alphal,

        @Option(help = "The stiffness of the left spring.") Optional<Double> k0,

        @Option(help = "The linear stiffness of the right spring.")
        Optional<Double> kl,

        @Option(help = "The cubic stiffness of the right spring; 0 makes the model linear.", byDefault = "1")
        double k3,

        @Option(help = "The left mass.", byDefault = "1") double m0,

        @Option(help = "The right mass.", byDefault = "1.5") double ml,

        @Option(help = "The wave speed in the cable.", byDefault = "1")
        double beta,

        @Option(help = "The length of the cable.", byDefault = "1")
        double l,

        @Option(
                help = "The initial state: at rest, or displacement exp(x) sin(1 - x) and velocity cos(x).",
                byDefault = "rest")
        Initial initial) {
    /** Seven entries a node must fit one Java array. */
    private static final int MAX_NODES = 100_000_000;

    /** The state at t = 0. */
    public enum Initial {
        REST,
        ENERGY_DECAY
    }

    public CableMassOptions {
        gamma = Optional.of(gamma.orElse(preset.gamma));
        alpha = Optional.of(alpha.orElse(preset.alpha));
        alpha0 = Optional.of(alpha0.orElse(preset.alpha0));
        alphal = Optional.of(alphal.orElse(preset.alphal));
        k0 = Optional.of(k0.orElse(preset.stiffness));
        kl = Optional.of(kl.orElse(preset.stiffness));
        if (nodes < 3 || nodes > MAX_NODES) {
            throw new IllegalArgumentException("nodes must be between 3 and " + MAX_NODES + ", got " + nodes + ".");
        }
        if (gamma.get() < 0) {
            throw new IllegalArgumentException("gamma must not be negative, got " + gamma.get()
                    + ": the finer the grid, the faster the solution would grow.");
        }
        requirePositive("m0", m0);
        requirePositive("ml", ml);
        requirePositive("beta", beta);
        requirePositive("l", l);
    }

    /** Whether no value of the preset is left. One that was given with the preset's own value passes for the preset's. */
    boolean replacesWholePreset() {
        return gamma.orElseThrow() != preset.gamma
                && alpha.orElseThrow() != preset.alpha
                && alpha0.orElseThrow() != preset.alpha0
                && alphal.orElseThrow() != preset.alphal
                && k0.orElseThrow() != preset.stiffness
                && kl.orElseThrow() != preset.stiffness;
    }

    /** The distance between nodes. */
    double spacing() {
        return l / (nodes - 1);
    }

    private static void requirePositive(String name, double value) {
        if (!(value > 0)) {
            throw new IllegalArgumentException(name + " must be positive, got " + value + ".");
        }
    }
}
