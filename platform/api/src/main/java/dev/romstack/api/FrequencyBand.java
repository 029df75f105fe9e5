package dev.romstack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * The frequencies that matter to a user, in hertz. An option of this type is written {@code LO:HI}.
 *
 * @param to may be infinite
 */
public record FrequencyBand(double from, double to) {
    /** Every frequency. */
    public static final FrequencyBand ALL = new FrequencyBand(0, Double.POSITIVE_INFINITY);

    public FrequencyBand {
        if (!(from >= 0 && from < to)) {
            throw new IllegalArgumentException("a band LO:HI needs 0 <= LO < HI, got " + from + " and " + to);
        }
    }

    /** The band as part of a sentence, such as "from 0 to 2,000 Hz". */
    public String inWords() {
        if (Double.isInfinite(to)) {
            return from == 0 ? "at all frequencies" : "from " + grouped(from) + " Hz upwards";
        }
        return "from " + grouped(from) + " to " + grouped(to) + " Hz";
    }

    /** The band as an option's value. */
    @Override
    public String toString() {
        return from + ":" + (Double.isInfinite(to) ? "inf" : to);
    }

    private static String grouped(double hertz) {
        BigDecimal rounded = new BigDecimal(hertz).round(new MathContext(6)).stripTrailingZeros();
        if (hertz != 0 && (hertz < 1e-4 || hertz >= 1e12)) {
            return String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
                    .replaceFirst("e\\+?(-?)0*", "e$1");
        }
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}
