package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.IncrementalPod;
import dev.romstack.linalg.PodBasis;
import dev.romstack.linalg.PodSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Takes in the snapshots of one side as they arrive, and keeps only their compressed form. */
final class Run {
    /** What compression may lose, as a share of the snapshots' norm. */
    private static final double COMPRESSION = 1e-12;

    /** The rank that the estimate of the coefficients' memory assumes. */
    private static final int TYPICAL_RANK = 200;

    private final Side side;
    private final DenseMatrix start;
    private final boolean keepsCoefficients;
    private final double[] rowWeights;
    private final double[] rowSquares;
    private final double[] channelWeights;
    private final DenseMatrix node;
    private final IncrementalPod pod;
    private final Panels panels;
    private final Grid.Builder grid = new Grid.Builder();
    private final List<Response.Probe> probes = new ArrayList<>();

    /** States are divided by this before they are squared, so that any units stay in range. */
    private final double unit;

    private double energy;
    private double time;
    private double lastNorm;
    private int count;

    /** Adds the start as the snapshot at time 0. */
    Run(Side side, DenseMatrix start, Sampling sampling, Context context) {
        this.side = side;
        this.start = start;
        int n = start.numRows();
        keepsCoefficients = side == Side.PRIMAL && sampling.coefficients();
        Optional<double[]> weights = sampling.rowWeights().map(both -> both.of(side));
        rowWeights = weights.orElseGet(() -> Scaled.ones(n));
        rowSquares = new double[n];
        channelWeights = new double[start.numColumns()];
        node = new DenseMatrix(n, start.numColumns());
        double size = Dense.norm(start);
        unit = size > 0 && Double.isFinite(size) ? size : 1;
        PodSettings settings = PodSettings.ofTolerance(COMPRESSION)
                .coefficients(keepsCoefficients)
                .blockSize(Math.max(32, Math.min(128, (1 << 20) / n)));
        pod = new IncrementalPod(n, weights.map(Run::diagonal), settings, () -> context.progress(task(), progress()));
        panels = new Panels(sampling.rule(), node.getData().length, this::addNode);

        add(0, start);
    }

    void add(double at, DenseMatrix state) {
        lastNorm = norm(state.getData(), 1, state.getData(), 0, state.getData(), 0);
        if (!Double.isFinite(lastNorm)) {
            throw new NumericalException(side.subject() + " is not finite at t = " + Text.brief(at)
                    + ". Check that the model and its time stepper are stable.");
        }
        time = at;
        if (side == Side.ADJOINT && Integer.bitCount(count) <= 1) {
            probes.add(new Response.Probe(at, AdjointCheck.probe(state)));
        }
        count++;
        panels.add(at, state.getData());
        if (keepsCoefficients && count % 1024 == 0) {
            Memory.require(
                    24.0 * count * start.numColumns() * Math.min(TYPICAL_RANK, start.numRows()),
                    "Keeping " + count + " snapshots of the primal response",
                    "Lengthen the step, or shorten the horizon.");
        }
    }

    /** The norm of a x + b y + c z, in a unit of its own. */
    double norm(double[] x, double a, double[] y, double b, double[] z, double c) {
        double sum = 0;
        double scale = 1 / unit;
        for (int first = 0; first < x.length; first += rowWeights.length) {
            for (int i = 0; i < rowWeights.length; i++) {
                double value = scale * (a * x[first + i] + b * y[first + i] + c * z[first + i]);
                sum += rowWeights[i] * value * value;
            }
        }
        return Math.sqrt(sum);
    }

    /** The norm of the latest snapshot, in that unit. */
    double lastNorm() {
        return lastNorm;
    }

    /** The same as a share of the root mean square so far. It overestimates the share of an exponential's tail. */
    double remaining() {
        if (lastNorm == 0) {
            return 0;
        }
        return energy == 0 ? 1 : lastNorm * Math.sqrt(time / energy);
    }

    int count() {
        return count;
    }

    String task() {
        return "Collecting the impulse responses";
    }

    /** A guess from the decay so far. */
    double progress() {
        return Math.max(0, Math.min(1, -Math.log10(remaining()) / 8));
    }

    Response finish(boolean stalled) {
        panels.finish();
        PodBasis basis = pod.result();
        double[] rowNorms = Arrays.stream(rowSquares).map(Math::sqrt).toArray();
        return new Response(
                side,
                start,
                grid.build(),
                basis.modes(),
                basis.singularValues(),
                basis.coefficients(),
                basis.errorBound(),
                rowWeights,
                rowNorms,
                probes,
                count,
                time,
                remaining(),
                stalled);
    }

    private void addNode(double at, double weight, double[] value) {
        double scale = 1 / unit;
        for (int first = 0; first < value.length; first += rowSquares.length) {
            for (int i = 0; i < rowSquares.length; i++) {
                double entry = scale * value[first + i];
                double square = weight * entry * entry;
                rowSquares[i] += square;
                energy += rowWeights[i] * square;
            }
        }

        grid.add(at, weight);
        System.arraycopy(value, 0, node.getData(), 0, value.length);
        Arrays.fill(channelWeights, weight);
        pod.add(node, channelWeights);
    }

    private static Matrix diagonal(double[] entries) {
        SparseBuilder builder = new SparseBuilder(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            builder.add(i, i, entries[i]);
        }
        return builder.build();
    }
}
