package dev.romstack.formats.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.util.Optional;

/** Releases a mapping without waiting for the garbage collector, for which Java 17 has no public call. */
record Unmapper(Object unsafe, Method invokeCleaner) {
    private static final Optional<Unmapper> INSTANCE = find();

    static boolean isAvailable() {
        return INSTANCE.isPresent();
    }

    /** The buffer and its views must never be used again. */
    static void unmap(MappedByteBuffer buffer) {
        Unmapper unmapper = INSTANCE.orElseThrow();
        try {
            unmapper.invokeCleaner.invoke(unmapper.unsafe, buffer);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a mapped file cannot be released", e);
        }
    }

    private static Optional<Unmapper> find() {
        try {
            Class<?> type = ClassLoader.getPlatformClassLoader().loadClass("sun.misc.Unsafe");
            Field instance = type.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            Unmapper unmapper = new Unmapper(instance.get(null), type.getMethod("invokeCleaner", ByteBuffer.class));
            // Later releases of Java have the method, but may refuse to run it.
            unmapper.invokeCleaner.invoke(unmapper.unsafe, ByteBuffer.allocateDirect(1));
            return Optional.of(unmapper);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return Optional.empty();
        }
    }
}
