package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Balanced truncation and singular perturbation of the stable part of a linear system. */
@Component(service = Reducer.class, property = Plugin.ID + "=balanced-truncation")
public final class BalancedTruncation implements Reducer<LinearSystem, TruncationOptions> {
    private static final String TASK = "Balancing";

    /** The share of the free response that x0 may lose without a warning. */
    private static final double TOLERATED_X0_LOSS = 0.01;

    /** Within a band, the error can stand still or rise over many orders, and a cut is cheap. */
    private static final int MISSES_TO_ACCEPT = 12;

    /** The work that all orders share. */
    private record Balanced(LinearSystem model, Parts parts, Balancing balancing, ErrorBound bound) {}

    @Override
    public String summary() {
        return "Balanced truncation of a linear system, with a bound on the H-infinity error";
    }

    @Override
    public Class<TruncationOptions> optionsType() {
        return TruncationOptions.class;
    }

    @Override
    public Class<LinearSystem> structure() {
        return LinearSystem.class;
    }

    @Override
    public Reduction reduce(LinearSystem model, TruncationOptions options, Context context) {
        Balanced balanced = balance(model, context);
        warnIfUnstable(balanced.parts, context);
        int unstable = balanced.parts.unstableOrder();
        int wanted = options.order().isPresent()
                ? feasibleOrder(options.order().get(), unstable, balanced.balancing.rank(), model, context)
                : orderWithin(
                        options.tol().orElse(TruncationOptions.DEFAULT_TOL),
                        unstable,
                        balanced.balancing,
                        balanced.bound,
                        context);
        return cut(balanced, new StableCut(balanced.balancing, options.variant()), wanted, context);
    }

    @Override
    public Optional<ReductionFamily> family(
            LinearSystem model, TruncationOptions options, Optional<ChannelWeights> weights, Context context) {
        LinearSystem weighted = weights.map(known -> known.applyTo(model)).orElse(model);
        Balanced plain = balance(weighted, context);
        warnIfUnstable(plain.parts, context);
        Balanced balanced = RigidPoles.splitIfTheyDrownTheRest(weighted, plain.parts, plain.balancing)
                .map(split -> balance(weighted, Parts.of(split, context), context))
                .orElse(plain);
        StableCut cuts = new StableCut(balanced.balancing, options.variant());
        int unstable = balanced.parts.unstableOrder();
        return Optional.of(new ReductionFamily() {
            @Override
            public int smallestOrder() {
                return Math.min(Math.max(1, unstable), largestOrder());
            }

            @Override
            public int largestOrder() {
                return unstable + balanced.balancing.rank();
            }

            @Override
            public int missesToAccept() {
                return MISSES_TO_ACCEPT;
            }

            @Override
            public Reduction at(int order, Context trial) {
                Reduction reduction = cut(balanced, cuts, order - unstable, trial)
                        .withDetail("unstable_order", plain.parts.unstableOrder());
                return weights.map(known -> inOwnUnits(reduction, known)).orElse(reduction);
            }
        });
    }

    /** The singular values stay those of the weighted model, which still bound the error from below. */
    private static Reduction inOwnUnits(Reduction weighted, ChannelWeights weights) {
        return weighted.withModel(weights.removeFrom((LinearSystem) weighted.model()))
                .withErrorBound(weighted.errorBound().orElseThrow() / weights.smallest())
                .withDetail("channels_weighted", true);
    }

    private static Balanced balance(LinearSystem model, Context context) {
        Dense.warnIfSlow(context);
        return balance(model, Parts.of(model, context), context);
    }

    private static void warnIfUnstable(Parts parts, Context context) {
        int unstable = parts.unstableOrder();
        if (unstable > 0) {
            context.warn(
                    "The model has " + unstable + " unstable or marginally stable " + (unstable == 1 ? "pole" : "poles")
                            + ". That part is kept whole; the singular values and the error bound are those of the stable part."
                            + parts.likelyCause());
        }
    }

    private static Balanced balance(LinearSystem model, Parts parts, Context context) {
        context.progress(TASK, 0);
        Balancing balancing = new Balancing(parts);
        context.progress(TASK, 0.5);
        return new Balanced(model, parts, balancing, new ErrorBound(model, balancing));
    }

