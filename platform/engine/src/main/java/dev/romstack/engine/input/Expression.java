package dev.romstack.engine.input;

import dev.romstack.api.Input;
import java.util.List;

/** One input channel, given as a formula in t. */
final class Expression implements Input {
    private final Term term;
    private final List<Switch> switches;

    Expression(Term term, List<Switch> switches) {
        this.term = term;
        this.switches = List.copyOf(switches);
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
        return next;
    }
}
