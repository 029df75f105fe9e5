package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.api.report.Chart;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Measures reduced models against a full one that has neither matrices nor a known transfer function. */
@Component(service = Validator.class, property = Plugin.ID + "=impulse-response")
public final class ImpulseValidator implements Validator<NoOptions> {
    /** |h λ| for a stepper that takes any step. */
    private static final double RESOLUTION = 0.005;

    private static final Marching.End END = new Marching.End(Double.POSITIVE_INFINITY, 1e-6, Optional.empty(), 400_000);
    private static final Sampling SAMPLING = new Sampling(Quadrature.TRAPEZOID, true, Optional.empty());
    private static final double MOST_MISFIT = 0.5;
    private static final int MOST_PLOTTED = 4;

    @Override
    public String summary() {
        return "Stability and errors of reduced models, from the full model's impulse response";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        return full.as(LinearSystem.class).isEmpty()
                && full.as(ExactResponse.class).isEmpty()
                && full.as(ImpulseResponses.class)
                        .flatMap(model -> reduced.as(LinearSystem.class)
                                .filter(system -> system.inputs() == model.inputs()
                                        && system.outputs() == model.outputs()
                                        && system.e().isEmpty()
                                        && system.sampleTime().isEmpty()))
                        .isPresent();
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, NoOptions options, Context context) {
        ImpulseResponses model = full.as(ImpulseResponses.class).orElseThrow();
        SampledResponse reference = sample(model, context);
        double norm = PeakGain.of(reference.grid(), reference.compact());
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Map<String, SampledResponse> responses = new LinkedHashMap<>();
        reductions.forEach((name, reduction) -> {
            LinearSystem system = reduction.model().as(LinearSystem.class).orElseThrow();
            if (Selection.isStable(system, false)) {
                SampledResponse response = reference.of(system, context);
                responses.put(name, response);
                // A chained reduction may have moved some of the response into D.
                double direct = Arrays.stream(
                                Svd.valuesOf(Dense.sum(system.d(), -1, Dense.copyOf(model.feedthrough()))))
                        .max()
                        .orElse(0);
                findings.put(name, findings(reference, response, norm, direct));
            } else {
                String statement = "The reduced model has a pole that does not decay. There is no finite error.";
                findings.put(
                        name,
                        new Validation.Findings(
                                List.of(),
                                List.of(new Validation.Check("stability", "Stability", false, statement)),
                                Map.of("stable", false)));
            }
        });
        return new Validation(findings, List.of(chart(reference, responses)));
    }

    private static Validation.Findings findings(
            SampledResponse reference, SampledResponse response, double norm, double direct) {
        double misfit = reference.misfit(response);
        double error = PeakGain.of(reference.grid(), reference.minus(response)) + direct;
        String statement =
                "The impulse responses differ by " + Text.percent(misfit) + " of the full model's, up to t = "
                        + Text.brief(reference.grid().times()[reference.grid().size() - 1])
                        + ". The H-infinity error comes from these samples, and includes their own errors and noise.";
        return new Validation.Findings(
                List.of(
                        new Validation.Measure("hinf", "H-infinity error", error),
                        new Validation.Measure("hinf_relative", "Relative error", error / norm),
                        new Validation.Measure("impulse_relative_l2", "Impulse response error", misfit)),
                List.of(
                        new Validation.Check("stability", "Stability", true, "Every pole of the reduced model decays."),
                        new Validation.Check("impulse_response", "Impulse response", misfit <= MOST_MISFIT, statement)),
                Map.of("stable", true, "hinf_norm", norm, "hinf_from_samples", true));
    }

    private static SampledResponse sample(ImpulseResponses model, Context context) {
        if (model instanceof ImpulseResponses.Measured measured) {
            return Samples.of(measured, Double.POSITIVE_INFINITY).under(SAMPLING.rule(), model.outputs());
        }
        if (model instanceof ImpulseResponses.Recorded recorded) {
            Response primal = Replay.read(Side.PRIMAL, recorded.primal(), SAMPLING, Double.POSITIVE_INFINITY, context);
            try (Replay.Channels adjoint = new Replay.Channels(recorded.adjoint())) {
                return SampledResponse.of(primal, Responses.observer(adjoint.next(), recorded.mass()));
            }
        }
        try (Dynamics dynamics = new PluginDynamics((ImpulseResponses.Stepped) model, context)) {
            Steps steps = dynamics.fixedStep().isPresent()
                    ? GradedSteps.multiplesOf(dynamics.fixedStep().getAsDouble(), model.order())
                    : GradedSteps.free(RESOLUTION, dynamics.shortestTime());
            Marching marching = new Marching(dynamics, SAMPLING, END, context);
            return SampledResponse.of(
                    marching.run(Map.of(Side.PRIMAL, dynamics.primalStart()), steps)
                            .get(0),
                    dynamics::observe);
        }
    }

    private static Chart chart(SampledResponse full, Map<String, SampledResponse> reduced) {
        int outputs = full.outputs().numRows();
        double[] times = full.grid().times();
        List<Chart.Series> series = new ArrayList<>();
        for (int input = 0; input < Math.min(MOST_PLOTTED, full.inputs()); input++) {
            for (int output = 0; output < Math.min(MOST_PLOTTED, outputs); output++) {
                String channel = outputs * full.inputs() == 1 ? "" : "u" + (input + 1) + " → y" + (output + 1);
                series.add(new Chart.Series(
                        "Full model", channel, Chart.Style.REFERENCE_LINE, times, full.channel(output, input)));
                for (Map.Entry<String, SampledResponse> entry : reduced.entrySet()) {
                    series.add(new Chart.Series(
                            entry.getKey(),
                            channel,
                            Chart.Style.LINE,
                            times,
                            entry.getValue().channel(output, input)));
                }
            }
        }
        return new Chart(
                "Impulse response",
                Math.max(outputs, full.inputs()) > MOST_PLOTTED
                        ? "The first " + MOST_PLOTTED + " inputs and outputs."
                        : "",
                new Chart.Axis("Time", false),
                new Chart.Axis("Output", false),
                series);
    }
}
