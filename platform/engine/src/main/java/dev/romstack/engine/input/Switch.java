package dev.romstack.engine.input;

import java.util.function.DoubleUnaryOperator;

/**
 * Where an expression jumps or bends: wherever the sign, or the floor, of some term changes. The next such time is found
 * exactly, as the first double with another value, by bisection that skips spans whose bounds allow no change.
 */
final class Switch {
    /** Where bounds stay too wide to decide, as for sign(t - t), the search gives up and error control takes over. */
    private static final int MAX_SPANS = 20_000;

    private static final double NONE = Double.POSITIVE_INFINITY;

    /** No change lies after {@code from} and before {@code next}. */
    private record Found(double from, double next) {}

    private final Term argument;
    private final DoubleUnaryOperator level;
    private final boolean isSign;
    private Found found = new Found(NONE, NONE);
    private int spansLeft;

    private Switch(Term argument, boolean isSign) {
        this.argument = argument;
        this.isSign = isSign;
        this.level = isSign ? Math::signum : Math::floor;
    }

    static Switch sign(Term argument) {
        return new Switch(argument, true);
    }

    static Switch floor(Term argument) {
        return new Switch(argument, false);
    }

    /** The sign or floor as a term. */
    Term term() {
        return new Term(
                this::levelAt,
                span -> argument.over(new Range(span.low(), justAfter(span.high())))
                        .monotone(level));
    }

    synchronized double nextAfter(double t) {
        if (t < found.from() || t >= found.next()) {
            spansLeft = MAX_SPANS;
            double next = search(ordinal(justAfter(t)), ordinal(Double.MAX_VALUE), levelAt(justAfter(t)));
            found = new Found(t, spansLeft < 0 ? NONE : next);
        }
        return found.next();
    }

    private double levelAt(double t) {
        return levelAt(t, Term.ONLY_TIME);
    }

    /** Exactly on a threshold, the level is the one that follows. */
    private double levelAt(double t, double[] variables) {
        double value = argument.value().at(t, variables);
        boolean onThreshold = isSign ? value == 0 : value == Math.floor(value);
        return level.applyAsDouble(onThreshold ? argument.value().at(justAfter(t), variables) : value);
    }

    private static double justAfter(double t) {
        return Math.min(Double.MAX_VALUE, t + Math.max(8 * Math.ulp(t), 1e-100));
    }

    private double search(long first, long last, double current) {
        if (first == last) {
            return levelAt(time(first)) == current ? NONE : time(first);
        }
        Range levels = argument.over(new Range(time(first), time(last))).monotone(level);
        if ((levels.low() == current && levels.high() == current) || --spansLeft < 0) {
            return NONE;
        }
        long middle = (first >> 1) + (last >> 1) + (first & last & 1);
        double early = search(first, middle, current);
        return early != NONE ? early : search(middle + 1, last, current);
    }

    /** Numbers the doubles in their order, so that 64 halvings reach any of them. */
    private static long ordinal(double time) {
        long magnitude = Double.doubleToLongBits(Math.abs(time));
        return time < 0 ? -magnitude : magnitude;
    }

    private static double time(long ordinal) {
        return ordinal < 0 ? -Double.longBitsToDouble(-ordinal) : Double.longBitsToDouble(ordinal);
    }
}
