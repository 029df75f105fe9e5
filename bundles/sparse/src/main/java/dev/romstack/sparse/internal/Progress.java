package dev.romstack.sparse.internal;

import dev.romstack.api.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reports on one long computation and stops it, on all its threads. Short ones stay silent. */
final class Progress {
    /** Work that ends sooner shows no progress, and so does not hide its caller's. */
    static final long QUIET_NANOS = 400_000_000;

    private static final long INTERVAL_NANOS = 20_000_000;

    private final Context context;
    private final Thread owner = Thread.currentThread();
    private final AtomicLong done = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private String task = "";
    private double total = 1;
    private long due;

    Progress(Context context, long quietNanos) {
        this.context = context;
        due = System.nanoTime() + quietNanos;
    }

    /** A new object for the calling thread, which reports at once. */
    Progress renewed() {
        return new Progress(context, 0);
    }

    /** Starts a task of this much work. Only for the thread that made this object. */
    void begin(String name, double work) {
        task = name;
        total = Math.max(work, 1);
        done.set(0);
    }

    /** Adds finished work; throws if the run was cancelled or another thread has failed. */
    void advance(double work) {
        long sum = done.addAndGet((long) work);
        rethrow();
        if (Thread.currentThread().equals(owner) && System.nanoTime() - due >= 0) {
            context.progress(task, Math.min(1, sum / total));
            due = System.nanoTime() + INTERVAL_NANOS;
        }
    }

    /** Runs jobs 0 to count − 1, each on a thread of its own, and waits for all. The first failure stops the rest. */
    void inParallel(int count, IntConsumer job) {
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            int index = i;
            Thread helper = new Thread(() -> attempt(() -> job.accept(index)), "romstack-sparse-" + i);
            helpers.add(helper);
            attempt(helper::start);
        }
        attempt(() -> job.accept(0));
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join(INTERVAL_NANOS / 1_000_000);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                attempt(() -> advance(0));
            }
        }
        if (interrupted) {
            owner.interrupt();
        }
        Throwable first = failure.getAndSet(null);
        raise(first);
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    private void rethrow() {
        raise(failure.get());
    }

    private static void raise(@Nullable Throwable thrown) {
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }
}
