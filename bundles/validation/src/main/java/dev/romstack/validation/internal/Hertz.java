package dev.romstack.validation.internal;

/** Frequencies as users read them. */
final class Hertz {
    private Hertz() {}

    static double fromAngular(double frequency) {
        return frequency / (2 * Math.PI);
    }

    static double toAngular(double hertz) {
        return 2 * Math.PI * hertz;
    }

    /** A frequency in rad/s as text, such as "758 Hz". */
    static String of(double frequency) {
        return Assessment.brief(fromAngular(frequency)) + " Hz";
    }
}
