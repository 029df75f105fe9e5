package dev.romstack.energy.internal.tensor;

import dev.romstack.api.Context;
import dev.romstack.blas.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The threads of one task. The calling thread is one of them, and the only one that reports progress. */
final class Workers {
    /** About a millisecond, below which starting threads gains nothing. */
    private static final double LEAST_PARALLEL_OPERATIONS = 1e7;

    private final int threads;
    private final ExecutorService pool;
    private final Context context;
    private final String task;
    private final double steps;
    private double done;

    private Workers(int threads, Context context, String task, double steps) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(threads, work -> new Thread(work, "romstack-tensor"));
        this.context = context;
        this.task = task;
        this.steps = steps;
    }

    /**
     * Runs a task.
     *
     * @param steps the sum of the weights that the task gives to {@link #each}
     * @param operations a rough count, which decides whether threads are used
     */
    static void run(Context context, String task, double steps, double operations, Consumer<Workers> body) {
        Workers workers =
                new Workers(operations < LEAST_PARALLEL_OPERATIONS ? 1 : Backend.threads(), context, task, steps);
        try {
            Backend.runUnthreaded(() -> body.accept(workers));
        } finally {
            workers.pool.shutdown();
        }
    }

    int threads() {
        return threads;
    }

    /** Working memory, one for each thread. */
    <T> List<T> perThread(Supplier<T> maker) {
        return Stream.generate(maker).limit(threads).toList();
    }

    /** Runs independent jobs, numbered from 0. No thread is still at work when this returns or throws. */
    <T> void each(int jobs, double weight, List<T> memory, ObjIntConsumer<T> job) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        try {
            for (T own : memory.subList(1, Math.min(threads, jobs))) {
                helpers.add(CompletableFuture.runAsync(() -> take(next, jobs, own, job), pool));
            }
            context.progress(task, Math.min(1, done / steps));
            take(next, jobs, memory.get(0), (own, number) -> {
                job.accept(own, number);
                context.progress(task, Math.min(1, (done + weight * (number + 1) / jobs) / steps));
            });
        } finally {
            next.set(jobs);
            await(helpers);
        }
        done += weight;
    }

    private static <T> void take(AtomicInteger next, int jobs, T own, ObjIntConsumer<T> job) {
        for (int number = next.getAndIncrement(); number < jobs; number = next.getAndIncrement()) {
            job.accept(own, number);
        }
    }

    private static void await(List<CompletableFuture<Void>> helpers) {
        try {
            CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
