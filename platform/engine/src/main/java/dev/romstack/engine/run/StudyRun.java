package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Carries out a study: model, reducers, validation. Construction checks every id and option, so mistakes show at once. */
public final class StudyRun {
    private final Stopwatch total = new Stopwatch();
    private final StepCache cache;
    private final RunContext context;
    private final List<ReductionStep> steps;
    private final ValidationStep validation;
    private final ModelSource source;

    public StudyRun(Study study, Lease lease, RunListener listener, StepCache cache) {
        if (study.reductions().isEmpty()) {
            throw new InputException(
                    study.file().map(file -> file + ": the").orElse("The")
                            + " study has nothing to do. Add a [[reduce]] entry with use = \"ID\", or a [simulate] table with input and end.");
        }
        study.rejectSimulationOnly("a study that reduces");
        study.simulate().without("rtol", "atol").settings().forEach((key, setting) -> {
            if (Options.keys(SimulateOptions.class).contains(key)) {
                throw setting.problem(
                        "a study that reduces takes only rtol and atol in [simulate]. To simulate the full "
                                + "and the reduced model side by side, give validate." + key + " instead.");
            }
        });
        this.cache = cache;
        context = new RunContext(lease, study, listener, cache);
        validation = ValidationStep.resolve(study.validate(), lease);
        steps = ReductionPlan.of(study.reductions(), validation.choosesOrders(), lease);
        validation.checkNames(reductionNames());
        study.file().ifPresent(context::dependOn);
        source = ModelSource.resolve(study.model(), context);
    }

    public RunContext context() {
        return context;
    }

    public List<String> reductionNames() {
        return steps.stream().map(ReductionStep::name).toList();
    }

    public Outcome execute() {
        Map<String, Double> timings = new LinkedHashMap<>();
        Model model = source.create(context);
        timings.put("model", total.seconds());

        Stopwatch reducing = new Stopwatch();
        Meters meters = new Meters(validation, model, context);
        Map<String, Reduction> ofFullModel = new LinkedHashMap<>();
        Map<String, ReductionStep.Reduced> reduced = new LinkedHashMap<>();
        for (ReductionStep step : steps) {
            Supplier<ReductionStep.Reduced> work =
                    () -> step.reduce(model, step.from().map(ofFullModel::get), source.name(), meters, context);
            ReductionStep.Reduced result = steps.size() > 1 ? context.speakingAs(step.name(), work) : work.get();
            reduced.put(step.name(), result);
            ofFullModel.put(step.name(), result.whole());
        }
        timings.put("reduce", reducing.seconds());

        Stopwatch validating = new Stopwatch();
        List<Validation> validations = meters.validate(ofFullModel);
        List<Rom> roms = steps.stream()
                .map(step -> rom(step, Objects.requireNonNull(reduced.get(step.name())), model, validations))
                .toList();
        roms.forEach(this::warnIfDoubtful);
        if (validation.enabled()) {
            timings.put("validate", validating.seconds());
        }
        timings.put("total", total.seconds());
        cache.endRun();
        return new Outcome(
                source.name(),
                model,
                context.provenance().recipes().of(model).map(Recipe::table).orElse(Map.of()),
                roms,
                validations.stream().flatMap(found -> found.charts().stream()).toList(),
                validations.stream().flatMap(found -> found.pictures().stream()).toList(),
                validations.stream().flatMap(found -> found.tables().stream()).toList(),
                options(),
                context.provenance(),
                timings);
    }

    private Rom rom(ReductionStep step, ReductionStep.Reduced reduced, Model full, List<Validation> validations) {
        Validation.Findings all = Meters.together(validations.stream()
                .flatMap(found -> Stream.ofNullable(found.findings().get(step.name())))
                .toList());
        double maxError = validation.target().maxError();
        Judgement.Circumstances circumstances = new Judgement.Circumstances(
                maxError,
                validation.enabled(),
                Judgement.dropsTerms(full, reduced.whole().model()),
                validation.asTable().containsKey("band")
                        && full.as(LinearSystem.class).isPresent(),
                step.advice(reduced.own(), maxError));
        return new Rom(
                step.name(),
                Provenance.UsedPlugin.of(step.reducer().plugin()),
                MethodLabels.of(step, steps),
                step.from(),
                reduced.whole()
                        .withSingularValues(
                                reduced.own().singularValues(), reduced.own().unrankedStates()),
                all,
                Judgement.of(all, circumstances),
                reduced.seconds());
    }

    private void warnIfDoubtful(Rom rom) {
        if (validation.enabled()
                && rom.findings().accuracies().isEmpty()
                && rom.findings().checks().isEmpty()
                && rom.error().isEmpty()) {
            context.warn(rom.name() + " is not validated: no installed validator could measure its error.");
        }
        rom.findings().checks().stream()
                .filter(check -> !check.passed())
                .forEach(check -> context.warn(rom.name() + " failed validation. " + check.statement()));
    }

    /** The study with its defaults filled in, and the solvers used so far. */
    public Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("model", source.asTable());
        options.put("reduce", steps.stream().map(ReductionStep::asTable).toList());
        options.put("validate", validation.asTable());
        options.put("simulate", context.simulateOptions().tolerances());
        options.put("solvers", context.provenance().solvers());
        return options;
    }
}
