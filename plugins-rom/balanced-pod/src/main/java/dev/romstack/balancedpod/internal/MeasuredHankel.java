package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.QR;

/** The Hankel operator with the kernel h(s + t), from samples of h alone. Past the horizon, h is taken to be zero. */
final class MeasuredHankel implements Hankel {
    /** Up to this many entries, the kernel is formed on a non-uniform grid. */
    private static final double MOST_DENSE_ENTRIES = 2.5e7;

    private static final int MOST_RESAMPLED = 1 << 18;
    private static final int SPARE_VALUES = 20;
    private static final int MOST_VALUES_FOR_TOL = 500;
    private static final int POWER_ITERATIONS = 2;
    private static final double MOST_FLAT_FLOOR = 0.01;
    private static final double MOST_CUT_OFF = 0.3;

    /** That of the Fourier transforms, as a share of the largest value. */
    private static final double ROUNDING = 1e-11;

    /** The unweighted kernel at the nodes. The channels of one node are adjacent. */
    interface Kernel {
        DenseMatrix times(DenseMatrix x, boolean transposed);
    }

    private final SampledResponse response;
    private final Kernel kernel;
    private final double noise;

    /** Ending the record early adds singular values of up to about this share of the largest. */
    private final double cutOff;

    private double[] values = {};
    private DenseMatrix left = new DenseMatrix(0, 0);
    private DenseMatrix right = new DenseMatrix(0, 0);

