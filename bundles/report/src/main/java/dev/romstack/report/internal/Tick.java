package dev.romstack.report.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A grid line.
 *
 * @param position from 0 to 1 along the axis
 * @param label empty for a minor line
 * @param exponent set as a superscript after the label, or empty
 */
record Tick(double position, String label, String exponent) {
    /** In pixels: generous for the style sheet's font size in any common font. */
    private static final int DIGIT_WIDTH = 8;

    private static final int EXPONENT_DIGIT_WIDTH = 7;
    private static final int GAP = 8;

    static Tick minor(double position) {
        return new Tick(position, "", "");
    }

    static Tick plain(double position, BigDecimal value) {
        return new Tick(position, Numerals.plain(value).replace('-', '−'), "");
    }

    /** Labelled 10³ or 2.5×10³. */
    static Tick scientific(double position, BigDecimal value) {
        if (value.signum() == 0) {
            return plain(position, value);
        }
        String mantissa = plain(position, Numerals.mantissa(value)).label;
        String exponent = Integer.toString(Numerals.exponent(value)).replace('-', '−');
        return new Tick(position, mantissa.equals("1") ? "10" : mantissa + "×10", exponent);
    }

    /** Every k-th label, with k as small as keeps them apart on an axis of this many pixels; the roundest among them. */
    static List<Tick> spaced(List<Tick> ticks, int pixels, ToIntFunction<Tick> extent) {
        List<Tick> labelled = ticks.stream().filter(Tick::isLabelled).toList();
        int origin = IntStream.range(0, labelled.size())
                .boxed()
                .min(Comparator.comparingInt(i -> labelled.get(i).oddness()))
                .orElse(0);
        for (int stride = 1; ; stride++) {
            List<Tick> chosen = new ArrayList<>();
            boolean apart = true;
            for (int i = origin % stride; i < labelled.size(); i += stride) {
                Tick tick = labelled.get(i);
                if (i >= stride) {
                    Tick before = labelled.get(i - stride);
                    double needed = GAP + (extent.applyAsInt(before) + extent.applyAsInt(tick)) / 2.0;
                    apart &= pixels * (tick.position - before.position) >= needed;
                }
                chosen.add(tick);
            }
            if (apart) {
                return chosen;
            }
        }
    }

    /** 0 for zero and 10⁰; otherwise it grows with the significant digits, and is higher if the last one is odd. */
    private int oddness() {
        String digits = label.replaceAll("×10|\\D", "").replaceAll("^0+|0+$", "");
        return digits.isEmpty() || exponent.equals("0")
                ? 0
                : 2 * digits.length() + digits.charAt(digits.length() - 1) % 2;
    }

    boolean isLabelled() {
        return !label.isEmpty();
    }

    /** An upper estimate of the label's width in pixels. */
    int width() {
        return DIGIT_WIDTH * label.length() + EXPONENT_DIGIT_WIDTH * exponent.length();
    }
}
