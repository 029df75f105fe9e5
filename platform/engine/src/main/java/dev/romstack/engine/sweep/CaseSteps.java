package dev.romstack.engine.sweep;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Transient;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.run.Turns;
import dev.romstack.engine.run.UnusedSettings;
import dev.romstack.engine.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the stages of a case, and shares them with other cases. Thread-safe. */
final class CaseSteps {
    private static final int RUNS_KEPT = 2;

    private record Loaded(ModelSource source, HeldModel held, Findings findings) {}

    private record Reduced(Map<String, HeldModel> models, Findings findings) {}

    private final Lease lease;

    // These two spare a case all work on a stage whose settings an earlier case had.
    private final Shared<Loaded> models = new Shared<>();
    private final Shared<Reduced> reductions = new Shared<>();

    // Where the settings differ, these know which steps the difference does not reach.
    private final StepCache modelSteps = StepCache.concurrent(RUNS_KEPT);
    private final StepCache reductionSteps = StepCache.concurrent(RUNS_KEPT);
    private final StepCache feedbackSteps = StepCache.concurrent(RUNS_KEPT);

    private final Turns modelTurns = new Turns();

    CaseSteps(Lease lease) {
        this.lease = lease;
    }

    /** Checks a case's ids and options, and returns them with the defaults filled in. It computes nothing. */
    static Map<String, Object> check(Study study, Lease lease, RunListener listener) {
        if (study.analyses()) {
            throw new InputException(study.analysis().place()
                    + ": an analysis cannot be swept. A sweep is for studies that reduce or simulate.");
        }
        Map<String, Object> options = new LinkedHashMap<>();
        if (!study.onlySimulates()) {
            options.putAll(new StudyRun(reducing(study, study.model()), lease, listener, StepCache.NONE).options());
        }
        if (simulates(study)) {
            Stream.of("frames", "checkpoint_interval")
                    .forEach(key -> study.simulate().get(key).ifPresent(setting -> {
                        throw setting.problem("the cases of a sweep write no frames or checkpoints. Remove this key.");
                    }));
            Study simulation = study.onlySimulates() ? study : simulating(study, study.model());
            options.putAll(new SimulationRun(simulation, lease, listener, StepCache.NONE).options());
        }
        options.remove("solvers");
        return options;
    }

    /** Computes the stages before the first that is swept. */
    void prepare(Study study, Stage firstSwept, RunListener listener) {
        // Until a model is made, it is unknown whether it uses a solver.
        if (firstSwept != Stage.MODEL && firstSwept != Stage.SOLVERS) {
            Loaded model = load(study, listener);
            if (firstSwept.compareTo(Stage.VALIDATE) > 0 && !study.reductions().isEmpty()) {
                reduce(study, model, listener);
            }
        }
    }

    Findings run(Study study, RunListener listener) {
        Loaded model = load(study, listener);
        Findings findings = new Findings();
        findings.include("", model.findings());
        Map<String, HeldModel> simulated = Map.of("", model.held());
        if (!study.reductions().isEmpty()) {
            Reduced reduced = reduce(study, model, listener);
            findings.include("", reduced.findings());
            simulated = reduced.models();
        }
        if (simulates(study)) {
            simulated.forEach((prefix, held) -> findings.include(prefix, inTurn(held.model(), model, () -> {
                Supplier<Findings> work = () -> simulate(simulating(study, held.section()), listener);
                return study.reductions().isEmpty() ? model.source().call(work) : work.get();
            })));
        }
        findings.warnings.addAll(UnusedSettings.warnings(study, findings.usage, lease));
        return findings;
    }

    private Loaded load(Study study, RunListener listener) {
        return models.get(List.of(study.model(), study.solvers(), tolerances(study)), () -> {
            Findings findings = new Findings();
            try (Lease own = lease.extend()) {
                RunContext context =
                        new RunContext(own, reducing(study, study.model()), findings.noting(listener), modelSteps);
                ModelSource source = ModelSource.resolve(study.model(), context);
                Model model = source.create(context);
                findings.add(context);
                return new Loaded(
                        source, HeldModel.of(source.name(), model, Optional.empty(), context.provenance()), findings);
            } finally {
                modelSteps.endRun();
            }
        });
    }

    private Reduced reduce(Study study, Loaded model, RunListener listener) {
        return reductions.get(
                reducing(study, study.model()),
                () -> inTurn(model.held().model(), model, () -> {
                    Findings findings = new Findings();
                    // A lease of its own gives up the cache's entries and temporary files now, not when the sweep ends.
                    try (Lease own = lease.extend()) {
                        StudyRun run = new StudyRun(
                                reducing(study, model.held().section()),
                                own,
                                findings.noting(listener),
                                reductionSteps);
                        Outcome outcome = run.execute();
                        Map<String, HeldModel> held = new LinkedHashMap<>();
                        for (Rom rom : outcome.roms()) {
                            String prefix = outcome.roms().size() == 1 ? "" : rom.name() + ".";
                            findings.add(prefix, rom);
                            held.put(
                                    prefix,
                                    HeldModel.of(rom.name(), rom.reduction().model()));
                        }
                        findings.add(run.context());
                        return new Reduced(held, findings);
                    }
                }));
    }

    private Findings simulate(Study study, RunListener listener) {
        Findings findings = new Findings();
        OutputFigures outputs = new OutputFigures();
        try (Lease own = lease.extend()) {
            SimulationRun run = new SimulationRun(study, own, findings.noting(listener), feedbackSteps);
            findings.add(run.sample(outputs), run.context().integratorSeconds());
            findings.figures.putAll(outputs.figures(run.context()::warn));
            findings.add(run.context());
            return findings;
        } finally {
            feedbackSteps.endRun();
        }
    }

    /**
     * Only linear and nonlinear systems promise to be thread-safe. Any other model may run on the work space of the
     * full model, so the cases of that full model take turns.
     */
    private <T> T inTurn(Model used, Loaded full, Supplier<T> work) {
        boolean threadSafe = used.as(LinearSystem.class).isPresent()
                && used.as(Transient.class).isEmpty()
                && used.as(SaddlePointSystem.class).isEmpty();
        return threadSafe ? work.get() : modelTurns.take(full.held().model(), work);
    }

    private static boolean simulates(Study study) {
        return study.onlySimulates()
                || study.feedback().isPresent()
                || !Stage.TOLERANCES.containsAll(study.simulate().settings().keySet());
    }

    private static Section tolerances(Study study) {
        return study.simulate().retaining(Stage.TOLERANCES::contains);
    }

    private static Study reducing(Study study, Section model) {
        return new Study(
                Optional.empty(),
                model,
                study.reductions(),
                study.validate(),
                tolerances(study),
                Optional.empty(),
                study.analysis(),
                study.solvers(),
                study.sweep());
    }

    private static Study simulating(Study study, Section model) {
        return new Study(
                Optional.empty(),
                model,
                List.of(),
                Section.empty("[validate]"),
                study.simulate(),
                study.feedback(),
                study.analysis(),
                study.solvers(),
                study.sweep());
    }
}
