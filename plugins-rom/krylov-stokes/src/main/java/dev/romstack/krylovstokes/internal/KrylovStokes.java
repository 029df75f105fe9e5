package dev.romstack.krylovstokes.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Reduces unsteady Stokes flow from stationary solves alone, after Zhang, "A new reduced order model of imcompressible Stokes equations". */
@Component(service = Reducer.class, property = Plugin.ID + "=krylov-stokes")
public final class KrylovStokes implements Reducer<SaddlePointSystem, KrylovOptions> {
    static final String TOL = "tol";
    static final String SECONDS = "reduction_seconds";
    private static final int PAPER_LENGTH = 5;

    @Override
    public String summary() {
        return "Krylov reduction of unsteady Stokes flow, with no snapshots";
    }

    @Override
    public Class<KrylovOptions> optionsType() {
        return KrylovOptions.class;
    }

    @Override
    public Class<SaddlePointSystem> structure() {
        return SaddlePointSystem.class;
    }

    @Override
    public Reduction reduce(SaddlePointSystem system, KrylovOptions options, Context context) {
        long began = System.nanoTime();
        try (Homogeneous flow = moving(system, options, false, context)) {
            Reduction reduction;
            if (options.variant() == KrylovOptions.Variant.PAPER) {
                int length = options.length().orElse(PAPER_LENGTH);
                reduction = Reduction.of(PaperVariant.reduce(flow, length, options.podTol(), context))
                        .withDetail("length", length);
            } else {
                reduction = byArnoldi(flow, options, context);
            }
            return described(reduction, flow, System.nanoTime() - began);
        }
    }

    @Override
    public Optional<ReductionFamily> family(
            SaddlePointSystem system, KrylovOptions options, Optional<ChannelWeights> weights, Context context) {
        if (options.target().isEmpty()) {
            return Optional.of(ReductionFamily.of(reduce(system, options, context)));
        }
        long began = System.nanoTime();
        return Optional.of(new NestedFlows(moving(system, options, true, context), options, began, context));
    }

    static Reduction described(Reduction reduction, Homogeneous flow, long nanoseconds) {
        return reduction
                .withDetail("loads", flow.loads.numColumns())
                .withDetail("time_nodes", flow.data.nodes())
                .withDetail("interpolation_error", flow.data.error())
                .withDetail(SECONDS, nanoseconds / 1e9);
    }

    private static Homogeneous moving(
            SaddlePointSystem system, KrylovOptions options, boolean anyData, Context context) {
        Dense.warnIfSlow(context);
        noteUnusedOptions(system, options, context);
        Homogeneous flow = new Homogeneous(system, options, anyData, context);
        if (flow.loads.numColumns() + flow.start.numColumns() == 0) {
            flow.close();
            throw new InputException("The flow stays at rest: its force, boundary data and initial velocity are zero"
                    + (system.hasSteadyData() || options.everyStep()
                            ? ". Give one of them."
                            : " wherever they were sampled. For a short pulse, set reduce.every_step = true."));
        }
        return flow;
    }

    private static void noteUnusedOptions(SaddlePointSystem system, KrylovOptions options, Context context) {
        if (options.variant() != KrylovOptions.Variant.PAPER) {
            context.noEffect(options, "pod_tol", "only the variant paper takes a POD");
        }
        if (system.hasSteadyData()) {
            context.noEffect(options, "time_nodes", "the flow's data do not change in time");
            context.noEffect(options, "every_step", "the flow's data do not change in time");
        }
    }

    private static Reduction byArnoldi(Homogeneous flow, KrylovOptions options, Context context) {
        int limit = options.order().orElse(Integer.MAX_VALUE);
        try (Arnoldi arnoldi =
                new Arnoldi(flow, options.variant() == KrylovOptions.Variant.ALTERNATING, limit, context)) {
            if (options.target().isPresent()) {
                double tol = options.target().get();
                Growth.Estimated grown = Growth.until(tol, arnoldi, flow.system, context);
                double error = grown.error() + flow.data.error();
                if (error > tol) {
                    context.warn(String.format(
                            Locale.ROOT,
                            "The tolerance %.3g was not reached: the estimated error stays at %.3g. Raise tol.",
                            tol,
                            error));
                }
                return Reduction.of(grown.model())
                        .withDetail("length", grown.length())
                        .withDetail(TOL, tol)
                        .withDetail("error_estimate", error);
            }
            arnoldi.extendTo(limit, options.length().orElse(KrylovOptions.MAX_LENGTH), context);
            if (options.order().isPresent() && arnoldi.order() < limit) {
                context.warn("The order was lowered from " + limit + " to " + arnoldi.order()
                        + ": further Krylov vectors add nothing.");
            }
            return Reduction.of(arnoldi.model(arnoldi.order())).withDetail("length", arnoldi.length());
        }
    }
}
