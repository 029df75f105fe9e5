package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.report.Report;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Carries out a study: model, reducers, validation. Construction checks every id and option, so mistakes show at once. */
public final class StudyRun {
    private final long start = System.nanoTime();
    private final RunContext context;
    private final List<ReductionStep> steps;
    private final ValidationStep validation;
    private final ModelSource source;

    public StudyRun(Study study, Lease lease, RunListener listener) {
        if (study.reductions().isEmpty()) {
            throw new InputException(study.file().map(file -> file + ": the").orElse("The")
                    + " study has nothing to do. Add a [[reduce]] entry with use = \"ID\".");
        }
        context = new RunContext(lease, study.solvers(), listener);
        lease.problems().forEach(context::warn);
        steps = ReductionStep.resolve(study.reductions(), lease);
        validation = ValidationStep.resolve(study.validate(), lease);
        study.file().ifPresent(context.provenance()::read);
        source = ModelSource.resolve(study.model(), lease, context);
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
        timings.put("model", secondsSince(start));

        long reducing = System.nanoTime();
        Map<String, Reduction> ofFullModel = new LinkedHashMap<>();
        List<Rom> unvalidated = new ArrayList<>();
        for (ReductionStep step : steps) {
            unvalidated.add(reduce(step, model, ofFullModel));
        }
        timings.put("reduce", secondsSince(reducing));

        long validating = System.nanoTime();
        List<Validation> validations = validation.validate(model, ofFullModel, context);
        List<Rom> roms =
                unvalidated.stream().map(rom -> withFindings(rom, validations)).toList();
        roms.forEach(this::warnIfDoubtful);
        if (validation.enabled()) {
            timings.put("validate", secondsSince(validating));
        }
        timings.put("total", secondsSince(start));
        return new Outcome(
                source.name(),
                model,
                roms,
                validations.stream().flatMap(found -> found.charts().stream()).toList(),
                options(),
                context.provenance(),
                timings);
    }

    private Rom reduce(ReductionStep step, Model model, Map<String, Reduction> ofFullModel) {
        long began = System.nanoTime();
        Optional<Reduction> parent = step.from().map(ofFullModel::get);
        Reduction own = step.reduce(
                parent.map(Reduction::model).orElse(model), step.from().orElse(source.name()), context);
        Reduction whole = parent.map(first -> Chains.compose(first, own)).orElse(own);
        ofFullModel.put(step.name(), whole);
        return new Rom(
                step.name(),
                step.reducer().plugin().id(),
                step.from(),
                whole.withSingularValues(own.singularValues(), own.unrankedStates()),
                new Validation.Findings(List.of(), List.of(), Map.of()),
                secondsSince(began));
    }

    private static Rom withFindings(Rom rom, List<Validation> validations) {
        Validation.Findings all = new Validation.Findings(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
        for (Validation validation : validations) {
            Validation.Findings found = validation.findings().get(rom.name());
            if (found != null) {
                all.errors().addAll(found.errors());
                all.checks().addAll(found.checks());
                all.details().putAll(found.details());
            }
        }
        return new Rom(rom.name(), rom.method(), rom.from(), rom.reduction(), all, rom.seconds());
    }

    private void warnIfDoubtful(Rom rom) {
        if (validation.enabled() && rom.status() == Report.Status.NOT_CHECKED) {
            context.warn(rom.name() + " is not validated: no installed validator could measure its error.");
        }
        rom.findings().checks().stream()
                .filter(check -> !check.passed())
                .forEach(check -> context.warn(rom.name() + " failed validation. " + check.statement()));
    }

    private Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("model", source.factory().asTable());
        options.put("reduce", steps.stream().map(ReductionStep::asTable).toList());
        options.put("validate", validation.asTable());
        options.put("solvers", context.provenance().solvers());
        return options;
    }

    private static double secondsSince(long nanoTime) {
        return Math.round((System.nanoTime() - nanoTime) / 1e3) / 1e6;
    }
}
