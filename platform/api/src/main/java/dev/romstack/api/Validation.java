package dev.romstack.api;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Picture;
import dev.romstack.api.report.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@link Validator} measured.
 *
 * @param findings by the name of the reduction
 */
public record Validation(
        Map<String, Findings> findings, List<Chart> charts, List<Picture> pictures, List<Report.Table> tables) {
    /** Without tables. */
    public Validation(Map<String, Findings> findings, List<Chart> charts, List<Picture> pictures) {
        this(findings, charts, pictures, List.of());
    }

    /** Without pictures. */
    public Validation(Map<String, Findings> findings, List<Chart> charts) {
        this(findings, charts, List.of());
    }

    /**
     * What was found for one reduced model.
     *
     * @param errors stored under {@code errors} in the result, the headline figure first
     * @param checks stored under {@code checks}; one that failed becomes a warning and turns the verdict
     * @param details finite numbers, booleans and strings, stored beside them under keys in snake case
     * @param accuracies the errors that are held to the study's target; without one, no verdict is "met"
     */
    public record Findings(
            List<Measure> errors, List<Check> checks, Map<String, Object> details, List<Accuracy> accuracies) {
        /** Without an error that can be held to the target. */
        public Findings(List<Measure> errors, List<Check> checks, Map<String, Object> details) {
            this(errors, checks, details, List.of());
        }
    }

    /**
     * A relative error that is held to the study's target, with the words for the verdict: "<i>subject</i> is within
     * 0.4% <i>scope</i>".
     *
     * @param error as a fraction that does not depend on units
     * @param subject singular and in lower case, such as "the worst channel"
     * @param scope such as "from 0 to 2,000 Hz"
     * @param caveat a sentence on why this error alone cannot show that the target is met, such as that it was measured
     *     on training data, and on what would. Such an error can still miss the target
     */
    public record Accuracy(double error, String subject, String scope, Optional<String> caveat) {
        /** An error against the full model, or on data that the method did not see. */
        public Accuracy(double error, String subject, String scope) {
            this(error, subject, scope, Optional.empty());
        }

        public Accuracy withCaveat(String sentence) {
            return new Accuracy(error, subject, scope, Optional.of(sentence));
        }
    }

    /** A finite figure with its key in the result and its label in the report. */
    public record Measure(String key, String label, double value) {}

    /**
     * A test that the reduced model passed or failed.
     *
     * @param label such as "Stability"
     * @param statement one sentence on what was found, with the figures
     */
    public record Check(String key, String label, boolean passed, String statement) {}
}
