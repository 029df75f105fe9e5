package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Tests that the adjoint is the primal's: then (z(s), w(t)) is the impulse response at s + t. */
final class AdjointCheck {
    private static final double DOUBTFUL = 1e-4;

    /** Unless all steps are equal, the two sides also differ by their errors in time. */
    private static final double DOUBTFUL_ON_UNEQUAL_STEPS = 0.02;

    private static final double WRONG = 0.2;

    private AdjointCheck() {}

    /** An irregular combination of the channels, so that errors in two of them do not cancel. */
    static DenseMatrix probe(DenseMatrix state) {
        DenseMatrix combination = new DenseMatrix(state.numColumns(), 1);
        Arrays.setAll(combination.getData(), channel -> 1.5 + Math.sin(channel));
        return Dense.product(state, combination);
    }

    /** Warns or refuses, and returns the largest L1 defect relative to the impulse response. */
    static double of(Responses responses, Context context) {
        Grid grid = responses.primal().grid();
        List<Response.Probe> probes = responses.adjoint().probes();
        Samples response = against(probes.get(0), responses);
        double defect = 0;
        for (Response.Probe probe : probes) {
            defect = Math.max(defect, distance(against(probe, responses), response, probe.time(), grid));
        }
        double[] values = response.values().getData();
        int inputs = response.values().numRows();
        double norm = IntStream.range(0, values.length)
                .mapToDouble(k -> grid.weights()[k / inputs] * Math.abs(values[k]))
                .sum();
        defect = defect == 0 ? 0 : defect / norm;
        boolean equalSteps = haveEqualSteps(grid.times(), probes);
        String finding =
                "the impulse response that both give together differs from the primal's own by " + Text.percent(defect)
                        + ". The adjoint must step with the transposes of M and K"
                        + (equalSteps ? "." : ", and both need steps that follow them closely.");
        if (!(defect <= WRONG)) {
            throw new InputException("The adjoint is not the primal's adjoint: " + finding);
        }
        if (defect > (equalSteps ? DOUBTFUL : DOUBTFUL_ON_UNEQUAL_STEPS)) {
            context.warn("The adjoint is only roughly the primal's adjoint, which limits the accuracy: " + finding);
        }
        return defect;
    }

    /** (z, w(t)), with a row per input. */
    private static Samples against(Response.Probe z, Responses responses) {
        Response w = responses.primal();
        DenseMatrix inModes = Dense.transposeProduct(responses.transposedMassTimes(z.state()), w.modes());
        double[] products =
                Dense.product(inModes, w.coefficients().orElseThrow()).getData();
        return new Samples(
                w.grid().times(),
                new DenseMatrix(w.start().numColumns(), w.grid().size(), products, false));
    }

    private static double distance(Samples late, Samples response, double shift, Grid grid) {
        double[] expected = new double[late.values().numRows()];
        double sum = 0;
        for (int node = 0; node < grid.size() && grid.times()[node] + shift <= response.horizon(); node++) {
            response.interpolate(grid.times()[node] + shift, expected);
            for (int input = 0; input < expected.length; input++) {
                sum += grid.weights()[node] * Math.abs(late.values().get(input, node) - expected[input]);
            }
        }
        return sum;
    }

    /** Probe k is the snapshot after 2^(k − 1) steps. */
    private static boolean haveEqualSteps(double[] nodes, List<Response.Probe> probes) {
        double step = nodes[1] - nodes[0];
        return IntStream.range(1, nodes.length).allMatch(k -> Math.abs(nodes[k] - nodes[k - 1] - step) < 1e-6 * step)
                && IntStream.range(1, probes.size())
                        .allMatch(k -> Math.abs(probes.get(k).time() / Math.scalb(step, k - 1) - 1) < 1e-6);
    }
}
