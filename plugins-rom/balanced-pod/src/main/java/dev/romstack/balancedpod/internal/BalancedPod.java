package dev.romstack.balancedpod.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Balanced truncation from primal and adjoint impulse responses. */
@Component(service = Reducer.class, property = Plugin.ID + "=balanced-pod")
public final class BalancedPod implements Reducer<Model, BalancedPodOptions> {
    /** The tolerance down to which a search for the order can go. */
    private static final double FINEST_TOL = 1e-8;

    @Override
    public String summary() {
        return "Balanced truncation from impulse responses: simulated, stored or measured";
    }

    @Override
    public Class<BalancedPodOptions> optionsType() {
        return BalancedPodOptions.class;
    }

    /** Either {@link ImpulseResponses} or a {@link LinearSystem} will do. */
    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public boolean suits(Model model) {
        return model.as(ImpulseResponses.class).isPresent()
                || model.as(LinearSystem.class).isPresent();
    }

    @Override
    public Reduction reduce(Model model, BalancedPodOptions options, Context context) {
        Subject subject = checked(model, options, context);
        ChannelWeights weights = subject.equalWeights();
        Evidence evidence =
                Evidence.of(subject, weights, options, options.tol().orElse(BalancedPodOptions.DEFAULT_TOL), context);
        return truncated(
                subject, weights, evidence, OrderChoice.of(evidence.hankel(), options, context), options, context);
    }

    @Override
    public Optional<ReductionFamily> family(
            Model model, BalancedPodOptions options, Optional<ChannelWeights> given, Context context) {
        Subject subject = checked(model, options, context);
        // stop_norm is in the units of the model's own responses.
        ChannelWeights weights =
                given.filter(unused -> options.stopNorm().isEmpty()).orElseGet(subject::equalWeights);
        Evidence evidence = Evidence.of(subject, weights, options, FINEST_TOL, context);
        int largest = Math.max(1, OrderChoice.aboveNoise(evidence.hankel(), context));
        return Optional.of(new ReductionFamily() {
            @Override
            public int largestOrder() {
                return largest;
            }

            @Override
            public Reduction at(int order, Context trial) {
                return truncated(subject, weights, evidence, Math.min(order, largest), options, trial);
            }
        });
    }

    private static Subject checked(Model model, BalancedPodOptions options, Context context) {
        Dense.warnIfSlow(context);
        Subject subject = Subject.of(model);
        subject.check(options);
        return subject;
    }

    private static Reduction truncated(
            Subject subject,
            ChannelWeights weights,
            Evidence evidence,
            int order,
            BalancedPodOptions options,
            Context context) {
        context.progress("Forming the reduced model", 0);
        Hankel hankel = evidence.hankel();
        Hankel.Leading leading = hankel.leading(order);
        Selection.Trial trial =
                new Selection(subject, new Realisation(leading, subject), hankel, context).choose(options.variant());

        Reduction reduction = Reduction.of(completed(weights.removeFrom(trial.system()), subject, leading.modes()))
                .withSingularValues(hankel.values(), 0)
                .withDetail("variant", trial.variant().id())
                .withDetail("stable", trial.stable());
        if (leading.modes().isPresent()) {
            reduction = reduction.withBases(
                    leading.modes().get().phi(), leading.modes().get().psi());
        }
        for (Map.Entry<String, Object> detail : evidence.details().entrySet()) {
            reduction = reduction.withDetail(detail.getKey(), detail.getValue());
        }
        if (evidence.exact() && trial.stable()) {
            // Each value, and the first that was not computed, may be off by the rounding level.
            // Rounding in the fastest pole also moves the slowest.
            double[] steps = leading.grid().weights();
            double stiffness = Arrays.stream(steps).max().orElseThrow() / steps[0];
            double allowance = 2 * (hankel.values().length + 1) * hankel.rounding()
                    + 4 * Math.ulp(1.0) * stiffness * hankel.values()[0];
            reduction = reduction
                    .withErrorBound((OrderChoice.twiceTheTail(hankel.values(), order) + allowance) / weights.smallest())
                    .withDetail("error_bound_is_estimate", true);
        }
        return reduction;
    }

    private static LinearSystem completed(LinearSystem system, Subject subject, Optional<Hankel.Modes> modes) {
        LinearSystem whole = system.withD(subject.feedthrough());
        if (subject.sampleTime().isPresent()) {
            whole = whole.withSampleTime(subject.sampleTime().getAsDouble());
        }
        if (modes.isPresent() && subject.linear().isPresent()) {
            LinearSystem full = subject.linear().get();
            DenseMatrix x0 = new DenseMatrix(full.order(), 1, full.x0(), false);
            DenseMatrix weighted = full.e().map(e -> Dense.product(e, x0)).orElse(x0);
            whole = whole.withX0(
                    Dense.transposeProduct(modes.get().psi(), weighted).getData());
        }
        return whole;
    }
}
