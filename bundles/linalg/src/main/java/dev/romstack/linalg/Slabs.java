package dev.romstack.linalg;

import dev.romstack.blas.Backend;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Divides the rows of tall matrices into slabs that fit in the cache, and shares those among threads. On such thin
 * products that is faster than the threads of BLAS, which wait for each other within every call.
 */
final class Slabs {
    static final int ROWS = 4096;

    private static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "romstack-slabs");
        thread.setDaemon(true);
        return thread;
    });

    final int size;
    final int count;

    private final Runnable heartbeat;
    private final Scratch[] scratches;

    /** Storage that one thread reuses. */
    static final class Scratch {
        private double[] values = new double[0];

        double[] ofLength(int length) {
            if (values.length < length) {
                values = new double[length + length / 4];
            }
            return values;
        }
    }

    /** The work on one slab. */
    @FunctionalInterface
    interface Task {
        void run(int slab, Scratch scratch);
    }

    /** One slab's term of a sum, written to a matrix of zeros. */
    @FunctionalInterface
    interface Term {
        void write(int slab, Scratch scratch, DenseMatrix term);
    }

    Slabs(int size, Runnable heartbeat) {
        this.size = size;
        this.heartbeat = heartbeat;
        count = (size - 1) / ROWS + 1;
        scratches = new Scratch[Math.min(count, Backend.threads())];
        Arrays.setAll(scratches, thread -> new Scratch());
    }

    int rows(int slab) {
        return Math.min(ROWS, size - slab * ROWS);
    }

    void forEach(Task task) {
        AtomicInteger next = new AtomicInteger();
        if (scratches.length == 1) {
            work(task, next, 0);
        } else {
            Backend.runUnthreaded(() -> share(task, next));
        }
    }

    /** Adds the terms in the order of the slabs, so that the result does not depend on the threads. */
    DenseMatrix sum(int rows, int columns, Term term) {
        if (rows == 0 || columns == 0) {
            return new DenseMatrix(rows, columns);
        }
        DenseMatrix[] terms = new DenseMatrix[count];
        forEach((slab, scratch) -> {
            terms[slab] = new DenseMatrix(rows, columns);
            term.write(slab, scratch, terms[slab]);
        });
        double[] sum = terms[0].getData();
        for (int slab = 1; slab < count; slab++) {
            Backend.blas().daxpy(sum.length, 1, terms[slab].getData(), 1, sum, 1);
        }
        return terms[0];
    }

    private void share(Task task, AtomicInteger next) {
        CompletableFuture<?>[] helpers = new CompletableFuture<?>[scratches.length - 1];
        Arrays.setAll(helpers, i -> CompletableFuture.runAsync(() -> work(task, next, i + 1), HELPERS));
        work(task, next, 0);
        try {
            CompletableFuture.allOf(helpers).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    /** Thread 0 is the caller's. One that fails leaves the others no further slabs. */
    private void work(Task task, AtomicInteger next, int thread) {
        try {
            for (int slab = next.getAndIncrement(); slab < count; slab = next.getAndIncrement()) {
                if (thread == 0) {
                    heartbeat.run();
                }
                task.run(slab, scratches[thread]);
            }
        } finally {
            next.set(count);
        }
    }
}
