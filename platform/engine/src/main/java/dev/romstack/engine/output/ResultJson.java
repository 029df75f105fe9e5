package dev.romstack.engine.output;

import dev.romstack.api.Reduction;
import dev.romstack.engine.Release;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Provenance;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.text.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** The content of result.json. Users script against these keys: add, but never rename or remove. */
public final class ResultJson {
    static final String FILE_NAME = "result.json";
    private static final int FORMAT = 1;

    private ResultJson() {}

    public static String of(Outcome outcome) {
        return of(
                Map.of(
                        "roms",
                        outcome.roms().stream().map(rom -> rom(rom, outcome)).toList()),
                outcome.options(),
                outcome.provenance(),
                outcome.timings());
    }

    /** What a run found, amid the keys that every result has. */
    public static String of(
            Map<String, ?> facts, Map<String, Object> options, Provenance provenance, Map<String, Double> timings) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("format", FORMAT);
        result.put("romstack", Release.VERSION);
        result.putAll(facts);
        result.put("warnings", provenance.warnings());
        result.put("options", options);
        result.put("plugins", provenance.plugins());
        result.put("inputs", provenance.inputs());
        result.put("timings", timings);
        if (!provenance.reusedSteps().isEmpty()) {
            result.put("reused", provenance.reusedSteps());
        }
        return Json.write(result);
    }

    /** What identifies a reduced model and says how good it is; also stored with the model itself. */
    static Map<String, Object> summary(Rom rom, Outcome outcome) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("name", rom.name());
        summary.put("method", rom.method().id());
        summary.put("version", rom.method().version());
        rom.from().ifPresent(from -> summary.put("from", from));
        Abilities.order(outcome.model()).ifPresent(order -> summary.put("full_order", order));
        summary.put("order", rom.order());
        rom.reduction().errorBound().ifPresent(bound -> summary.put("error_bound", bound));
        Map<String, Object> errors = new LinkedHashMap<>();
        rom.findings().errors().forEach(error -> errors.put(error.key(), error.value()));
        Map<String, Object> checks = new LinkedHashMap<>();
        rom.findings().checks().forEach(check -> checks.put(check.key(), check.passed()));
        if (!errors.isEmpty()) {
            summary.put("errors", errors);
        }
        if (!checks.isEmpty()) {
            summary.put("checks", checks);
        }
        summary.put("verdict", rom.judgement().verdict().label());
        summary.put("verdict_text", rom.judgement().statement());
        return summary;
    }

    private static Map<String, Object> rom(Rom rom, Outcome outcome) {
        Reduction reduction = rom.reduction();
        Map<String, Object> entry = summary(rom, outcome);
        if (ResultFolder.isStorable(rom)) {
            entry.put("file", ResultFolder.romFile(rom.name(), outcome.roms().size()));
        }
        entry.put("seconds", rom.seconds());
        Map<String, Object> details = new LinkedHashMap<>(reduction.details());
        details.putAll(rom.findings().details());
        details.forEach(entry::putIfAbsent);
        if (reduction.singularValues().length > 0) {
            entry.put("singular_values", reduction.singularValues());
        }
        return entry;
    }
}
