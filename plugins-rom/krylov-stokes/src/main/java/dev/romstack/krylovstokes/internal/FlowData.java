package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.SaddleSolver;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A flow's data, separated in space and time.
 *
 * @param constraint g, in units of velocity, above the prescribed values
 * @param nodes how many times were sampled
 * @param error of the interpolation, relative to the largest data
 */
record FlowData(Separated force, Separated constraint, int nodes, double error) {
    /** What is new in a sample by less than this share of the largest is rounding. */
    private static final double ROUNDING = 1e-14;

    /** The interpolation aims at this share of the tolerance, since differences in time amplify its error. */
    private static final double SHARE_OF_TOL = 1e-4;

    private static final double FINEST = 1e-12;
    private static final double NOTICEABLE = 1e-6;
    private static final int FEWEST_NODES = 8;
    private static final int MOST_SHAPES = 200;
    private static final int PROBES = 16;
    private static final double GOLDEN = 0.6180339887498949;

    /** With {@code anyData}, those that are too rough to interpolate are sampled at every step, and not refused. */
    static FlowData of(
            SaddlePointSystem system, SaddleSolver solver, KrylovOptions options, boolean anyData, Context context) {
        double allowed = Math.max(FINEST, SHARE_OF_TOL * options.target().orElse(0.0));
        Sampler sampler = new Sampler(system, solver, fluxUnit(system), allowed, context);
        if (system.hasSteadyData()) {
            return sampler.interpolate(1);
        }
        if (options.everyStep()) {
            return sampler.atEveryStep();
        }
        if (options.timeNodes().isPresent()) {
            FlowData data =
                    sampler.probed(sampler.interpolate(options.timeNodes().get()));
            if (data.error > Math.min(NOTICEABLE, options.target().orElse(1.0))) {
                context.warn(String.format(
                        Locale.ROOT,
                        "With time_nodes = %d the data are interpolated with an error of %.2g, which no basis can make up for. Leave it out.",
                        data.nodes,
                        data.error));
            }
            return data;
        }
        FlowData data = sampler.interpolate(FEWEST_NODES);
        while (true) {
            data = data.tail() <= allowed || data.nodes == KrylovOptions.MAX_NODES
                    ? sampler.probed(data)
                    : data.with(data.tail());
            if (data.error <= allowed) {
                return data;
            }
            if (data.nodes == KrylovOptions.MAX_NODES) {
                if (anyData) {
                    return sampler.atEveryStep();
                }
                throw new NumericalException(String.format(
                        Locale.ROOT,
                        "The data are too rough in time: %d Chebyshev nodes interpolate them only to %.2g, but %.2g is needed. "
                                + "Smooth their jumps and kinks, for instance with tanh, or set reduce.every_step = true.",
                        data.nodes,
                        data.error,
                        allowed));
            }
            data = sampler.interpolate(2 * data.nodes);
        }
    }

