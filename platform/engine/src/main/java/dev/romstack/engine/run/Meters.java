package dev.romstack.engine.run;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validator;
import dev.romstack.engine.registry.Configured;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One run's validators, each of which keeps its work on the full model from the search for an order to the end. */
final class Meters {
    private final ValidationStep step;
    private final Model full;
    private final RunContext context;
    private final Map<Configured, Validator.Meter> meters = new HashMap<>();

    Meters(ValidationStep step, Model full, RunContext context) {
        this.step = step;
        this.full = full;
        this.context = context;
    }

    ValidationStep step() {
        return step;
    }

    /** Runs each validator on the reductions that it accepts. */
    List<Validation> validate(Map<String, Reduction> reductions) {
        List<Validation> validations = new ArrayList<>();
        for (Configured validator : step.active()) {
            Map<String, Reduction> accepted = new LinkedHashMap<>(reductions);
            accepted.values().removeIf(reduction -> !accepts(validator, reduction.model()));
            if (!accepted.isEmpty()) {
                context.progress("Validating", 0);
                validations.add(context.step(
                        "validate " + validator.plugin().id(),
                        validator,
                        List.of(full, accepted),
                        Validation.class,
                        () -> {
                            Validation validation = meter(validator).validate(accepted, context);
                            validation.findings().values().forEach(Meters::check);
                            return validation;
                        }));
            }
        }
        return validations;
    }

    /** What all validators find of a model that a search tries. */
    Findings measure(Reduction trial) {
        List<Findings> all = new ArrayList<>();
        for (Configured validator : step.active()) {
            if (accepts(validator, trial.model())) {
                context.uses(validator);
                validator
                        .plugin()
                        .call(() -> meter(validator).measure(trial, context).map(Meters::check))
                        .ifPresent(all::add);
            }
        }
        return together(all);
    }

    /** From the first validator that knows them. */
    Optional<ChannelWeights> weights() {
        return step.active().stream()
                .flatMap(validator ->
                        validator.plugin().call(() -> meter(validator).weights(context)).stream())
                .findFirst();
    }

    static Findings together(List<Findings> parts) {
        Findings all = new Findings(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>());
        for (Findings found : parts) {
            all.errors().addAll(found.errors());
            all.checks().addAll(found.checks());
            all.details().putAll(found.details());
            all.accuracies().addAll(found.accuracies());
        }
        return all;
    }

    private boolean accepts(Configured validator, Model reduced) {
        return validator.plugin().call(() -> ((Validator<?>) validator.plugin().service()).accepts(full, reduced));
    }

    private Validator.Meter meter(Configured validator) {
        return meters.computeIfAbsent(
                validator, unused -> meter((Validator<?>) validator.plugin().service(), validator));
    }

    private <O extends Record> Validator.Meter meter(Validator<O> service, Configured validator) {
        return service.meter(full, validator.optionsFor(service));
    }

    /** Call it as the validator's code, since what it finds is that plugin's bug. */
    private static Findings check(Findings findings) {
        Details.requirePlain(findings.details());
        findings.errors().forEach(error -> Details.requirePlain(Map.of(error.key(), error.value())));
        findings.accuracies().forEach(accuracy -> Details.requirePlain(Map.of(accuracy.subject(), accuracy.error())));
        return findings;
    }
}
