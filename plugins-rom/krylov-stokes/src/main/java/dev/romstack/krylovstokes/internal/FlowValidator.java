package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Measures reduced flows against a run of the full one. */
@Component(service = Validator.class, property = Plugin.ID + "=flow-response")
public final class FlowValidator implements Validator<FlowValidator.Options> {
    /** What the recording for a search may lose, as a share of the target. */
    private static final double SHARE_OF_TARGET = 1e-4;

    /** The target. It is also the check's limit, unless the model was made to a tolerance. */
    public record Options(
            @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
            double maxError) {
        public Options {
            if (maxError <= 0) {
                throw new IllegalArgumentException("max_error must be positive, got " + maxError);
            }
        }
    }

    @Override
    public String summary() {
        return "Velocity and pressure errors and speed-up of reduced Stokes flows";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        return reduced instanceof ReducedFlow
                && full.as(SaddlePointSystem.class).isPresent();
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, Options options, Context context) {
        SaddlePointSystem system = full.as(SaddlePointSystem.class).orElseThrow();
        Map<String, FlowErrors> errors = new LinkedHashMap<>();
        reductions.forEach(
                (name, reduction) -> errors.put(name, new FlowErrors((ReducedFlow) reduction.model(), system)));
        FullRun run = new FullRun(
                system, errors.size(), states -> errors.values().forEach(own -> own.compare(states)), context);
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Map<String, double[][]> outputs = new LinkedHashMap<>();
        reductions.forEach((name, reduction) -> {
            FlowErrors own = Objects.requireNonNull(errors.get(name));
            double[][] y = new double[run.outputs.length][system.steps() + 1];
            long began = System.nanoTime();
            own.model.run(system.steps(), (step, state, values) -> FullRun.record(y, step, values), context);
            findings.put(name, findings(run, own, reduction.details(), (System.nanoTime() - began) / 1e9, options));
            outputs.put(name, y);
        });
        return new Validation(
                findings,
                FlowViews.charts(system, run, errors, outputs),
                FlowViews.pictures(full, system, run, errors));
    }

    @Override
    public Meter meter(Model full, Options options) {
        return new Meter() {
            private @Nullable RecordedFlow recorded;

            @Override
            public Validation validate(Map<String, Reduction> reductions, Context context) {
                return FlowValidator.this.validate(full, reductions, options, context);
            }

            @Override
            public Optional<Validation.Findings> measure(Reduction trial, Context context) {
                SaddlePointSystem system = full.as(SaddlePointSystem.class).orElseThrow();
                double loss = SHARE_OF_TARGET * Math.min(1, options.maxError());
                if (recorded == null) {
                    recorded = new RecordedFlow(system, loss, context);
                }
                FlowErrors errors = new FlowErrors((ReducedFlow) trial.model(), system);
                recorded.replay(errors::compare, context);
                List<Validation.Measure> measures = measures(recorded.run, errors);
                return Optional.of(new Validation.Findings(
                        measures, List.of(), Map.of(), List.of(accuracy(largest(measures) + loss, errors))));
            }
        };
    }

    private static Validation.Accuracy accuracy(double error, FlowErrors errors) {
        return new Validation.Accuracy(
                error,
                "the worse of velocity and pressure",
                String.format(Locale.ROOT, "at every step up to t = %.4g", errors.model.end()));
    }

    private static double largest(List<Validation.Measure> measures) {
        return measures.stream().mapToDouble(Validation.Measure::value).max().orElse(0);
    }

    private static List<Validation.Measure> measures(FullRun run, FlowErrors errors) {
        List<Validation.Measure> measures = new ArrayList<>();
        // Where a pressure balances all of the force, the full velocity is rounding noise, to which nothing can be
        // relative.
        if (errors.model.velocities().numColumns() > 0) {
            measures.addAll(relative("velocity", "Velocity", errors.velocity, run.velocity));
        }
        measures.addAll(relative("pressure", "Pressure", errors.pressure, run.pressure));
        return measures;
    }

    private static Validation.Findings findings(
            FullRun run, FlowErrors errors, Map<String, Object> method, double seconds, Options options) {
        List<Validation.Measure> measures = measures(run, errors);
        double largest = largest(measures);
        boolean byTolerance = method.containsKey(KrylovStokes.TOL);
        double allowed = (double) method.getOrDefault(KrylovStokes.TOL, options.maxError());
        String statement = String.format(
                Locale.ROOT,
                "Over all steps, velocity and pressure differ by at most %.3g of their largest norms, %s the %s %.3g.%s",
                largest,
                largest <= allowed ? "within" : "more than",
                byTolerance ? "tolerance" : "limit",
                allowed,
                largest <= allowed
                        ? ""
                        : " Use a longer basis; for data with short pulses, set reduce.every_step = true.");
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("speedup", run.seconds / ((double) method.getOrDefault(KrylovStokes.SECONDS, 0.0) + seconds));
        details.put("full_simulation_seconds", run.seconds);
        details.put("simulation_seconds", seconds);
        details.put("velocity_norm", FlowViews.largest(run.velocity));
        details.put("pressure_norm", FlowViews.largest(run.pressure));
        return new Validation.Findings(
                measures,
                List.of(new Validation.Check("flow", "Simulation", largest <= allowed, statement)),
                details,
                List.of(accuracy(largest, errors)));
    }

    private static List<Validation.Measure> relative(String key, String label, double[] errors, double[] norms) {
        double norm = FlowViews.largest(norms);
        return norm == 0
                ? List.of()
                : List.of(
                        new Validation.Measure(
                                key + "_max", label + " error, largest", FlowViews.largest(errors) / norm),
                        new Validation.Measure(
                                key + "_final", label + " error at the end", errors[errors.length - 1] / norm));
    }
}
