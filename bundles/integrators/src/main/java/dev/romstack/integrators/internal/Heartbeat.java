package dev.romstack.integrators.internal;

import dev.romstack.api.Context;

/** Reports progress many times a second, and reads the clock only now and then while the work between beats is tiny. */
final class Heartbeat {
    private static final long REPORT_NANOS = 20_000_000;
    private static final long BRIEF_NANOS = 500_000;
    private static final int MAX_STRIDE = 32;

    private final Context context;
    private final double first;
    private final double span;
    private long lastLook = System.nanoTime();
    private long lastReport = lastLook - REPORT_NANOS;
    private int stride = 1;
    private int countdown = 1;

    Heartbeat(Context context, double[] times) {
        this.context = context;
        this.first = times[0];
        this.span = times[times.length - 1] - first;
    }

    void beat(double t) {
        if (--countdown == 0) {
            look(t);
        }
    }

    private void look(double t) {
        long now = System.nanoTime();
        stride = now - lastLook < BRIEF_NANOS ? Math.min(2 * stride, MAX_STRIDE) : 1;
        countdown = stride;
        lastLook = now;
        if (now - lastReport >= REPORT_NANOS) {
            lastReport = now;
            context.progress("Simulating", span > 0 ? Math.min(1, (t - first) / span) : 1);
        }
    }
}
