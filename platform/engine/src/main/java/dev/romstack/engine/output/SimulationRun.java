package dev.romstack.engine.output;

import dev.romstack.api.Controller;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.feedback.FeedbackStep;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.InitialState;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.SimulateOptions;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.Stopwatch;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a study that only simulates its model, in open or closed loop, streaming the outputs into its folder. */
public final class SimulationRun {
    static final String CONTROLS_FILE = "controls.csv";
    private static final String OUTPUTS_FILE = "outputs.csv";

    /** What a simulation adds to the report and the result. */
    private record Found(List<Chart> charts, Optional<Report.Verdict> verdict, Map<String, Object> facts) {}

    private final Stopwatch total = new Stopwatch();
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private final RunContext context;
    private final SimulateOptions options;
    private final Optional<FeedbackStep> feedback;
    private final ModelSource source;

    private SimulationRun(Study study, Lease lease, RunListener listener, StepCache cache) {
        context = new RunContext(lease, study, listener, cache);
        options = context.simulateOptions();
        study.validate().settings().values().forEach(setting -> {
            throw setting.problem("there is no reduced model to validate. Remove this key, or move it to [simulate].");
        });
        feedback = study.feedback().map(table -> FeedbackStep.resolve(table, lease));
        study.file().ifPresent(context::dependOn);
        source = ModelSource.resolve(study.model(), context);
    }

    public static Finished run(Study study, Path folder, Lease lease, RunListener listener, StepCache cache) {
        SimulationRun run = new SimulationRun(study, lease, listener, cache);
        List<String> files = run.feedback.isPresent() ? List.of(OUTPUTS_FILE, CONTROLS_FILE) : List.of(OUTPUTS_FILE);
        try {
            Finished simulated = run.into(new OutputFolder(folder, files, lease, run.context));
            cache.endRun();
            return simulated;
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    private Finished into(OutputFolder folder) throws IOException {
        Model model = source.create(context);
        Abilities.requireMatrices(model, source.name(), "simulated", context);
        Experiment experiment = context.experiment(model, options.input(), options.end(), options.samples());
        Model started = InitialState.apply(model, context);
        if (options.input().isEmpty() && Arrays.stream(linear(started).x0()).allMatch(x -> x == 0)) {
            context.warn(
                    "The model starts at rest and has no input. Give one, such as --input \"step(t)\", or an initial state with --x0.");
        }
        timings.put("model", total.seconds());
        Optional<Controller.Design> design = feedback.map(step -> design(step, model));
        try (Staging staging = folder.open()) {
            Found found;
            Stopwatch simulating = new Stopwatch();
            try (Writer csv = Files.newBufferedWriter(staging.stage(OUTPUTS_FILE))) {
                CsvRows outputs = new CsvRows(
                        csv,
                        folder.path.resolve(OUTPUTS_FILE),
                        "y",
                        linear(model).outputs());
                if (design.isPresent()) {
                    found = closedLoop(started, experiment, design.get(), outputs, staging, folder);
                } else {
                    Recording recording = new Recording(model, experiment, outputs);
                    context.simulate(started, experiment, recording);
                    found = new Found(recording.charts(), Optional.empty(), Map.of());
                }
            }
            double seconds = simulating.seconds();
            timings.put("simulate", seconds);
            timings.put("total", total.seconds());
            double end = experiment.times()[options.samples() - 1];
            String summary = "Simulated " + Numbers.count(model.order(), "state") + " to t = " + Numbers.brief(end)
                    + " in " + Numbers.brief(seconds) + " s, with " + options.samples() + " samples.";
            Report report = new Report(
                    "Simulation of " + source.name(),
                    summary + " " + ReportContent.subtitle(model),
                    found.verdict().stream().toList(),
                    context.provenance().warnings(),
                    found.charts(),
                    List.of(),
                    ReportContent.finePrint(resolvedOptions(), context.provenance(), timings));
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("order", model.order());
            facts.put("end", end);
            facts.put("samples", options.samples());
            facts.putAll(found.facts());
            String json = ResultJson.of(facts, resolvedOptions(), context.provenance(), timings);
            return new Finished(
                    summary,
                    found.verdict(),
                    context.provenance().reusedSteps(),
                    json,
                    folder.commit(staging, report, json));
        }
    }

    private Controller.Design design(FeedbackStep step, Model model) {
        Stopwatch designing = new Stopwatch();
        Controller.Design design = step.design(model, source.name(), context);
        timings.put("feedback", designing.seconds());
        return design;
    }

    private Found closedLoop(
            Model model,
            Experiment experiment,
            Controller.Design design,
            CsvRows outputs,
            Staging staging,
            OutputFolder folder)
            throws IOException {
        Installed controller = feedback.orElseThrow().controller().plugin();
        try (Writer csv = Files.newBufferedWriter(staging.stage(CONTROLS_FILE))) {
            CsvRows controls = new CsvRows(
                    csv, folder.path.resolve(CONTROLS_FILE), "u", linear(model).inputs());
            FeedbackOutcome outcome =
                    new FeedbackLoops(model, experiment, controller, context).run(design, outputs, controls);
            Report.Verdict verdict = outcome.verdict(controller.id());
            verdict.findings().stream()
                    .filter(finding -> finding.status() == Report.Status.FAILED)
                    .forEach(finding -> context.warn(finding.statement()));
            return new Found(outcome.charts(), Optional.of(verdict), outcome.facts());
        }
    }

    private static LinearSystem linear(Model model) {
        return model.as(LinearSystem.class).orElseThrow();
    }

    private Map<String, Object> resolvedOptions() {
        Map<String, Object> resolved = new LinkedHashMap<>();
        resolved.put("model", source.asTable());
        resolved.put("simulate", Options.values(options));
        feedback.ifPresent(step -> resolved.put("feedback", step.controller().asTable()));
        resolved.put("solvers", context.provenance().solvers());
        return resolved;
    }
}
