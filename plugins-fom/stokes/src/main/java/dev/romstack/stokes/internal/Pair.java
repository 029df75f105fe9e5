package dev.romstack.stokes.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** A point or vector as users write it: (x, y). */
record Pair(String x, String y) {
    private static final MathContext SHOWN = new MathContext(6);

    static Pair of(double x, double y) {
        return new Pair(brief(x), brief(y));
    }

    static String brief(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(SHOWN).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }

    /** Empty unless the text is two parts in parentheses. A comma in further ones, as in min(t, 1), is its part's. */
    static Optional<Pair> parse(String text) {
        String pair = text.strip();
        if (!pair.startsWith("(") || !pair.endsWith(")")) {
            return Optional.empty();
        }
        int comma = 0;
        int commas = 0;
        int depth = 0;
        for (int i = 1; i < pair.length() - 1 && depth >= 0; i++) {
            char next = pair.charAt(i);
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ',' && depth == 0) {
                comma = i;
                commas++;
            }
        }
        return commas == 1 && depth == 0
                ? Optional.of(new Pair(
                        pair.substring(1, comma).strip(),
                        pair.substring(comma + 1, pair.length() - 1).strip()))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ")";
    }
}
