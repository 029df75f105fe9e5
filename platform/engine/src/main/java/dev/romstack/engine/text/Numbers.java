package dev.romstack.engine.text;

import java.util.Locale;

/** Numbers as people read them. Files that programs read keep full precision instead. */
public final class Numbers {
    private Numbers() {}

    /** Three significant digits, with an exponent only outside [0.01, 1000). */
    public static String brief(double value) {
        if (value == 0) {
            return "0";
        }
        boolean plain = Math.abs(value) >= 0.01 && Math.abs(value) < 999.5;
        return String.format(Locale.ROOT, plain ? "%.3g" : "%.2e", value).replaceFirst("e\\+?(-?)0*(?=\\d)", "e$1");
    }

    /** A count with its noun: "1 input", "3 inputs". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
