package dev.romstack.engine.run;

import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.engine.text.Numbers;
import java.util.Optional;

/**
 * One reduced model of a run, with all that is known about it. Its bases and bound refer to the full model, also when
 * it is the end of a chain.
 *
 * @param methodLabel the same for models that differ only in size
 * @param findings from all validators together; empty lists if none ran
 * @param seconds the time that the reducer took
 */
public record Rom(
        String name,
        Provenance.UsedPlugin method,
        String methodLabel,
        Optional<String> from,
        Reduction reduction,
        Validation.Findings findings,
        Judgement judgement,
        double seconds) {
    /** It stands among the errors, but says nothing about the full model, and an unstable model has one too. */
    private static final String DISTANCE = "distance_to_reference";

    public int order() {
        return reduction.model().order();
    }

    /** The headline error, if one was measured. */
    public Optional<Validation.Measure> error() {
        return findings.errors().stream()
                .filter(error -> !error.key().equals(DISTANCE))
                .findFirst();
    }

    /** The distance from the reduction that the study names as its reference, if that was measured. */
    public Optional<Validation.Measure> distance() {
        return findings.errors().stream()
                .filter(error -> error.key().equals(DISTANCE))
                .findFirst();
    }

    public boolean isNonlinear() {
        return reduction.model().as(NonlinearSystem.class).isPresent();
    }

    /** How much faster it simulates than the full model, as text, if that was measured. */
    public Optional<String> speedUp() {
        return findings.details().get("speedup") instanceof Double factor
                ? Optional.of((factor < 100 ? Numbers.brief(factor) : Long.toString(Math.round(factor))) + "×")
                : Optional.empty();
    }
}
