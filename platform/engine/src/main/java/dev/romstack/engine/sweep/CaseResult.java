package dev.romstack.engine.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.run.Judgement;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A finished case, as it travels between processes and lies in the journal.
 *
 * @param error why it has no figures; empty if it has
 * @param checked whether anything judged its simulation
 * @param verdict the worst on any of its reduced models; empty if it has none
 */
record CaseResult(
        int index,
        Ending ending,
        String error,
        Map<String, Double> figures,
        boolean checked,
        String verdict,
        List<String> failedChecks,
        List<String> warnings,
        List<String> outputNames,
        double seconds,
        double integratorSeconds,
        Sources sources) {
    private static final Gson GSON = new Gson();
    private static final Gson SHOWING_NULLS = new GsonBuilder().serializeNulls().create();

    /** Whether it ran to its end, or whose fault it is that it did not. */
    enum Ending {
        COMPLETE,
        BAD_INPUT,
        NUMERICAL,
        PLUGIN_BUG,
        OWN_BUG
    }

    static CaseResult of(int index, Findings found, double seconds) {
        return new CaseResult(
                index,
                Ending.COMPLETE,
                "",
                found.figures,
                found.checked,
                found.verdict.map(Judgement.Verdict::label).orElse(""),
                List.copyOf(found.failedChecks),
                List.copyOf(found.warnings),
                found.outputNames,
                seconds,
                found.integratorSeconds,
                new Sources(List.copyOf(found.plugins), List.copyOf(found.inputs), List.copyOf(found.folders)));
    }

    static CaseResult failed(int index, Throwable failure, double seconds) {
        Ending ending = Ending.BAD_INPUT;
        String error = String.valueOf(failure.getMessage());
        if (failure instanceof OutOfMemoryError) {
            error = "The case ran out of memory. Run fewer at once with --threads, or raise the limit with "
                    + "ROMSTACK_JAVA_OPTS=-Xmx...";
        } else if (failure instanceof NumericalException) {
            ending = Ending.NUMERICAL;
        } else if (failure instanceof PluginFailure) {
            ending = Ending.PLUGIN_BUG;
        } else if (!(failure instanceof InputException)) {
            ending = Ending.OWN_BUG;
            error = "romstack failed: " + failure;
        }
        return new CaseResult(
                index, ending, error, Map.of(), false, "", List.of(), List.of(), List.of(), seconds, 0, Sources.NONE);
    }

    static CaseResult parse(String json) {
        return GSON.fromJson(json, CaseResult.class);
    }

    /** Empty unless the text has every field of a complete case, with an index below the count. */
    static Optional<CaseResult> parseStored(String json, int cases) {
        try {
            CaseResult result = parse(json);
            return isWhole(SHOWING_NULLS.toJsonTree(result))
                            && result.isComplete()
                            && result.index >= 0
                            && result.index < cases
                    ? Optional.of(result)
                    : Optional.empty();
        } catch (JsonParseException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static boolean isWhole(JsonElement element) {
        if (element instanceof JsonObject object) {
            return object.asMap().values().stream().allMatch(CaseResult::isWhole);
        }
        return element instanceof JsonArray array
                ? array.asList().stream().allMatch(CaseResult::isWhole)
                : !element.isJsonNull();
    }

    String json() {
        return GSON.toJson(this);
    }

    /** Its failure, as an exception of the kind that it was. */
    RuntimeException exception(String preface) {
        return switch (ending) {
            case NUMERICAL -> new NumericalException(preface + error);
            case PLUGIN_BUG -> new PluginFailure(preface + error);
            case BAD_INPUT -> new InputException(preface + error);
            default -> new IllegalStateException(preface + error);
        };
    }

    boolean isComplete() {
        return ending == Ending.COMPLETE;
    }

    CaseResult withSources(Sources others) {
        return new CaseResult(
                index,
                ending,
                error,
                figures,
                checked,
                verdict,
                failedChecks,
                warnings,
                outputNames,
                seconds,
                integratorSeconds,
                others);
    }
}
