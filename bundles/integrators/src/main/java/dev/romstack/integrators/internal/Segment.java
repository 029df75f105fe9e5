package dev.romstack.integrators.internal;

import dev.romstack.api.Input;

/**
 * The stretch of time between two breaks of the input. Steppers count time from its start, as τ, so that the transient
 * after a late jump may be shorter than the spacing of the floating-point numbers there.
 */
final class Segment {
    private final Input input;
    private final double last;
    private final double span;
    private double start;
    private double end;
    private double earliest;
    private double latest;

    /** Starts before the first segment. */
    Segment(Input input, double[] times) {
        this.input = input;
        this.end = times[0];
        this.last = times[times.length - 1];
        this.span = last - end;
    }

    /** The distance within which two times are the same but for rounding. */
    static double rounding(double t) {
        return Math.max(16 * Math.ulp(t), 1e-200);
    }

    /** Moves on to the next segment, if there is one. */
    boolean advance() {
        if (end >= last) {
            return false;
        }
        start = end;
        earliest = start + rounding(start);
        double nextBreak = input.nextBreak(earliest);
        end = nextBreak > earliest && nextBreak < last - rounding(last) ? nextBreak : last;
        latest = end - rounding(end);
        if (latest < earliest) {
            earliest = start + (end - start) / 2;
            latest = earliest;
        }
        return true;
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    double length() {
        return end - start;
    }

    /** The length of the whole simulation. */
    double span() {
        return span;
    }

    /** The time from τ to the end of the whole simulation. */
    double remaining(double tau) {
        return last - start - tau;
    }

    /** The time at which to evaluate the input: just inside the segment, so that its ends give the one-sided limits. */
    double inside(double tau) {
        double t = start + tau;
        return t < earliest ? earliest : t > latest ? latest : t;
    }

    /** The fewest equal steps, no longer than h, that cover a length. */
    static double steps(double length, double h) {
        return Math.max(1, Math.ceil(length / h * (1 - 1e-9)));
    }
}