    /** The flux of a unit velocity. Without it, the unit of pressure would decide whether g or the velocities count. */
    static double fluxUnit(SaddlePointSystem system) {
        double[] largest = {0};
        Entries.forEach(
                system.constraint(), (row, column, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
        return largest[0] > 0 ? largest[0] : 1;
    }

    private FlowData with(double measured) {
        return new FlowData(force, constraint, nodes, measured);
    }

    /** The largest of the last quarter of the Chebyshev coefficients, relative to the largest of all. */
    private double tail() {
        double tail = 0;
        for (Separated part : List.of(force, constraint)) {
            DenseMatrix series = Chebyshev.coefficients(part.atNodes());
            double[] sizes = IntStream.range(0, nodes)
                    .mapToDouble(k -> Dense.norm(Blocks.columns(series, k, 1)))
                    .toArray();
            double last = Arrays.stream(sizes, 3 * nodes / 4, nodes).max().orElseThrow();
            tail = Math.max(
                    tail, last == 0 ? 0 : last / Arrays.stream(sizes).max().orElseThrow());
        }
        return tail;
    }

    /** Evaluates the data. Times are shares of the whole interval. */
    private record Sampler(
            SaddlePointSystem system, SaddleSolver solver, double fluxUnit, double allowed, Context context) {
        FlowData atEveryStep() {
            return sample(
                    IntStream.rangeClosed(0, system.steps())
                            .mapToDouble(k -> (double) k / system.steps())
                            .toArray(),
                    values -> values);
        }

        FlowData interpolate(int nodes) {
            FlowData data = sample(
                    Chebyshev.nodes(nodes), values -> Chebyshev.table(Chebyshev.coefficients(values), system.steps()));
            List<DenseMatrix> initial = at(0);
            data.force.startAtZeroIf(initial.get(0));
            data.constraint.startAtZeroIf(initial.get(1));
            return data;
        }

        /** Measures the interpolation at the first steps, the last, and others that are spread irregularly. */
        FlowData probed(FlowData data) {
            double error = 0;
            for (int probe = 0; probe < PROBES; probe++) {
                int step =
                        probe < 2 ? probe : probe == 2 ? system.steps() : (int) (probe * GOLDEN % 1 * system.steps());
                List<DenseMatrix> value = at((double) step / system.steps());
                error = Math.max(
                        error, Math.max(data.force.miss(value.get(0), step), data.constraint.miss(value.get(1), step)));
            }
            return data.with(error);
        }

        FlowData sample(double[] times, UnaryOperator<DenseMatrix> toSteps) {
            List<Samples> parts = List.of(
                    new Samples(system.mass().numRows()),
                    new Samples(system.constraint().numRows() + system.prescribed().length));
            for (int k = 0; k < times.length; k++) {
                context.progress("Sampling the data", (double) k / times.length);
                List<DenseMatrix> value = at(times[k]);
                parts.get(0).add(value.get(0));
                parts.get(1).add(value.get(1));
            }
            Memory.require(
                    32.0
                            * system.steps()
                            * (parts.get(0).basis.count() + parts.get(1).basis.count()),
                    "The data of " + system.steps() + " steps",
                    "Take fewer steps.");
            return new FlowData(
                    parts.get(0).separate(allowed / 100, toSteps),
                    parts.get(1).separate(allowed / 100, toSteps),
                    times.length,
                    0);
        }

        private List<DenseMatrix> at(double share) {
            double t = share * system.end();
            double[] force = new double[system.mass().numRows()];
            double[] flux = new double[system.constraint().numRows()];
            double[] values = new double[system.prescribed().length];
            system.data(t, force, flux, values);
            List<DenseMatrix> both = List.of(
                    Blocks.column(force),
                    Blocks.above(Dense.scaled(1 / fluxUnit, Blocks.column(flux)), Blocks.column(values)));
            if (!Double.isFinite(Dense.norm(both.get(0)) + Dense.norm(both.get(1)))) {
                throw new InputException(
                        "The forcing or boundary data are not finite at t = " + t + ". Check their definitions.");
            }
            solver.requireBalanced(t, flux, values);
            return both;
        }
    }

    /** The samples of one vector, held by their coordinates in the shapes that they have shown. */
    private static final class Samples {
        private final Basis basis;
        private final List<double[]> coordinates = new ArrayList<>();
        private double largest;

        Samples(int size) {
            basis = new Basis(size, Optional.empty());
        }

        void add(DenseMatrix value) {
            largest = Math.max(largest, Dense.norm(value));
            coordinates.add(basis.absorb(value, ROUNDING * largest));
            if (basis.count() > MOST_SHAPES) {
                throw new NumericalException(
                        "The data are too rough or fast in time: they take more than " + MOST_SHAPES
                                + " independent shapes, as a moving front does, so a reduced model would gain nothing. Simulate the "
                                + "full model, or smooth the data.");
            }
        }

        /** Orders the shapes by weight, and drops those below this share of the first. */
        Separated separate(double negligible, UnaryOperator<DenseMatrix> toSteps) {
            DenseMatrix all = basis.matrixOf(coordinates);
            Svd svd = Svd.of(all);
            double[] values = svd.values();
            DenseMatrix rotation = svd.u((int) Arrays.stream(values)
                    .filter(value -> value > negligible * values[0])
                    .count());
            DenseMatrix atNodes = Dense.transposeProduct(rotation, all);
            return new Separated(Dense.product(basis.from(0), rotation), toSteps.apply(atNodes), atNodes);
        }
    }
}
