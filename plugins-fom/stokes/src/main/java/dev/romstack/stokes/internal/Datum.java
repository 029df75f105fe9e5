package dev.romstack.stokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Formula;
import dev.romstack.api.InputException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A user's function of {x, y, t}, which refuses values that are not finite. */
final class Datum implements ToDoubleFunction<double[]> {
    private final String key;
    private final String text;
    private final Formula formula;

    Datum(String key, String text, Context context) {
        this.key = key;
        this.text = text;
        formula = context.formula(key, text, List.of("x", "y", "t"));
    }

    boolean isSteady() {
        return !formula.dependsOn("t");
    }

    boolean isUniform() {
        return !formula.dependsOn("x") && !formula.dependsOn("y");
    }

    @Override
    public double applyAsDouble(double[] place) {
        double value = formula.at(place);
        if (!Double.isFinite(value)) {
            throw new InputException(key + ": '" + text + "' is " + (Double.isNaN(value) ? "not a number" : "infinite")
                    + " at " + (isUniform() ? "every point and " : "(x, y) = " + Pair.of(place[0], place[1]) + ", ")
                    + "t = " + Pair.brief(place[2]) + ". Give a formula that is finite there.");
        }
        return value;
    }
}
