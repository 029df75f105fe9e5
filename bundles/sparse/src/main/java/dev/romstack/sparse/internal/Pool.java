package dev.romstack.sparse.internal;

import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Keeps large objects for reuse, as long as memory allows. Thread-safe. */
final class Pool<T> {
    private final Queue<SoftReference<T>> spare = new ConcurrentLinkedQueue<>();

    T take(Supplier<T> maker) {
        for (SoftReference<T> reference = spare.poll(); reference != null; reference = spare.poll()) {
            T kept = reference.get();
            if (kept != null) {
                return kept;
            }
        }
        return maker.get();
    }

    void give(T unused) {
        spare.add(new SoftReference<>(unused));
    }
}
