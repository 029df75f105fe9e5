package dev.romstack.engine.run;

/** Measures wall time from its creation. */
final class Stopwatch {
    private final long start = System.nanoTime();

    /** To the microsecond. */
    double seconds() {
        return Math.round((System.nanoTime() - start) / 1e3) / 1e6;
    }
}
