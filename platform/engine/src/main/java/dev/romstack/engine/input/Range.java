package dev.romstack.engine.input;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Bounds on a term's values over a span of time. Rounding is monotone, so they hold for the computed values too. */
record Range(double low, double high) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Range between(double one, double other) {
        return Double.isNaN(one) || Double.isNaN(other) ? ANY : new Range(Math.min(one, other), Math.max(one, other));
    }

    boolean contains(double value) {
        return low <= value && value <= high;
    }

    Range monotone(DoubleUnaryOperator function) {
        return between(function.applyAsDouble(low), function.applyAsDouble(high));
    }

    /** For an operation that is monotone in each argument while the other is fixed. */
    Range corners(DoubleBinaryOperator operation, Range other) {
        Range first = monotone(x -> operation.applyAsDouble(x, other.low));
        Range second = monotone(x -> operation.applyAsDouble(x, other.high));
        return new Range(Math.min(first.low, second.low), Math.max(first.high, second.high));
    }

    Range abs() {
        return contains(0) ? new Range(0, Math.max(-low, high)) : monotone(Math::abs);
    }

    /** For a sine or cosine that has its maxima at {@code peak} + 2πk. */
    Range wave(DoubleUnaryOperator function, double peak) {
        Range ends = monotone(function);
        return new Range(holds(peak + Math.PI, 2 * Math.PI) ? -1 : ends.low, holds(peak, 2 * Math.PI) ? 1 : ends.high);
    }

    /** Whether some point + k × period lies inside. */
    boolean holds(double point, double period) {
        return Math.floor((high - point) / period) >= Math.ceil((low - point) / period);
    }
}
