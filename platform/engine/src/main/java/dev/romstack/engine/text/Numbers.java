package dev.romstack.engine.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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

    /** A fraction as a percentage with at most so many significant digits: "0.4%", "1,200%", "3.1e-9%". */
    public static String percent(double fraction, RoundingMode rounding, int digits) {
        BigDecimal value = BigDecimal.valueOf(fraction)
                .movePointRight(2)
                .round(new MathContext(digits, rounding))
                .stripTrailingZeros();
        boolean plain = fraction == 0 || (fraction >= 1e-6 && fraction < 1e5);
        String format = plain ? "%,." + Math.max(0, value.scale()) + "f%%" : "%." + (value.precision() - 1) + "e%%";
        return String.format(Locale.ROOT, format, value).replaceFirst("e\\+?(-?)0*(?=\\d)", "e$1");
    }

    /** A count with its noun: "1 input", "3 inputs". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