    /** The model that keeps the wanted number of stable states, or the nearest that is stable. */
    private static Reduction cut(Balanced balanced, StableCut cuts, int wanted, Context context) {
        Parts parts = balanced.parts;
        Balancing balancing = balanced.balancing;
        int unstable = parts.unstableOrder();
        context.progress(TASK, 0.7);
        Projection stable = cuts.nearest(wanted, context);
        int r = stable.order();
        if (r != wanted) {
            context.warn("Order " + (wanted + unstable) + " would not give a safely stable model, because "
                    + (r > wanted
                            ? "it separates equal Hankel singular values"
                            : "its weakest states are lost in rounding errors")
                    + ". The order is " + (r + unstable) + " instead.");
        }
        context.progress(TASK, 0.9);
        warnAboutX0(balancing.missedShareOfX0(r), context);
        Reduction reduction = assemble(balanced.model, parts.completed(stable), balanced.bound.at(r))
                .withSingularValues(balancing.values(), unstable)
                .withDetail("unstable_order", unstable);
        context.progress(TASK, 1);
        return withPath(reduction, parts.gramians());
    }

    private static Reduction withPath(Reduction reduction, Gramians gramians) {
        if (gramians.lowRankResidual().isEmpty()) {
            return reduction.withDetail("gramians", "dense");
        }
        return reduction
                .withDetail("gramians", "low-rank")
                .withDetail("gramian_residual", gramians.lowRankResidual().getAsDouble())
                .withDetail("error_bound_is_estimate", true);
    }

    /** The number of stable states that comes closest to a requested total. */
    private static int feasibleOrder(int order, int unstable, int rank, LinearSystem model, Context context) {
        if (order < unstable) {
            context.warn("The order was raised from " + order + " to " + unstable + ", the size of the unstable part."
                    + (rank == 0 ? "" : " Nothing of the stable part is left: ask for more to keep some."));
            return 0;
        }
        int most = unstable + rank;
        if (order > most) {
            context.warn("The order was lowered from " + order + " to " + most + ", "
                    + (most == model.order()
                            ? "the order of the full model."
                            : "the numerical rank of the model: further states have no effect above rounding errors."));
        }
        return Math.min(order, most) - unstable;
    }

    private static int orderWithin(double tol, int unstable, Balancing balancing, ErrorBound bound, Context context) {
        int rank = balancing.rank();
        if (rank == 0) {
            if (unstable == 0) {
                context.warn("No state is both reached by the inputs and seen by the outputs, "
                        + "so the reduced model is the static gain D. Check B and C.");
            }
            return 0;
        }
        OptionalInt order = bound.smallestOrderWithin(tol * balancing.value(0));
        if (order.isEmpty()) {
            context.warn(String.format(
                    Locale.ROOT,
                    "The tolerance %.3g cannot be reached in double precision. The order is the numerical rank, %d, "
                            + "whose error bound is %.3g times the largest Hankel singular value.",
                    tol,
                    rank + unstable,
                    bound.at(rank) / balancing.value(0)));
        }
        return order.orElse(rank);
    }

    private static void warnAboutX0(double missed, Context context) {
        if (missed > TOLERATED_X0_LOSS) {
            context.warn(String.format(
                    Locale.ROOT,
                    "The reduced model misses a part of x0 that causes %.0f%% of the free response, and the error bound "
                            + "covers only the response to inputs. Raise the order, or add E x0 as a column of B.",
                    100 * missed));
        }
    }

    private static Reduction assemble(LinearSystem model, Projection rom, double bound) {
        if (!Double.isFinite(bound)
                || Stream.of(rom.a(), rom.b(), rom.c(), rom.d(), rom.x0(), rom.v(), rom.w())
                        .anyMatch(matrix -> !Double.isFinite(Dense.norm(matrix)))) {
            throw new NumericalException("The reduced model lies outside the range of double precision. "
                    + "Choose units that bring B, C and x0 closer to 1.");
        }
        LinearSystem reduced = LinearSystem.of(rom.a(), rom.b(), rom.c())
                .withD(rom.d())
                .withX0(rom.x0().getData());
        if (model.sampleTime().isPresent()) {
            reduced = reduced.withSampleTime(model.sampleTime().getAsDouble());
        }
        return Reduction.of(reduced).withBases(rom.v(), rom.w()).withErrorBound(bound);
    }
}
