package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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

    private static ByteBuffer view(byte[] block) {
        return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
    }
}
