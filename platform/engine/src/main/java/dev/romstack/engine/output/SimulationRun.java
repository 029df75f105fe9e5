package dev.romstack.engine.output;

import dev.romstack.api.Controller;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Resumable;
import dev.romstack.api.Spatial;
import dev.romstack.api.Transient;
import dev.romstack.api.report.Report;
import dev.romstack.engine.Release;
import dev.romstack.engine.feedback.FeedbackStep;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.input.Experiments;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.InitialState;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.SimulateOptions;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.Stepping;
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
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Runs a study that only simulates its model, in open or closed loop, streaming the outputs into its folder. */
public final class SimulationRun {
    static final String CONTROLS_FILE = "controls.csv";
    private static final String OUTPUTS_FILE = "outputs.csv";
    private static final int DEFAULT_SAMPLES = 1001;

    /** All of [simulate] that applies to a model that steps itself. */
    private static final List<String> STEPPING_KEYS = List.of("end", "samples", "frames");

    private static final String INTERVAL_KEY = "checkpoint_interval";

    /** A simulation that is checked and ready: the shape of its table, the options that bear on it, and its work. */
    private record Plan(
            int outputs,
            double end,
            int samples,
            Map<String, Object> options,
            Work work,
            Optional<CheckpointedRun> checkpointed) {}

    @FunctionalInterface
    private interface Work {
        Simulated run(CsvRows outputs, Staging staging) throws IOException;
    }

    private final Stopwatch total = new Stopwatch();
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private final Study study;
    private final Lease lease;
    private final RunContext context;
    private final SimulateOptions options;
    private final Optional<FeedbackStep> feedback;
    private final ModelSource source;

