package dev.romstack.engine.run;

import dev.romstack.api.Context;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import java.util.function.Function;

/**
 * The family of a reducer that offers none: one whole reduction for each order that is tried. For a reducer that has only
 * {@code tol}, the search's order k stands for the tolerance 10^(−k/2).
 *
 * @param key order or tol
 * @param reduce runs the reducer with that key set
 */
record RepeatedReductions(String key, int fullOrder, Function<Object, Reduction> reduce) implements ReductionFamily {
    /** Beyond this, a model is hardly reduced, and each trial takes long. */
    private static final int MOST_STATES = 1000;

    private static final int TOLERANCE_STEPS = 28;

    @Override
    public int largestOrder() {
        return key.equals("tol") ? TOLERANCE_STEPS : fullOrder > 0 ? Math.min(fullOrder, MOST_STATES) : MOST_STATES;
    }

    @Override
    public int missesToAccept() {
        return 2;
    }

    @Override
    public Reduction at(int order, Context context) {
        return key.equals("tol") ? reduce.apply(Math.pow(10, -order / 2.0)) : reduce.apply(order);
    }
}
