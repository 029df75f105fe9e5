package dev.romstack.engine.run;

import java.util.Map;

/** The extra facts that plugins may add to a result. */
final class Details {
    private Details() {}

    /** Throws unless every value is one that JSON can hold. */
    static void requirePlain(Map<String, ?> details) {
        details.forEach((key, value) -> {
            boolean finite = value instanceof Number number && Double.isFinite(number.doubleValue());
            if (!(finite || value instanceof Boolean || value instanceof String)) {
                throw new IllegalStateException(
                        "'" + key + "' is " + value + ", not a finite number, boolean or string");
            }
        });
    }
}
