package dev.romstack.api;

import java.util.Arrays;

/** Numbers the distinct index tuples of one length in the order of their first appearance. */
final class Tuples {
    private final int length;
    private int[] indices;
    private int count;

    /** Open addressing; a slot holds a tuple's number plus one. */
    private int[] slots = new int[16];

    Tuples(int length) {
        this.length = length;
        this.indices = new int[8 * length];
    }

    /** The number of this tuple, which is new if it was not seen before. */
    int number(int[] tuple) {
        int slot = slot(tuple, 0);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        System.arraycopy(tuple, 0, indices, count * length, length);
        slots[slot] = ++count;
        if (2 * count == slots.length) {
            grow();
        }
        return count - 1;
    }

    int count() {
        return count;
    }

    /** All tuples, one after another. */
    int[] toArray() {
        return Arrays.copyOf(indices, count * length);
    }

    private int slot(int[] source, int from) {
        long hash = 0;
        for (int k = 0; k < length; k++) {
            hash = (hash + source[from + k] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] != 0
                && !Arrays.equals(
                        indices, (slots[slot] - 1) * length, slots[slot] * length, source, from, from + length)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        indices = Arrays.copyOf(indices, Math.multiplyExact(2, indices.length));
        slots = new int[2 * slots.length];
        for (int number = 0; number < count; number++) {
            slots[slot(indices, number * length)] = number + 1;
        }
    }
}
