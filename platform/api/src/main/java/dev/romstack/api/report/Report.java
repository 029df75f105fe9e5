package dev.romstack.api.report;

import java.util.List;

/**
 * The content of a report, in the order shown. Every string is plain text.
 *
 * @param subtitle what was reduced
 * @param tables the fine print: options, plugins, checksums, timings
 */
public record Report(
        String title,
        String subtitle,
        List<Verdict> verdicts,
        List<String> warnings,
        List<Chart> charts,
        List<Picture> pictures,
        List<Table> tables) {
    /** How far a result can be trusted. */
    public enum Status {
        PASSED,
        FAILED,
        NOT_CHECKED
    }

    /**
     * The outcome for one reduced model.
     *
     * @param headline one sentence
     * @param figures the few numbers that decide: orders, error, bound
     */
    public record Verdict(String name, Status status, String headline, List<Figure> figures, List<Finding> findings) {}

    /** A labelled number, already formatted. */
    public record Figure(String label, String value) {}

    /** The outcome of one check. */
    public record Finding(String label, Status status, String statement) {}

    /** A table of formatted cells. */
    public record Table(String title, List<String> header, List<List<String>> rows) {}
}
