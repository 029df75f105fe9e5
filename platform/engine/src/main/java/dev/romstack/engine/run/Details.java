package dev.romstack.engine.run;

import java.util.Arrays;
import java.util.Map;

/** The extra facts that plugins may add to a result. */
public final class Details {
    private Details() {}

    /** Throws unless every value is one that JSON can hold. */
    public static void requirePlain(Map<String, ?> details) {
        details.forEach((key, value) -> {
            if (!(isFinite(value) || value instanceof Boolean || value instanceof String)) {
                throw new IllegalStateException(
                        "'" + key + "' is " + value + ", not a finite number, boolean or string");
            }
        });
    }

    private static boolean isFinite(Object value) {
        if (value instanceof double[][] rows) {
            return Arrays.stream(rows).allMatch(Details::isFinite);
        }
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).allMatch(Double::isFinite);
        }
        return value instanceof int[] || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    }
}
