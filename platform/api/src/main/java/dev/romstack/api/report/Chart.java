package dev.romstack.api.report;

import java.util.List;

/**
 * A two-dimensional plot. Points that are not finite, or not positive on a logarithmic axis, are left out.
 *
 * @param caption how to read it, or empty
 */
public record Chart(String title, String caption, Axis x, Axis y, List<Series> series) {
    /** An axis; its label includes the unit. */
    public record Axis(String label, boolean logarithmic) {}

    /** How a series is drawn. */
    public enum Style {
        LINE,
        DASHED,
        POINTS,
        /** Grey and wide, behind the others: the full model, or the discarded values. */
        REFERENCE_LINE,
        REFERENCE_POINTS
    }

    /**
     * One curve, with x ascending. Series of one name share a colour throughout a report.
     *
     * @param channel empty if always shown; otherwise the reader picks one channel at a time, such as "u1 → y2"
     */
    @SuppressWarnings("ArrayRecordComponent") // Shared for drawing, never compared.
    public record Series(String name, String channel, Style style, double[] x, double[] y) {}
}
