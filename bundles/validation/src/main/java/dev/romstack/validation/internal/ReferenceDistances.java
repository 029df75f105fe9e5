package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Measures how far each reduction lies from one of them on the frequency axis, whether or not they are stable. */
record ReferenceDistances(String name, LinearSystem reference, Map<String, Reduction> others) {
    /** Throws {@link InputException} if no reduction has this name. */
    static ReferenceDistances to(String name, Map<String, Reduction> reductions) {
        requireAmong(name, reductions.keySet());
        Map<String, Reduction> others = new LinkedHashMap<>(reductions);
        Reduction reference = Objects.requireNonNull(others.remove(name));
        return new ReferenceDistances(
                name, reference.model().as(LinearSystem.class).orElseThrow(), others);
    }

    static void requireAmong(String name, Collection<String> names) {
        if (!names.contains(name)) {
            throw new InputException("validate.reference is '" + name + "', but no linear reduction in the study has"
                    + " that name. Choose from: " + String.join(", ", names) + ".");
        }
    }

    /** The validation with each distance after the errors, so that it is never their headline. */
    Validation addedTo(Validation validation, Context context) {
        SplitSystem target;
        try {
            target = SplitSystem.of(reference);
        } catch (InputException | NumericalException e) {
            context.warn("No distance to " + name + " was measured. " + e.getMessage());
            return validation;
        }
        Map<String, Findings> findings = new LinkedHashMap<>(validation.findings());
        others.forEach((other, reduction) -> {
            try {
                double value = distance(target, Candidate.of(other, reduction, target), context);
                Measure distance = new Measure("distance_to_reference", "Distance to " + name, value);
                Findings found = findings.getOrDefault(other, new Findings(List.of(), List.of(), Map.of()));
                List<Measure> errors = Stream.concat(found.errors().stream(), Stream.of(distance))
                        .toList();
                findings.put(other, new Findings(errors, found.checks(), found.details(), found.accuracies()));
            } catch (InputException | NumericalException e) {
                context.warn("The distance of " + other + " to " + name + " was not measured. " + e.getMessage());
            }
        });
        return new Validation(findings, validation.charts(), validation.pictures(), validation.tables());
    }

    private double distance(SplitSystem target, Candidate candidate, Context context) {
        SplitSystem system = candidate.system();
        if (candidate.comparable()) {
            return ErrorMeter.distance(target.stable(), system.stable(), target.domain(), context);
        }
        if (target.hasPoleOnAxis() || system.hasPoleOnAxis()) {
            throw new NumericalException((target.hasPoleOnAxis() ? name : candidate.name())
                    + " has a pole on the frequency axis, where its gain is infinite, and the parts of the two that"
                    + " do not decay differ.");
        }
        return ErrorMeter.distance(target.whole(), system.whole(), target.domain(), context);
    }
}
