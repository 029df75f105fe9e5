package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Measures hybrid models on the time that their training did not see. Each runs from time 0 on its own. */
@Component(service = Validator.class, property = Plugin.ID + "=unseen-time")
public final class HybridValidator implements Validator<HybridValidator.Options> {
    /** The eddy viscosity is exempt from the target: it counts only by what it does to the flow. */
    private static final String VISCOSITY = Bases.name(SegregatedFlow.Field.EDDY_VISCOSITY);

    /** The target. */
    public record Options(
            @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
            double maxError) {
        public Options {
            if (maxError <= 0) {
                throw new IllegalArgumentException("max_error must be positive, got " + maxError);
            }
        }
    }

    /** A model's run, and that with its eddy viscosity frozen if it has one. */
    record Measured(Comparison own, Optional<Comparison> frozen) {}

    @Override
    public String summary() {
        return "Errors of hybrid flow models on unseen time, relative to the fluctuation";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        return reduced instanceof HybridModel && full.as(SegregatedFlow.class).isPresent();
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, Options options, Context context) {
        SegregatedFlow flow = full.as(SegregatedFlow.class).orElseThrow();
        RecordedRun recorded = new RecordedRun(flow, context);
        double fullSeconds = recorded.record(flow.steps());
        Map<String, Measured> measured = new LinkedHashMap<>();
        reductions.forEach((name, reduction) -> measured.put(name, run(reduction, context)));
        DenseMatrix outputs = new DenseMatrix(flow.outputNames().size(), flow.steps());
        double[] last = new double[flow.order()];
        recorded.read(1, flow.steps(), "Comparing with the full model", chunk -> {
            Dense.setBlock(outputs, 0, chunk.first() - 1, chunk.outputs());
            System.arraycopy(
                    chunk.states().getData(), chunk.states().getData().length - last.length, last, 0, last.length);
            for (Measured each : measured.values()) {
                each.own().add(chunk);
                each.frozen().ifPresent(frozen -> frozen.add(chunk));
            }
        });
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        measured.forEach((name, each) -> findings.put(name, findings(each, fullSeconds, options)));
        HybridViews views = new HybridViews(flow, measured);
        return new Validation(findings, views.charts(outputs), views.pictures(last), views.tables());
    }

    /** The full run stays in its model's store, so a trial costs one reduced run. */
    @Override
    public Meter meter(Model full, Options options) {
        return new Meter() {
            @Override
            public Validation validate(Map<String, Reduction> reductions, Context context) {
                return HybridValidator.this.validate(full, reductions, options, context);
            }

            @Override
            public Optional<Validation.Findings> measure(Reduction trial, Context context) {
                SegregatedFlow flow = full.as(SegregatedFlow.class).orElseThrow();
                RecordedRun recorded = new RecordedRun(flow, context);
                double fullSeconds = recorded.record(flow.steps());
                Comparison own = new Comparison(
                        ReducedRun.of((HybridModel) trial.model(), context, warning -> {}), firstUnseen(trial));
                recorded.read(own.first, flow.steps(), "Comparing with the full model", own::add);
                return Optional.of(findings(new Measured(own, Optional.empty()), fullSeconds, options));
            }
        };
    }

    private static int firstUnseen(Reduction reduction) {
        return (int) reduction.details().getOrDefault(HybridFsi.TRAINING_STEPS, 0) + 1;
    }

    /**
     * The frozen model goes first, so that the one that is timed runs compiled code, as most of the full run did. Its
     * warnings would be taken for the user's model's.
     */
    private static Measured run(Reduction reduction, Context context) {
        HybridModel model = (HybridModel) reduction.model();
        int first = firstUnseen(reduction);
        Optional<Comparison> frozen = model.learnt()
                .viscosity()
                .map(unused -> new Comparison(ReducedRun.of(model.withoutClosure(), context, warning -> {}), first));
        return new Measured(new Comparison(ReducedRun.of(model, context, context::warn), first), frozen);
    }

    private static Validation.Findings findings(Measured measured, double fullSeconds, Options options) {
        Comparison own = measured.own();
        if (own.run.failure().isPresent()) {
            return new Validation.Findings(
                    List.of(),
                    List.of(new Validation.Check(
                            "unseen_time",
                            "Simulation",
                            false,
                            own.run.failure().get())),
                    Map.of());
        }
        List<Validation.Measure> errors = new ArrayList<>();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("speedup", fullSeconds / own.run.seconds());
        details.put("full_simulation_seconds", fullSeconds);
        details.put("simulation_seconds", own.run.seconds());
        own.deviations().forEach((key, deviation) -> {
            errors.add(new Validation.Measure(key, HybridViews.label(key) + " error", deviation.ofFluctuation()));
            details.put(key + "_error_of_total", deviation.ofTotal());
        });
        measured.frozen()
                .ifPresent(frozen -> frozen.deviations()
                        .forEach((key, deviation) -> details.put(key + "_error_frozen", deviation.ofFluctuation())));
        Optional<Validation.Measure> worst = errors.stream()
                .filter(error -> !error.key().equals(VISCOSITY))
                .max(Comparator.comparingDouble(Validation.Measure::value));
        return new Validation.Findings(
                errors,
                worst.map(error -> check(error, own, options.maxError())).stream()
                        .toList(),
                details,
                worst.map(error -> accuracy(error, own)).stream().toList());
    }

    private static Validation.Accuracy accuracy(Validation.Measure worst, Comparison own) {
        HybridModel model = own.run.model();
        return new Validation.Accuracy(
                worst.value(),
                "the worst quantity (" + worst.key().replace('_', ' ') + ")",
                String.format(
                        Locale.ROOT,
                        "on unseen time, from t = %.4g to %.4g",
                        (own.first - 1) * TrainingRuns.step(model),
                        model.end()));
    }

    private static Validation.Check check(Validation.Measure worst, Comparison own, double allowed) {
        boolean passed = worst.value() <= allowed;
        HybridModel model = own.run.model();
        return new Validation.Check(
                "unseen_time",
                "Unseen time",
                passed,
                String.format(
                        Locale.ROOT,
                        "From t = %.4g to %.4g, the largest error is that of the %s: %.3g of its fluctuation, %s the limit %s.%s",
                        (own.first - 1) * TrainingRuns.step(model),
                        model.end(),
                        worst.key().replace('_', ' '),
                        worst.value(),
                        passed ? "within" : "more than",
                        allowed,
                        passed ? "" : " Use more modes or sample_cells, or train for longer or on nearer runs."));
    }
}
