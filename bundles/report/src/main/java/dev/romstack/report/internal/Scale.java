package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Maps values to positions along an axis. */
interface Scale {
    /** Values that differ by less than this fraction are drawn as constant. */
    double RESOLUTION = 1e-10;

    /**
     * A scale that holds all the values.
     *
     * @param values at least one; finite, and positive for a logarithmic axis
     * @param padding the fraction of their range to leave free at each end
     */
    static Scale fitting(Chart.Axis axis, double[] values, double padding) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (axis.logarithmic()) {
            return new LogScale(range.getMin(), range.getMax(), padding);
        }
        Steps steps = axis.label().endsWith("(degrees)")
                ? Steps.DEGREES
                : Arrays.stream(values).allMatch(value -> value == Math.rint(value)) ? Steps.WHOLE : Steps.DECIMAL;
        return new LinearScale(range.getMin(), range.getMax(), padding, steps);
    }

    /** From 0 at the low end to 1 at the high end. */
    double position(double value);

    /** Grid lines in ascending order, at most about {@code most} of them labelled. */
    List<Tick> ticks(int most);

    /** The range, as a fraction of the size of the values in it. */
    double relativeSpan();

    /** How many significant digits tell values on this scale apart. */
    default int digits() {
        return (int) Math.max(5, Math.ceil(4 - Math.log10(relativeSpan())));
    }
}
