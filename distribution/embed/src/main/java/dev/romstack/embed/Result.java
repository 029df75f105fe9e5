package dev.romstack.embed;

import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.engine.output.ResultJson;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A reduced model, with its measured error and its history. */
public final class Result {
    private final Rom rom;
    private final List<String> warnings;
    private final String json;

    Result(Outcome outcome) {
        rom = outcome.roms().get(0);
        warnings = outcome.provenance().warnings();
        json = ResultJson.of(outcome);
    }

    /** The reduced model. */
    public Model model() {
        return rom.reduction().model();
    }

    /** The model with its bases, singular values and error bound. */
    public Reduction reduction() {
        return rom.reduction();
    }

    /** The version of the reducer that made it. */
    public String version() {
        return rom.method().version();
    }

    /** The measured errors by their keys in result.json, such as {@code hinf}; empty without validation. */
    public Map<String, Double> errors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        rom.findings().errors().forEach(error -> errors.put(error.key(), error.value()));
        return Collections.unmodifiableMap(errors);
    }

    /**
     * Whether it passed every check and met the target {@code validate.max_error}. Where its validators give no error
     * that can be held to a target, their checks decide alone.
     */
    public boolean passed() {
        Validation.Findings findings = rom.findings();
        boolean checkedOnly = findings.accuracies().isEmpty()
                && (!findings.checks().isEmpty() || rom.error().isPresent());
        return rom.judgement().verdict() == Judgement.Verdict.MET
                || (rom.judgement().verdict() == Judgement.Verdict.UNCHECKED && checkedOnly);
    }

    /** As in result.json: "met", "missed" or "unchecked". */
    public String verdict() {
        return rom.judgement().verdict().label();
    }

    public List<String> warnings() {
        return warnings;
    }

    /** All of the above and more, as in result.json. */
    public String json() {
        return json;
    }
}
