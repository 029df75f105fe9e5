package dev.romstack.api;

import java.util.Locale;

/** Refuses work that cannot fit in memory, before anything is allocated. */
public final class Memory {
    private static final double GIB = 1 << 30;

    private Memory() {}

    /**
     * Checks an estimate against the heap's limit.
     *
     * @param bytes the estimated peak need
     * @param what the subject of the message, such as "Balancing 90000 states on dense matrices"
     * @param remedy a sentence on how to need less, or empty
     * @throws InputException if the estimate exceeds the heap
     */
    public static void require(double bytes, String what, String remedy) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new InputException(String.format(
                            Locale.ROOT,
                            "%s needs about %.3g GiB of memory, but the limit is %.3g GiB (ROMSTACK_JAVA_OPTS=-Xmx... sets it). %s",
                            what,
                            bytes / GIB,
                            limit / GIB,
                            remedy)
                    .strip());
        }
    }
}
