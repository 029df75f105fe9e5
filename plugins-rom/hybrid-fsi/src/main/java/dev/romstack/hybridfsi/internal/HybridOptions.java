package dev.romstack.hybridfsi.internal;

import dev.romstack.api.ClosureChoice;
import dev.romstack.api.Option;
import java.util.List;
import java.util.Optional;

/** The training, the bases, the closures and the sampling. */
public record HybridOptions(
        @Option(help = "The number of velocity modes.", byDefault = "16")
        int order,

        @Option(help = "The number of pressure modes; by default 8, or half the velocity's if a target sets the order.")
        Optional<Integer> pressureModes,

        @Option(
                help =
                        "The number of modes of the eddy viscosity; by default 6, or 3/8 of the velocity's if a target sets the order.")
        Optional<Integer> viscosityModes,

        @Option(help = "The number of modes of the mesh's displacement.", byDefault = "4")
        int displacementModes,

        @Option(help = "What learns the eddy viscosity: mlp, lstm, rbf or a plugin's.", byDefault = "mlp")
        ClosureChoice closure,

        @Option(
                help =
                        "What that closure sees: the reduced flow and the body's state, the velocity alone as the paper's"
                                + " MLP, or its own last answer as the paper's LSTM.",
                byDefault = "flow-and-body")
        Features features,

        @Option(help = "What learns the mesh's displacement from the body's coordinates.", byDefault = "rbf")
        ClosureChoice meshMotion,

        @Option(
                help = "Runs to train on, each as changes to the model: 'speed=90, pitch_stiffness=3e4'. By default the"
                        + " model itself.")
        List<String> runs,

        @Option(
                help = "The share of each run, from its start, that trains. Validation is on the rest.",
                byDefault = "0.5")
        double trainingShare,

        @Option(
                help = "Whether a step assembles a sample of cells, or all of them as in the paper.",
                byDefault = "hyper-reduced")
        Variant variant,

        @Option(
                help = "Whether to subtract what the training states leave of the reduced equations.",
                byDefault = "true")
        boolean calibrate,

        @Option(help = "The most cells in the sample.", byDefault = "200")
        int sampleCells,

        @Option(
                help = "Fewer cells are taken once they give this share of error in the nonlinear part.",
                byDefault = "0.01")
        double sampleTol,

        @Option(help = "How often a step assembles and solves the reduced equations.", byDefault = "2")
        int outerCorrectors) {

    private static final int MOST_MODES = 200;
    private static final int MOST_CELLS = 2000;
    private static final int MOST_RUNS = 100;
    private static final int MOST_CORRECTORS = 100;

    /** Which cells a step assembles. */
    public enum Variant {
        HYPER_REDUCED,
        WHOLE_MESH
    }

    public HybridOptions {
        require("order", order, MOST_MODES);
        pressureModes.ifPresent(modes -> require("pressure_modes", modes, MOST_MODES));
        viscosityModes.ifPresent(modes -> require("viscosity_modes", modes, MOST_MODES));
        require("displacement_modes", displacementModes, MOST_MODES);
        require("sample_cells", sampleCells, MOST_CELLS);
        require("outer_correctors", outerCorrectors, MOST_CORRECTORS);
        if (runs.size() > MOST_RUNS) {
            throw new IllegalArgumentException("there may be at most " + MOST_RUNS + " runs, got " + runs.size());
        }
        if (!(trainingShare > 0 && trainingShare < 1)) {
            throw new IllegalArgumentException(
                    "training_share must lie between 0 and 1, so that time is left to validate on, got "
                            + trainingShare);
        }
        if (!(sampleTol > 0 && sampleTol < 1)) {
            throw new IllegalArgumentException("sample_tol must lie between 0 and 1, got " + sampleTol);
        }
    }

    /** The modes that the options ask for. */
    ModeCounts counts() {
        return new ModeCounts(order, pressureModes.orElse(8), viscosityModes.orElse(6), displacementModes);
    }

    /** The modes that go with so many of the velocity: in the defaults' ratios, but never so few that they alone miss. */
    ModeCounts countsFor(int velocities) {
        return new ModeCounts(
                velocities,
                pressureModes.orElse(Math.max(Math.min(velocities, 4), velocities / 2)),
                viscosityModes.orElse(Math.max(Math.min(velocities, 3), 3 * velocities / 8)),
                displacementModes);
    }

    private static void require(String key, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(key + " must lie between 1 and " + most + ", got " + value);
        }
    }
}
