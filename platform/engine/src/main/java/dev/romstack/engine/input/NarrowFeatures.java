package dev.romstack.engine.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Finds where a smooth expression changes too quickly for an integrator's probes, and cuts it there into pieces that
 * they resolve. It inspects each nonlinear part by itself, so a small pulse on a large background is found as well.
 * Samples show a part's shape, and its bounds show whether anything hides between the samples.
 */
final class NarrowFeatures {
    /** Integrators probe the input at least this often in a run. */
    private static final int CELLS = 1000;

    private static final int INTERVALS = 8;

    /** The largest second difference of the samples, as a share of their range: about one period, or five e-folds. */
    private static final double MOST_BEND = 0.25;

    /** Beyond these a part is the far tail of a pulse, or the reciprocal of one. */
    private static final double NEGLIGIBLE = 1e-60;

    private static final double ENORMOUS = 1e60;
    private static final double ROUNDING = 1e-13;

    /** Bounds that are too wide, as for tanh(t - t), would keep the search going for ever. */
    private static final int MAX_SPANS = 100_000;

    /** So many cuts in a row at the finest width mean that a part is rounding noise, which has no shape. */
    private static final int MAX_SINGULAR_CUTS = 200;

    private static final int MAX_REMEMBERED = 100_000;
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final List<Term> parts;
    private final boolean[] unbounded;
    private final double end;
    private final double cell;
    private final DoubleConsumer onDoubt;
    private final double[] samples = new double[INTERVALS + 1];

    /** A run asks for the same breaks several times, and so does each model of a validation. */
    private final Map<Double, Double> known = new HashMap<>();

    private int spansLeft;
    private int singularCuts;
    private boolean hopeless;

    /** For a run from 0 to the end. The consumer learns a time near which a pulse could not be ruled out. */
    NarrowFeatures(List<Term> parts, double end, DoubleConsumer onDoubt) {
        this.parts = List.copyOf(parts);
        this.unbounded = new boolean[parts.size()];
        this.end = end;
        this.cell = end / CELLS;
        this.onDoubt = onDoubt;
    }

    /** The first cut after t and before the next jump or kink; infinite if there is none. */
    synchronized double nextAfter(double t, double nextSwitch) {
        if (parts.isEmpty() || hopeless) {
            return NONE;
        }
        if (known.size() >= MAX_REMEMBERED) {
            known.clear();
        }
        // The bounds of a switch look a little ahead, so the search stays clear of the next one.
        double limit = Math.min(nextSwitch, end);
        return known.computeIfAbsent(t, from -> search(Math.max(from, 0), limit - 32 * Math.ulp(limit)));
    }

    private double search(double t, double limit) {
        double from = t;
        while (from < limit && isResolved(from, Math.min(from + cell, limit))) {
            from += cell;
        }
        if (from >= limit) {
            return NONE;
        }
        if (from > t) {
            return from;
        }
        // The floor carries the search past a singular point, such as the middle of sin(x) / x.
        double narrowest = Math.max(4096 * Math.ulp(t), 1e-15 * cell);
        double width = cell / 2;
        while (width > narrowest && (t + width >= limit || !isResolved(t, t + width))) {
            width /= 2;
        }
        singularCuts = width > narrowest ? 0 : singularCuts + 1;
        if (singularCuts > MAX_SINGULAR_CUTS) {
            hopeless = true;
            onDoubt.accept(t);
        }
        return t + width < limit ? t + width : NONE;
    }

    private boolean isResolved(double from, double to) {
        for (int part = 0; part < parts.size(); part++) {
            if (!isResolved(part, from, to)) {
                return false;
            }
        }
        return true;
    }

    private boolean isResolved(int part, double from, double to) {
        Term term = parts.get(part);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double bend = 0;
        for (int k = 0; k <= INTERVALS; k++) {
            samples[k] = Math.max(-ENORMOUS, Math.min(ENORMOUS, term.at(from + (to - from) * k / INTERVALS)));
            low = Math.min(low, samples[k]);
            high = Math.max(high, samples[k]);
            bend = k < 2 ? 0 : Math.max(bend, Math.abs(samples[k] - 2 * samples[k - 1] + samples[k - 2]));
        }
        if (Double.isNaN(bend)) {
            return true; // The simulation refuses an undefined input when it gets there.
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        double allowed = MOST_BEND * (high - low) + ROUNDING * size + NEGLIGIBLE;
        if (bend > allowed) {
            return false;
        }
        if (unbounded[part]) {
            return true;
        }
        double slack = high - low + 0.01 * size + NEGLIGIBLE;
        Range seen = new Range(low > -ENORMOUS ? low - slack : -NONE, high < ENORMOUS ? high + slack : NONE);
        spansLeft = MAX_SPANS;
        boolean hidden = leaves(term, seen, from, to);
        if (spansLeft < 0) {
            unbounded[part] = true;
            onDoubt.accept(from);
        }
        return !hidden;
    }

    /** Whether the term takes a value outside the range. Bounds may be too wide, so only a value counts as proof. */
    private boolean leaves(Term term, Range range, double from, double to) {
        Range bounds = term.over(new Range(from, to));
        double middle = from + (to - from) / 2;
        if ((range.contains(bounds.low()) && range.contains(bounds.high()))
                || to - from < Math.max(16 * Math.ulp(middle), 1e-17 * cell)
                || --spansLeft < 0) {
            return false;
        }
        double value = term.at(middle);
        return value < range.low()
                || value > range.high()
                || leaves(term, range, from, middle)
                || leaves(term, range, middle, to);
    }
}
