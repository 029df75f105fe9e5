package dev.romstack.validation.internal;

import dev.romstack.api.Context;

/** Counts the samples of one task against the number expected. */
final class Progress {
    private final Context context;
    private final String task;
    private final int expected;
    private int done;

    Progress(Context context, String task, int expected) {
        this.context = context;
        this.task = task;
        this.expected = expected;
    }

    void advance(int samples) {
        done += samples;
        context.progress(task, Math.min(1, (double) done / expected));
    }
}
