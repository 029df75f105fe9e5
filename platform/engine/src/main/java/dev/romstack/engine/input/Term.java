package dev.romstack.engine.input;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A part of an expression: its value at a time, and bounds on it over a span of time. */
record Term(Value value, UnaryOperator<Range> bounds) {
    static final String TIME_NAME = "t";
    static final Term TIME = new Term((t, variables) -> t, span -> span);
    static final double[] ONLY_TIME = {};

    /** The time stands apart from the variables, so that a {@link Switch} can look just past it. */
    interface Value {
        double at(double t, double[] variables);
    }

    static Term variable(int index) {
        return new Term((t, variables) -> variables[index], span -> Range.ANY);
    }

    static Term constant(double number) {
        Range only = new Range(number, number);
        return new Term((t, variables) -> number, span -> only);
    }

    double at(double t) {
        return value.at(t, ONLY_TIME);
    }

    Range over(Range span) {
        return bounds.apply(span);
    }

    Term apply(DoubleUnaryOperator function, UnaryOperator<Range> enclosure) {
        return new Term(
                (t, variables) -> function.applyAsDouble(value.at(t, variables)), span -> enclosure.apply(over(span)));
    }

    Term monotone(DoubleUnaryOperator function) {
        return apply(function, range -> range.monotone(function));
    }

    /** For an operation that is monotone in each argument. */
    Term combine(DoubleBinaryOperator operation, Term other) {
        return new Term(
                (t, variables) -> operation.applyAsDouble(value.at(t, variables), other.value.at(t, variables)),
                span -> over(span).corners(operation, other.over(span)));
    }

    Term minus(Term other) {
        return combine((x, y) -> x - y, other);
    }

    Term dividedBy(Term other) {
        Term quotient = combine((x, y) -> x / y, other);
        return new Term(quotient.value, span -> {
            Range divisor = other.over(span);
            return divisor.contains(0) ? Range.ANY : over(span).corners((x, y) -> x / y, divisor);
        });
    }

    Term toThe(Term exponent) {
        return new Term((t, variables) -> Math.pow(value.at(t, variables), exponent.value.at(t, variables)), span -> {
            Range base = over(span);
            Range power = exponent.over(span);
            boolean fixed = power.low() == power.high();
            if (base.low() >= 0 || (fixed && !base.contains(0))) {
                return base.corners(Math::pow, power);
            }
            if (!fixed || power.low() < 0) {
                return Range.ANY;
            }
            return (power.low() % 2 == 0 ? base.abs() : base).corners(Math::pow, power);
        });
    }
}