    /** Checks every id and option. */
    public SimulationRun(Study study, Lease lease, RunListener listener, StepCache cache) {
        this.study = study;
        this.lease = lease;
        context = new RunContext(lease, study, listener, cache);
        options = context.simulateOptions();
        study.validate().settings().values().forEach(setting -> {
            throw setting.problem("there is no reduced model to validate. Remove this key, or move it to [simulate].");
        });
        // This run uses or refuses each of these itself.
        study.simulate()
                .without("rtol", "atol", "x0_scale")
                .settings()
                .keySet()
                .forEach(key -> context.usedKey("simulate." + key));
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

    public RunContext context() {
        return context;
    }

    /** The study with its defaults filled in, for a run that {@link #sample}s. */
    public Map<String, Object> options() {
        Map<String, Object> used = Options.values(options);
        used.keySet().removeAll(List.of("frames", INTERVAL_KEY));
        return resolvedOptions(used);
    }

    /** Simulates without writing a file: the outputs go to the receiver, and there are no frames or checkpoints. */
    public Simulated sample(Samples outputs) {
        Model model = source.create(context);
        Optional<Transient> stepper = model.as(Transient.class);
        if (stepper.isPresent()) {
            refuseForeignData();
            Stepping stepping = new Stepping(stepper.get(), options.end());
            stepping.run((step, state, y) -> outputs.add(stepping.time(step), y), context);
            return new Simulated(
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Map.of("output_names", stepper.get().outputNames()));
        }
        Experiment experiment = experiment(model);
        Model started = started(model);
        if (feedback.isEmpty()) {
            context.simulate(
                    started,
                    experiment,
                    (sample, state, y) -> outputs.add(experiment.times()[sample], y));
            return new Simulated(List.of(), List.of(), Optional.empty(), Map.of());
        }
        Controller.Design design = design(feedback.get(), model);
        // Runs that share a cache share the design, whose laws serve one thread at a time.
        synchronized (design) {
            return closedLoop(started, experiment, design, outputs, (t, u) -> {});
        }
    }

    private Finished into(OutputFolder folder) throws IOException {
        Model model = source.create(context);
        Optional<Transient> stepper = model.as(Transient.class);
        Plan plan = stepper.isPresent() ? stepping(model, stepper.get(), folder) : integration(model, folder);
        try (Staging staging = folder.open()) {
            if (!folder.fileNames.contains(FieldSeries.INDEX)) {
                FieldSeries.withdraw(staging, folder.path, context);
            }
            Simulated found;
            Stopwatch simulating = new Stopwatch();
            try (Writer csv = Files.newBufferedWriter(staging.stage(OUTPUTS_FILE))) {
                found = plan.work()
                        .run(new CsvRows(csv, folder.path.resolve(OUTPUTS_FILE), "y", plan.outputs()), staging);
            }
            double seconds = simulating.seconds();
            context.warnOfUnusedSettings();
            timings.put("simulate", seconds);
            timings.put("total", total.seconds());
            String summary =
                    "Simulated " + Numbers.count(model.order(), "state") + " to t = " + Numbers.brief(plan.end())
                            + " in " + Numbers.brief(seconds) + " s, with " + plan.samples() + " samples.";
            Map<String, Object> resolved = resolvedOptions(plan.options());
            Report report = new Report(
                    "Simulation of " + source.name(),
                    summary + " " + ReportContent.subtitle(model),
                    found.verdict().stream().toList(),
                    context.provenance().warnings(),
                    found.charts(),
                    found.pictures(),
                    ReportContent.finePrint(resolved, context.provenance(), timings));
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("order", model.order());
            facts.put("end", plan.end());
            facts.put("samples", plan.samples());
            facts.putAll(found.facts());
            String json = ResultJson.of(facts, resolved, context.provenance(), timings);
            List<Path> files = folder.commit(staging, report, json);
            plan.checkpointed().ifPresent(CheckpointedRun::discard);
            return new Finished(summary, found.verdict(), context.provenance().reusedSteps(), json, files);
        }
    }

    private Experiment experiment(Model model) {
        Abilities.requireMatrices(model, source.name(), "simulated", context);
        refuseFrames();
        refuseInterval();
        Experiment experiment = context.experiment(
                model, options.input(), options.end(), options.samples().orElse(DEFAULT_SAMPLES));
        OptionalDouble sampleTime = linear(model).sampleTime();
        return options.samples().isEmpty() && sampleTime.isPresent()
                ? Experiments.atInputSamples(experiment, sampleTime.getAsDouble())
                : experiment;
    }

    private Model started(Model model) {
        Model started = InitialState.apply(model, context);
        if (options.input().isEmpty() && Arrays.stream(linear(started).x0()).allMatch(x -> x == 0)) {
            context.warn(
                    "The model starts at rest and has no input. Give one, such as --input \"step(t)\", or an initial state with --x0.");
        }
        return started;
    }

    private Plan integration(Model model, OutputFolder folder) {
        Experiment experiment = experiment(model);
        int samples = experiment.times().length;
        Model started = started(model);
        timings.put("model", total.seconds());
        Optional<Controller.Design> design = feedback.map(step -> design(step, model));
        Map<String, Object> used = Options.values(options);
        used.remove("frames");
        used.remove(INTERVAL_KEY);
        used.put("samples", samples);
        Work work = (outputs, staging) -> {
            if (design.isPresent()) {
                return closedLoop(started, experiment, design.get(), outputs, staging, folder);
            }
            Recording recording = new Recording(model, experiment, outputs);
            context.simulate(started, experiment, recording);
            return new Simulated(recording.charts(), List.of(), Optional.empty(), Map.of());
        };
        return new Plan(
                linear(model).outputs(), experiment.times()[samples - 1], samples, used, work, Optional.empty());
    }

    private Plan stepping(Model model, Transient stepper, OutputFolder folder) {
        refuseForeignData();
        Optional<Spatial> spatial = model.as(Spatial.class);
        if (spatial.isEmpty()) {
            refuseFrames();
        }
        boolean hasFrames = spatial.isPresent() && options.frames() > 0;
        if (hasFrames) {
            folder.fileNames.addAll(List.of(FieldSeries.FOLDER, FieldSeries.INDEX));
        }
        Stepping stepping = new Stepping(stepper, options.end());
        timings.put("model", total.seconds());
        Map<String, Object> used = Options.values(options);
        used.keySet().retainAll(STEPPING_KEYS);
        int samples = options.samples().orElse(stepping.steps() + 1);
        double end = TransientRecording.end(stepping, options);
        // A model that is held in memory has no options by which a later process could tell it from another.
        Optional<CheckpointedRun> checkpointed = model.as(Resumable.class)
                .filter(resumable -> !(source instanceof HeldModel))
                .map(resumable -> new CheckpointedRun(resumable, stepping, folder.path, identity(used), context));
        if (checkpointed.isPresent()) {
            used.put(INTERVAL_KEY, options.checkpointInterval());
        } else {
            refuseInterval();
        }
        Work work = (outputs, staging) -> {
            Optional<FieldSeries> series = hasFrames
                    ? Optional.of(new FieldSeries(spatial.orElseThrow(), staging, folder.path))
                    : Optional.empty();
            TransientRecording recording = new TransientRecording(stepper, spatial, stepping, options, outputs, series);
            Simulated found = source.call(() -> {
                checkpointed.ifPresentOrElse(run -> run.into(recording), () -> stepping.run(recording, context));
                return recording.result();
            });
            if (series.isPresent()) {
                series.get().finish();
            }
            return found;
        };
        return new Plan(stepper.outputNames().size(), end, samples, used, work, checkpointed);
    }

    /** What decides the result, beside the files and plugins used so far. A solver may be asked for at any step. */
    private List<Object> identity(Map<String, Object> simulate) {
        Map<String, String> chosen = new TreeMap<>();
        study.solvers().settings().forEach((key, setting) -> chosen.put(key, String.valueOf(setting.value())));
        List<String> solvers = lease.all(Kind.SOLVER).stream()
                .map(solver -> solver.origin().checksum())
                .toList();
        return List.of(
                Release.VERSION,
                source.asTable(),
                new TreeMap<>(simulate),
                chosen,
                solvers,
                context.provenance().opaqueFolders().toString());
    }

    /** A model that steps itself would ignore all of these. */
    private void refuseForeignData() {
        String name = source.name();
        String own =
                " are the model's own options (--set model.KEY=VALUE), and a reduced model keeps those that it was made with.";
        study.feedback().ifPresent(table -> {
            throw new InputException(table.place() + ": " + name + " has no input to control. Leave the feedback out.");
        });
        study.simulate()
                .without(STEPPING_KEYS.toArray(String[]::new))
                .without(INTERVAL_KEY)
                .settings()
                .forEach((key, setting) -> {
                    if (key.startsWith("x0")) {
                        throw setting.problem(name + " takes no " + key + ". Its initial data" + own);
                    } else if (!key.equals("input")) {
                        throw setting.problem(name + " takes equal steps and no " + key + ". Its steps" + own);
                    } else if (!options.input().isEmpty()) {
                        throw setting.problem(name + " takes no input. Its data" + own);
                    }
                });
    }

    private void refuseInterval() {
        study.simulate().get(INTERVAL_KEY).ifPresent(setting -> {
            throw setting.problem(source.name() + " cannot resume a run, so it has no checkpoints. Remove this key.");
        });
    }

    private void refuseFrames() {
        study.simulate().get("frames").filter(given -> options.frames() > 0).ifPresent(setting -> {
            throw setting.problem(
                    source.name() + " has no frames: only a model that steps itself on a mesh has. Remove this key.");
        });
    }

    private Controller.Design design(FeedbackStep step, Model model) {
        Stopwatch designing = new Stopwatch();
        Controller.Design design = step.design(model, source.name(), context);
        timings.put("feedback", designing.seconds());
        return design;
    }

    private Simulated closedLoop(
            Model model,
            Experiment experiment,
            Controller.Design design,
            CsvRows outputs,
            Staging staging,
            OutputFolder folder)
            throws IOException {
        try (Writer csv = Files.newBufferedWriter(staging.stage(CONTROLS_FILE))) {
            CsvRows controls = new CsvRows(
                    csv, folder.path.resolve(CONTROLS_FILE), "u", linear(model).inputs());
            return closedLoop(model, experiment, design, outputs, controls);
        }
    }

    private Simulated closedLoop(
            Model model, Experiment experiment, Controller.Design design, Samples outputs, Samples controls) {
        Installed controller = feedback.orElseThrow().controller().plugin();
        FeedbackOutcome outcome =
                new FeedbackLoops(model, experiment, controller, context).run(design, outputs, controls);
        Report.Verdict verdict = outcome.verdict(controller.id());
        verdict.findings().stream()
                .filter(finding -> finding.status() == Report.Status.FAILED)
                .forEach(finding -> context.warn(finding.statement()));
        return new Simulated(outcome.charts(), List.of(), Optional.of(verdict), outcome.facts());
    }

    private static LinearSystem linear(Model model) {
        return model.as(LinearSystem.class).orElseThrow();
    }

    private Map<String, Object> resolvedOptions(Map<String, Object> simulate) {
        Map<String, Object> resolved = new LinkedHashMap<>();
        resolved.put("model", source.asTable());
        resolved.put("simulate", simulate);
        feedback.ifPresent(step -> resolved.put("feedback", step.controller().asTable()));
        resolved.put("solvers", context.provenance().solvers());
        return resolved;
    }
}
