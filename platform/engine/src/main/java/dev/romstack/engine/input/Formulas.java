package dev.romstack.engine.input;

import dev.romstack.api.Formula;
import dev.romstack.api.InputException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** Turns a user's text into a {@link Formula}. */
public final class Formulas {
    private Formulas() {}

    /** As {@link dev.romstack.api.Context#formula}. */
    public static Formula of(String key, String text, List<String> variables) {
        try {
            ExpressionParser parser = new ExpressionParser(text, variables, "Shorten it.");
            return new Parsed(parser.whole().value(), variables.indexOf(Term.TIME_NAME), parser.variablesUsed());
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage(), e);
        }
    }

    /** The value of an expression without variables, such as 2 * pi; empty if the text is not one, or not finite. */
    public static OptionalDouble constant(String text) {
        try {
            double value = new ExpressionParser(text, List.of(), "").whole().at(0);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (InputException notAConstant) {
            return OptionalDouble.empty();
        }
    }

    /** The time has this index among the variables, or is none of them. */
    private record Parsed(Term.Value value, int time, Set<String> used) implements Formula {
        @Override
        public double at(double[] values) {
            return value.at(time < 0 ? 0 : values[time], values);
        }

        @Override
        public boolean dependsOn(String variable) {
            return used.contains(variable);
        }
    }
}
