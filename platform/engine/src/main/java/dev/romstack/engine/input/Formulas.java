package dev.romstack.engine.input;

import dev.romstack.api.Formula;
import dev.romstack.api.InputException;
import java.util.List;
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
