package dev.romstack.balancedpod.internal;

import java.util.Locale;

/** Numbers in messages. */
final class Text {
    private Text() {}

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }

    static String percent(double share) {
        return share >= 1 && share < 1e4
                ? Math.round(100 * share) + "%"
                : String.format(Locale.ROOT, "%.2g%%", 100 * share);
    }
}
