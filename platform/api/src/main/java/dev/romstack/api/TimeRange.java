package dev.romstack.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The times from one to another, both included. An open end is infinite. */
public record TimeRange(double from, double to) {
    public static final TimeRange ALL = new TimeRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final String END = "\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)?\\s*+";
    private static final Pattern TEXT = Pattern.compile(END + ":" + END);

    /** Times may have been summed up step by step, or saved in single precision. */
    private static final double ROUNDING = 1e-7;

    public TimeRange {
        if (!(from <= to)) {
            throw new IllegalArgumentException(
                    "a range of times must not run backwards, got " + shown(from) + ":" + shown(to));
        }
    }

    /** Whether the text has the form LO:HI, LO: or :HI. */
    public static boolean isRange(String text) {
        return TEXT.matcher(text).matches();
    }

    /** Throws {@link IllegalArgumentException} unless the text {@link #isRange} and runs forwards. */
    public static TimeRange parse(String text) {
        Matcher ends = TEXT.matcher(text);
        if (!ends.matches()) {
            throw new IllegalArgumentException(
                    "a range of times is written LO:HI, LO: or :HI, such as 0.5:2, got '" + text + "'");
        }
        return new TimeRange(
                ends.group(1) == null ? ALL.from : Double.parseDouble(ends.group(1)),
                ends.group(2) == null ? ALL.to : Double.parseDouble(ends.group(2)));
    }

    /**
     * The indices of the times in this range, of which there is at least one. A time that misses an end only by
     * rounding belongs to it.
     *
     * @param times increasing, and not empty
     * @param owner what messages call the snapshots
     */
    public int[] indices(double[] times, String owner) {
        int[] inside =
                IntStream.range(0, times.length).filter(i -> contains(times, i)).toArray();
        if (inside.length == 0) {
            throw new InputException(owner + " has no time in the range " + this + ". Its times run from "
                    + shown(times[0]) + " to " + shown(times[times.length - 1]) + ": choose a range that holds some.");
        }
        return inside;
    }

    /** The snapshots in this range, weighted as if there were no others. */
    public SnapshotSource select(SnapshotSource source, String owner) {
        double[] times = source.times()
                .orElseThrow(() -> new InputException(owner + " has no times, so the range " + this
                        + " cannot be applied. Give the times as well, with a further --times FILE (model.times)."));
        if (IntStream.range(1, times.length).anyMatch(i -> !(times[i] > times[i - 1]))) {
            throw new InputException(owner + " has times that do not increase, so the range " + this
                    + " cannot be applied. For several cases, give it as model.time_range.");
        }
        int[] inside = indices(times, owner);
        int first = inside[0];
        int end = first + inside.length;
        double[] kept = Arrays.copyOfRange(times, first, end);
        Optional<double[]> weights = source.weights()
                .flatMap(all -> isTrapezoid(all, times)
                        ? trapezoidWeights(kept)
                        : Optional.of(Arrays.copyOfRange(all, first, end)));
        return new SelectedSnapshots(source, first, kept, weights);
    }

    /** The share of time of each sample by the trapezoid rule; empty for a single one, which spans no time. */
    public static Optional<double[]> trapezoidWeights(double[] times) {
        int last = times.length - 1;
        double[] weights = new double[times.length];
        Arrays.setAll(weights, j -> (times[Math.min(j + 1, last)] - times[Math.max(j - 1, 0)]) / 2);
        return last < 1 ? Optional.empty() : Optional.of(weights);
    }

    @Override
    public String toString() {
        return shown(from) + ":" + shown(to);
    }

    private boolean contains(double[] times, int i) {
        double before = i > 0 ? times[i] - times[i - 1] : Double.POSITIVE_INFINITY;
        double after = i + 1 < times.length ? times[i + 1] - times[i] : Double.POSITIVE_INFINITY;
        double step = Math.min(before, after);
        double slack = times.length == 1
                ? ROUNDING * Math.abs(times[i])
                : Math.min(ROUNDING * Math.max(Math.abs(times[i]), step), step / 10);
        return times[i] + slack >= from && times[i] - slack <= to;
    }

    private static boolean isTrapezoid(double[] weights, double[] times) {
        return trapezoidWeights(times)
                .filter(rule -> IntStream.range(0, rule.length)
                        .allMatch(j -> Math.abs(weights[j] - rule[j]) <= ROUNDING * rule[j]))
                .isPresent();
    }

    private static String shown(double time) {
        if (!Double.isFinite(time)) {
            return "";
        }
        BigDecimal number = BigDecimal.valueOf(time).stripTrailingZeros();
        return Math.abs(number.scale()) < 10 ? number.toPlainString() : number.toString();
    }
}
