package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Balanced truncation from primal and adjoint impulse responses. */
@Component(service = Reducer.class, property = Plugin.ID + "=balanced-pod")
public final class BalancedPod implements Reducer<Model, BalancedPodOptions> {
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
        Dense.warnIfSlow(context);
        Subject subject = Subject.of(model);
        subject.check(options);
        Evidence evidence = Evidence.of(subject, options, context);
        Hankel hankel = evidence.hankel();
        context.progress("Forming the reduced model", 0);
        int order = OrderChoice.of(hankel, options, context);
        Hankel.Leading leading = hankel.leading(order);
        Selection.Trial trial =
                new Selection(subject, new Realisation(leading, subject), hankel, context).choose(options.variant());

        Reduction reduction = Reduction.of(completed(trial.system(), subject, leading.modes()))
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
                    .withErrorBound(OrderChoice.twiceTheTail(hankel.values(), order) + allowance)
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
