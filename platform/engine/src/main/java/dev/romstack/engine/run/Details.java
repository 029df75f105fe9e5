package dev.romstack.engine.run;

import java.util.Arrays;
import java.util.Map;

/** The extra facts that plugins may add to a result. */
public final class Details {
    private Details() {}

    /** Throws unless every value is one that JSON can hold. */
    public static void requirePlain(Map<String, ?> details) {
        details.forEach((key, value) -> {
            boolean finite = value instanceof double[] numbers
                    ? Arrays.stream(numbers).allMatch(Double::isFinite)
                    : value instanceof Number number && Double.isFinite(number.doubleValue());
            if (!(finite || value instanceof Boolean || value instanceof String)) {
                throw new IllegalStateException(
                        "'" + key + "' is " + value + ", not a finite number, boolean or string");
            }
        });
    }
}
