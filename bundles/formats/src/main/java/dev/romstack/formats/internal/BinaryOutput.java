package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** Writes little-endian numbers in bulk. */
final class BinaryOutput {
    private static final int BLOCK = 1 << 13;

    private BinaryOutput() {}

    static void doubles(OutputStream out, double... values) throws IOException {
        byte[] block = new byte[Math.min(BLOCK, values.length) * Double.BYTES];
        for (long done = 0; done < values.length; done += BLOCK) {
            int count = (int) Math.min(BLOCK, values.length - done);
            view(block).asDoubleBuffer().put(values, (int) done, count);
            out.write(block, 0, count * Double.BYTES);
        }
    }

    static void ints(OutputStream out, int... values) throws IOException {
        byte[] block = new byte[Math.min(BLOCK, values.length) * Integer.BYTES];
        for (long done = 0; done < values.length; done += BLOCK) {
            int count = (int) Math.min(BLOCK, values.length - done);
            view(block).asIntBuffer().put(values, (int) done, count);
            out.write(block, 0, count * Integer.BYTES);
        }
    }

    /** Writes a sequence of numbers, given by their places in it. */
    static void longs(OutputStream out, int count, IntToLongFunction values) throws IOException {
        byte[] block = new byte[Math.min(BLOCK, count) * Long.BYTES];
        for (long done = 0; done < count; done += BLOCK) {
            ByteBuffer view = view(block);
            for (int k = (int) done; k < Math.min(count, done + BLOCK); k++) {
                view.putLong(values.applyAsLong(k));
            }
            out.write(block, 0, view.position());
        }
    }

    /** Writes one number many times. */
    static void repeat(OutputStream out, int value, long count) throws IOException {
        int[] block = new int[(int) Math.min(BLOCK, count)];
        Arrays.fill(block, value);
        for (long left = count; left > 0; left -= block.length) {
            ints(out, left < block.length ? Arrays.copyOf(block, (int) left) : block);
        }
    }

    private static ByteBuffer view(byte[] block) {
        return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
    }
}
