package dev.romstack.engine.input;

import dev.romstack.api.Input;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One input channel, given as a formula in t. */
final class Expression implements Input {
    private final Term term;
    private final List<Switch> switches;
    private final List<Term> nonlinearParts;
    private @Nullable NarrowFeatures features;

    Expression(Term term, List<Switch> switches, List<Term> nonlinearParts) {
        this.nonlinearParts = List.copyOf(nonlinearParts);
        this.term = term;
        this.switches = List.copyOf(switches);
    }

    /** Adds breaks that mark what is narrow in a run from 0 to the end, as {@link NarrowFeatures} describes. */
    void markNarrowFeatures(double end, DoubleConsumer onDoubt) {
        features = new NarrowFeatures(nonlinearParts, end, onDoubt);
    }

    @Override
    public void evaluate(double t, double[] u) {
        u[0] = term.at(t);
    }

    @Override
    public double nextBreak(double t) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < switches.size(); i++) {
            next = Math.min(next, switches.get(i).nextAfter(t));
        }
        return features == null ? next : Math.min(next, features.nextAfter(t, next));
    }
}
