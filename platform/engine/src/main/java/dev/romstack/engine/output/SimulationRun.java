package dev.romstack.engine.output;

import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.report.Report;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Abilities;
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

/** Runs a study that only simulates its model, streaming the outputs into its folder. */
public final class SimulationRun {
    private static final String CSV_FILE = "outputs.csv";

    private final Stopwatch total = new Stopwatch();
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private final RunContext context;
    private final SimulateOptions options;
    private final ModelSource source;

    private SimulationRun(Study study, Lease lease, RunListener listener, StepCache cache) {
        context = new RunContext(lease, study, listener, cache);
        options = context.simulateOptions();
        study.validate().settings().values().forEach(setting -> {
            throw setting.problem("there is no reduced model to validate. Remove this key, or move it to [simulate].");
        });
        study.file().ifPresent(context::dependOn);
        source = ModelSource.resolve(study.model(), context);
    }

    public static Finished run(Study study, Path folder, Lease lease, RunListener listener, StepCache cache) {
        SimulationRun run = new SimulationRun(study, lease, listener, cache);
        try {
            Finished simulated = run.into(new OutputFolder(folder, List.of(CSV_FILE), lease, run.context));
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
        if (options.input().isEmpty()
                && Arrays.stream(model.as(LinearSystem.class).orElseThrow().x0())
                        .allMatch(x -> x == 0)) {
            context.warn("The model starts at rest and has no input. Give one, such as --input \"step(t)\".");
        }
        timings.put("model", total.seconds());
        try (Staging staging = folder.open()) {
            Recording recording;
            Stopwatch simulating = new Stopwatch();
            try (Writer csv = Files.newBufferedWriter(staging.stage(CSV_FILE))) {
                recording = new Recording(model, experiment, csv, folder.path.resolve(CSV_FILE));
                context.simulate(model, experiment, recording);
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
                    List.of(),
                    context.provenance().warnings(),
                    recording.charts(),
                    List.of(),
                    ReportContent.finePrint(resolvedOptions(), context.provenance(), timings));
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("order", model.order());
            facts.put("end", end);
            facts.put("samples", options.samples());
            String json = ResultJson.of(facts, resolvedOptions(), context.provenance(), timings);
            return new Finished(
                    summary,
                    Optional.empty(),
                    context.provenance().reusedSteps(),
                    json,
                    folder.commit(staging, report, json));
        }
    }

    private Map<String, Object> resolvedOptions() {
        Map<String, Object> resolved = new LinkedHashMap<>();
        resolved.put("model", source.asTable());
        resolved.put("simulate", Options.values(options));
        resolved.put("solvers", context.provenance().solvers());
        return resolved;
    }
}
