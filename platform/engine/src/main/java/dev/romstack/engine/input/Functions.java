package dev.romstack.engine.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The functions of one expression. It collects the switches of those that are not smooth. */
final class Functions {
    /** The functions that can squeeze a gentle argument into a narrow pulse or edge. */
    static final Set<String> STEEPENING = Set.of("tan", "atan", "sinh", "cosh", "tanh", "exp", "log", "log10", "sqrt");

    final Map<String, UnaryOperator<Term>> unary = new TreeMap<>();
    final Map<String, BinaryOperator<Term>> binary = new TreeMap<>();
    final List<Switch> switches = new ArrayList<>();

    Functions() {
        unary.put("sin", x -> x.apply(Math::sin, range -> range.wave(Math::sin, Math.PI / 2)));
        unary.put("cos", x -> x.apply(Math::cos, range -> range.wave(Math::cos, 0)));
        unary.put(
                "tan",
                x -> x.apply(
                        Math::tan, range -> range.holds(Math.PI / 2, Math.PI) ? Range.ANY : range.monotone(Math::tan)));
        unary.put("asin", x -> x.monotone(Math::asin));
        unary.put("acos", x -> x.monotone(Math::acos));
        unary.put("atan", x -> x.monotone(Math::atan));
        unary.put("sinh", x -> x.monotone(Math::sinh));
        unary.put("cosh", x -> x.apply(Math::cosh, range -> range.abs().monotone(Math::cosh)));
        unary.put("tanh", x -> x.monotone(Math::tanh));
        unary.put("exp", x -> x.monotone(Math::exp));
        unary.put("log", x -> x.monotone(Math::log));
        unary.put("log10", x -> x.monotone(Math::log10));
        unary.put("sqrt", x -> x.monotone(Math::sqrt));
        unary.put("abs", x -> bent(x.apply(Math::abs, Range::abs), x));
        unary.put("sign", this::sign);
        unary.put("step", x -> compare(x, true));
        unary.put("heaviside", x -> compare(x, true));
        unary.put("floor", this::floor);
        unary.put("square", this::square);
        unary.put("sawtooth", x -> mod(x, Term.constant(2 * Math.PI)).monotone(phase -> phase / Math.PI - 1));
        binary.put("min", (x, y) -> bent(x.combine(Math::min, y), x.minus(y)));
        binary.put("max", (x, y) -> bent(x.combine(Math::max, y), x.minus(y)));
        binary.put("mod", this::mod);
    }

    /** 1 where the difference is positive, 0 where it is negative. */
    Term compare(Term difference, boolean orEqual) {
        return sign(difference).monotone(sign -> orEqual ? Math.min(1, sign + 1) : Math.max(0, sign));
    }

    private Term sign(Term x) {
        return register(Switch.sign(x));
    }

    private Term floor(Term x) {
        return register(Switch.floor(x));
    }

    /** +1 in the first half of each period of 2π, and −1 in the second. */
    private Term square(Term x) {
        return floor(x.monotone(phase -> phase / Math.PI))
                .apply(
                        Functions::alternate,
                        halves -> halves.low() == halves.high()
                                ? halves.monotone(Functions::alternate)
                                : new Range(-1, 1));
    }

    private static double alternate(double count) {
        return 1 - 2 * Math.abs(count % 2);
    }

    private Term mod(Term x, Term period) {
        return x.minus(period.combine((length, count) -> length * count, floor(x.dividedBy(period))));
    }

    /** A continuous term that bends where the other changes sign. */
    private Term bent(Term term, Term where) {
        sign(where);
        return term;
    }

    private Term register(Switch change) {
        switches.add(change);
        return change.term();
    }
}
