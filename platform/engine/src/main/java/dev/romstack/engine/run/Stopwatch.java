package dev.romstack.engine.run;

/** Measures wall time from its creation. */
public final class Stopwatch {
    private final long start = System.nanoTime();

    /** To the microsecond. */
    public double seconds() {
        return Math.round((System.nanoTime() - start) / 1e3) / 1e6;
    }
}