    MeasuredHankel(Samples given, int outputs, BalancedPodOptions options, double tol, Context context) {
        int inputs = given.values().numRows() / outputs;
        int count = given.times().length;
        if (!given.isUniform() && (double) count * count * outputs * inputs <= MOST_DENSE_ENTRIES) {
            response = given.under(options.rule(), outputs);
            kernel = interpolatedKernel(given, response.grid().times(), outputs, inputs, context);
        } else {
            Samples uniform = uniform(given, context);
            Memory.require(
                    64.0 * uniform.times().length * (outputs + 1.0) * (inputs + 1.0),
                    "The Hankel operator of " + uniform.times().length + " samples",
                    "Keep fewer samples or channels.");
            response = uniform.under(options.rule(), outputs);
            kernel = new BlockHankel(
                    sequence(options.rule(), inputs), inputs, response.grid().size(), context);
        }
        // White noise has a flat spectrum, whose highest peak bounds the norm of its Hankel operator.
        double steps = 0;
        for (int k = 1; k < count; k++) {
            steps = Math.hypot(steps, given.times()[k] - given.times()[k - 1]);
        }
        noise = given.noise() * steps * Math.sqrt(Math.log(count));
        cutOff = Math.min(MOST_CUT_OFF, given.remaining() + given.resolution());
        decompose(options, tol, Math.min(outputs, inputs), Math.max(outputs, inputs));
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public double rounding() {
        return ROUNDING * values[0];
    }

    @Override
    public double noise() {
        double middle = values[values.length / 2];
        // Many small values of one size are the mark of errors that the estimates missed, such as few printed digits.
        boolean flat = values.length >= 2 * SPARE_VALUES
                && middle < 2 * values[values.length - 1]
                && middle < MOST_FLAT_FLOOR * values[0];
        return Math.max(Math.max(noise, flat ? 2 * middle : 0), Math.max(ROUNDING, cutOff) * values[0]);
    }

    @Override
    public Optional<SampledResponse> sampled() {
        return Optional.of(response);
    }

    @Override
    public Leading leading(int order) {
        Grid grid = response.grid();
        double[] sigma = Arrays.copyOf(values, order);
        DenseMatrix f = grid.weighted(Dense.block(right, 0, 0, right.numRows(), order), -0.5);
        DenseMatrix g = grid.weighted(Dense.block(left, 0, 0, left.numRows(), order), -0.5);
        // σ g(0) = ∫ h f dt and σ f(0) = ∫ hᵀ g dt, which hold also where 0 is no node.
        DenseMatrix h = response.coordinates();
        int outputs = h.numRows();
        int inputs = response.inputs();
        DenseMatrix transposed = new DenseMatrix(inputs, outputs * grid.size());
        Entries.forEach(
                h, (row, column, value) -> transposed.set(column % inputs, column / inputs * outputs + row, value));
        DenseMatrix g0 = Dense.transpose(Scaled.columns(Dense.product(h, grid.weighted(f, 1)), sigma, -1));
        DenseMatrix f0 = Dense.transpose(Scaled.columns(Dense.product(transposed, grid.weighted(g, 1)), sigma, -1));
        return new Leading(sigma, f0, g0, g0, grid, () -> f, Optional.empty());
    }

    /** Computes more values until they reach well past the last that will be kept. */
    private void decompose(BalancedPodOptions options, double tol, int fewerChannels, int moreChannels) {
        long most = (long) response.grid().size() * fewerChannels;
        int count = (int) Math.min(most, 2L * options.order().orElse(10) + SPARE_VALUES);

        while (true) {
            Memory.require(
                    64.0 * count * response.grid().size() * moreChannels,
                    count + " singular functions of " + response.grid().size() + " samples",
                    "Keep fewer samples, or ask for a lower order.");
            int wanted = count;
            // The threads of BLAS gain nothing on such narrow matrices.
            Backend.runUnthreaded(() -> iterate(wanted));
            if (values[0] == 0) {
                throw Hankel.noResponse();
            }
            double last = values[count - 1];
            if (options.order().isPresent()
                    || count >= Math.min(most, MOST_VALUES_FOR_TOL)
                    || last <= Math.max(noise(), 0.1 * tol * values[0] / count)) {
                return;
            }
            count = (int) Math.min(most, 2L * count);
        }
    }

    /** Subspace iteration from a random start, after Halko, Martinsson and Tropp, "Finding structure with randomness". */
    private void iterate(int count) {
        right = new DenseMatrix(response.coordinates().numColumns(), count);
        Random random = new Random(1);
        Arrays.setAll(right.getData(), i -> random.nextGaussian());
        for (int pass = 0; pass < POWER_ITERATIONS; pass++) {
            left = QR.factorize(weightedTimes(right, false)).getQ();
            right = QR.factorize(weightedTimes(left, true)).getQ();
        }
        QR last = QR.factorize(weightedTimes(right, false));
        Svd svd = Svd.of(last.getR());
        values = svd.values();
        left = Dense.product(last.getQ(), svd.u(count));
        right = Dense.product(right, svd.v(count));
    }

    private DenseMatrix weightedTimes(DenseMatrix x, boolean transposed) {
        Grid grid = response.grid();
        return grid.weighted(kernel.times(grid.weighted(x, 0.5), transposed), 0.5);
    }

    /** The kernel at the sums of nodes. With the midpoint rule both arguments are averaged, as snapshots would be. */
    private DenseMatrix sequence(Quadrature rule, int inputs) {
        DenseMatrix h = response.coordinates();
        if (rule != Quadrature.MIDPOINT) {
            return h;
        }
        int columns = h.numColumns() - inputs;
        return Dense.scaled(
                0.5,
                Dense.sum(
                        Dense.block(h, 0, 0, h.numRows(), columns),
                        1,
                        Dense.block(h, 0, inputs, h.numRows(), columns)));
    }

    private static Samples uniform(Samples given, Context context) {
        if (given.isUniform()) {
            return given.straightened();
        }
        double[] times = given.times();
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .sorted()
                .toArray();
        double wanted = Math.ceil(given.horizon() / steps[steps.length / 10]) + 1;
        int count = (int) Math.min(wanted, Math.max(MOST_RESAMPLED, times.length));
        if (count < wanted) {
            context.warn("The " + times.length + " uneven samples were interpolated at steps of "
                    + Text.brief(given.horizon() / count) + ", which loses what is faster. Keep fewer samples, so that "
                    + "their own times can be used.");
        }
        return given.resampled(count);
    }

    private static Kernel interpolatedKernel(
            Samples samples, double[] nodes, int outputs, int inputs, Context context) {
        DenseMatrix matrix = new DenseMatrix(nodes.length * outputs, nodes.length * inputs);
        double[] block = new double[outputs * inputs];
        for (int j = 0; j < nodes.length; j++) {
            context.progress("Forming the Hankel operator", (double) j / nodes.length);
            for (int i = 0; i < nodes.length; i++) {
                samples.interpolate(nodes[i] + nodes[j], block);
                for (int k = 0; k < block.length; k++) {
                    matrix.set(i * outputs + k % outputs, j * inputs + k / outputs, block[k]);
                }
            }
        }
        return (x, transposed) -> transposed ? Dense.transposeProduct(matrix, x) : Dense.product(matrix, x);
    }
}
