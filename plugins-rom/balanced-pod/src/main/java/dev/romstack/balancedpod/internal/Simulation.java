package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Runs a model's primal and adjoint responses on a grid that suits the options, and finds their Hankel operator. */
final class Simulation {
    /** |h λ| on the first graded grid; each further one halves it. */
    private static final double FIRST_RESOLUTION = 0.1;

    private static final int MOST_REFINEMENTS = 6;

    /** The relative change of the singular values from one grid to the next at which they have converged. */
    private static final double CONVERGED = 0.003;

    /** Values below this share of the largest need only converge relative to that share. */
    private static final double SMALL_VALUE = 1e-4;

    /** The Gramians miss about the square of these shares. */
    private static final double DECAY = 1e-6;

    private static final double SWEEP_DECAY = 1e-8;
    private static final double VANISHED = 1e-15;

    /** How a model is stepped. */
    enum Scheme {
        CRANK_NICOLSON,
        DISCRETE,
        OWN
    }

    private final Dynamics dynamics;
    private final Scheme scheme;
    private final BalancedPodOptions options;
    private final double tol;
    private final Context context;
    private final boolean sweeps;
    private final Marching.End end;
    private Sampling sampling;

    /** The time unit is that of a step in discrete time, and else 1. */
    Simulation(
            Dynamics dynamics,
            Scheme scheme,
            double timeUnit,
            BalancedPodOptions options,
            double tol,
            Context context) {
        this.tol = tol;
        this.dynamics = dynamics;
        this.scheme = scheme;
        this.options = options;
        this.context = context;
        boolean ended = options.horizon().isPresent() || options.stopNorm().isPresent();
        sweeps = scheme == Scheme.CRANK_NICOLSON
                && options.rule() == Quadrature.MIDPOINT
                && !ended
                && options.step().isEmpty()
                && options.variant().filter(Variant::usesDifferences).isEmpty();
        double decay = isExact() ? SWEEP_DECAY : DECAY;
        end = new Marching.End(
                options.end() / timeUnit, ended ? VANISHED : decay, options.stopNorm(), options.maxSnapshots());
        Quadrature rule = scheme == Scheme.DISCRETE ? Quadrature.RECTANGLE : options.rule();
        sampling = new Sampling(rule, !isExact(), Optional.empty());
    }

    /** Whether the snapshots give the Gramians without an error from the time steps. */
    boolean isExact() {
        return sweeps || scheme == Scheme.DISCRETE;
    }

    StateHankel hankel() {
        int n = dynamics.primalStart().numRows();
        if (scheme == Scheme.DISCRETE) {
            return pass(weights -> () -> 1);
        }
        if (options.step().isPresent()) {
            double step = feasible(options.step().get());
            return pass(weights -> () -> step);
        }
        if (dynamics.fixedStep().isPresent()) {
            return pass(weights -> GradedSteps.multiplesOf(dynamics.fixedStep().getAsDouble(), n));
        }
        return sweeps ? pass(weights -> new Sweeps(dynamics.shortestTime(weights))) : refined();
    }

    private double feasible(double step) {
        double own = dynamics.fixedStep().orElse(step);
        double multiple = Math.max(1, Math.rint(step / own)) * own;
        if (Math.abs(multiple - step) > 0.01 * step) {
            context.warn("The step is " + Text.brief(multiple) + " instead of " + Text.brief(step)
                    + ", since it must be a multiple of the model's own, " + Text.brief(own) + ".");
        }
        return multiple;
    }

    /** The order of the stepper is unknown, so the grid is refined until the result stands still. */
    private StateHankel refined() {
        StateHankel hankel = graded(FIRST_RESOLUTION);
        double change = Double.NaN;
        for (int level = 1; level <= MOST_REFINEMENTS && 2L * hankel.snapshots() < options.maxSnapshots(); level++) {
            double resolution = Math.scalb(FIRST_RESOLUTION, -level);
            double[] coarse = hankel.values();
            hankel = graded(resolution);
            change = change(coarse, hankel.values());
            if (change <= CONVERGED) {
                return hankel;
            }
        }
        context.warn("The time grid may be too coarse: "
                + (Double.isNaN(change)
                        ? "max_snapshots left no room to try a finer one"
                        : "halving its steps still changed a singular value by " + Text.percent(change))
                + ". Raise max_snapshots, or set a shorter step.");
        return hankel;
    }

    private double change(double[] coarse, double[] fine) {
        int count = Math.min(options.order().orElse(fine.length), Math.min(coarse.length, fine.length));
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.abs(coarse[k] - fine[k]) / Math.max(fine[k], SMALL_VALUE * fine[0]))
                .max()
                .orElse(0);
    }

    private StateHankel graded(double resolution) {
        return pass(weights -> GradedSteps.free(resolution, Math.min(dynamics.shortestTime(weights), end.horizon())));
    }

    private StateHankel pass(Function<Optional<RowWeights>, Steps> steps) {
        return new StateHankel(RowWeights.settle(sampling.rowWeights(), weights -> {
            sampling = sampling.with(weights);
            return responses(() -> steps.apply(weights));
        }));
    }

    private Responses responses(Supplier<Steps> steps) {
        Marching marching = new Marching(dynamics, sampling, end, context);
        DenseMatrix start = dynamics.primalStart();
        if (!OutputProjection.applies(dynamics.outputs(), options)) {
            requireRoom(start.numRows(), dynamics.outputs());
            DenseMatrix adjoint = dynamics.adjointStart(Dense.identity(dynamics.outputs()));
            List<Response> both = marching.run(Map.of(Side.PRIMAL, start, Side.ADJOINT, adjoint), steps.get());
            return new Responses(both.get(0), both.get(1), dynamics.mass(), dynamics::observe, 0);
        }
        Response primal = marching.run(Map.of(Side.PRIMAL, start), steps.get()).get(0);
        OutputProjection projection = OutputProjection.of(primal, dynamics, options, tol);
        requireRoom(start.numRows(), projection.combinations().numColumns());
        DenseMatrix adjointStart = dynamics.adjointStart(projection.combinations());
        Response adjoint =
                marching.run(Map.of(Side.ADJOINT, adjointStart), steps.get()).get(0);
        return new Responses(primal, adjoint, dynamics.mass(), dynamics::observe, projection.missed());
    }

    /** A run holds eight copies of its states, and about 40 modes for each channel, twice. */
    static void requireRoom(int order, int channels) {
        Memory.require(
                8.0 * order * (8.0 * channels + 2 * Math.min(order, 40.0 * channels)),
                "Following " + channels + " impulse responses of " + order + " states",
                "Keep fewer inputs, or lower output_modes.");
    }
}
