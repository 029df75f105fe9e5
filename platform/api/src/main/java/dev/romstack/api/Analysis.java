package dev.romstack.api;

import dev.romstack.api.io.Attachment;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Picture;
import dev.romstack.api.report.Report;
import java.util.List;
import java.util.Map;

/** Computes a result that is no model, such as a basis. Its options are in a study's [analysis]. */
public interface Analysis<S extends Model, O extends Record> extends Plugin<O> {
    /** The structure that a model must offer. */
    Class<S> structure();

    /** The file that holds the result's variables; its extension selects the format. */
    String fileName();

    Result analyse(S model, O options, Context context, Checkpoint checkpoint);

    /**
     * What an analysis found.
     *
     * @param variables the content of {@link #fileName}
     * @param facts for result.json, under keys in snake case: finite numbers, {@code int[]}, {@code double[]},
     *     {@code double[][]}, booleans and strings
     * @param verdict the top of the report; a finding that failed becomes a warning
     */
    record Result(
            List<Variable> variables,
            Map<String, Object> facts,
            Report.Verdict verdict,
            List<Chart> charts,
            List<Picture> pictures,
            List<Attachment> attachments) {}
}
