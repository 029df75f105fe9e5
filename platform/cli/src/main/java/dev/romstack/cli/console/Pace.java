package dev.romstack.cli.console;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How fast one task advances. Only what was seen counts, so a task that resumes halfway is not taken for a fast one. It
 * gives a time only while the pace is steady: a fraction that does not measure work seldom grows evenly.
 */
final class Pace {
    private static final long SECOND = 1_000_000_000;
    private static final long SHORTEST_WINDOW = 2 * SECOND;

    /** The later half of the task so far is cut into so many parts, whose rates must agree within this factor. */
    private static final int PARTS = 4;

    private static final double STEADY = 1.3;

    /** What remains may be at most so many times what was done in that half. */
    private static final double FURTHEST = 100;

    private static final int MOST_MARKS = 256;
    private static final long FIRST_MARK_GAP = SECOND / 20;
    private static final long FIRST_LOG_GAP = 15 * SECOND;
    private static final long LONGEST_LOG_GAP = 600 * SECOND;

    private record Mark(long nanos, double done) {}

    private final List<Mark> marks = new ArrayList<>();
    private Mark latest = new Mark(0, 0);
    private long markGap;
    private long logged;
    private long logGap;

    /** A task that goes back, or has not yet moved, starts afresh. The fraction is NaN if it is unknown. */
    void add(long nanos, double done) {
        Mark mark = new Mark(nanos, done);
        if (marks.isEmpty() || done < latest.done || done <= marks.get(0).done) {
            marks.clear();
            marks.add(mark);
            markGap = FIRST_MARK_GAP;
            logged = nanos;
            logGap = FIRST_LOG_GAP;
        } else if (nanos - marks.get(marks.size() - 1).nanos >= markGap) {
            marks.add(mark);
            thin();
        }
        latest = mark;
    }

    /** Such as ", 12 min left"; empty while that is not known. */
    String remaining() {
        OptionalDouble seconds = secondsLeft();
        return seconds.isPresent() ? ", " + duration(seconds.getAsDouble()) + " left" : "";
    }

    /** Whether a log is due for a line. Each doubles the wait for the next, up to a limit. */
    boolean takeLogLine() {
        if (latest.nanos - logged < logGap || latest.done == 1) {
            return false;
        }
        logged = latest.nanos;
        logGap = Math.min(2 * logGap, LONGEST_LOG_GAP);
        return true;
    }

    private void thin() {
        if (marks.size() > MOST_MARKS) {
            for (int i = marks.size() - 2; i > 0; i -= 2) {
                marks.remove(i);
            }
            markGap = (latest.nanos - marks.get(0).nanos) / MOST_MARKS;
        }
    }

    private OptionalDouble secondsLeft() {
        long window = (latest.nanos - marks.get(0).nanos) / 2;
        if (window < SHORTEST_WINDOW || !(latest.done < 1)) {
            return OptionalDouble.empty();
        }
        double slowest = Double.POSITIVE_INFINITY;
        double fastest = 0;
        Mark end = latest;
        for (int part = 1; part <= PARTS; part++) {
            Mark start = lastUpTo(latest.nanos - part * window / PARTS);
            double rate = start.nanos < end.nanos ? (end.done - start.done) / (end.nanos - start.nanos) : 0;
            slowest = Math.min(slowest, rate);
            fastest = Math.max(fastest, rate);
            end = start;
        }
        double multiple = (1 - latest.done) / (latest.done - end.done);
        return slowest > 0 && fastest <= STEADY * slowest && multiple <= FURTHEST
                ? OptionalDouble.of(multiple * (latest.nanos - end.nanos) / SECOND)
                : OptionalDouble.empty();
    }

    private Mark lastUpTo(long nanos) {
        int index = marks.size() - 1;
        while (index > 0 && marks.get(index).nanos - nanos > 0) {
            index--;
        }
        return marks.get(index);
    }

    private static String duration(double seconds) {
        long minutes = Math.round(seconds / 60);
        if (seconds < 99.5) {
            return Math.max(1, Math.round(seconds)) + " s";
        } else if (minutes < 100) {
            return minutes + " min";
        }
        return minutes < 48 * 60
                ? minutes / 60 + " h " + minutes % 60 + " min"
                : Math.round(seconds / 86_400) + " days";
    }
}
