package dev.romstack.formats.internal;

import java.nio.ByteBuffer;

/** How bytes of a fixed length stand for a real number. */
interface Encoding {
    int bytes();

    /** Decodes numbers from the buffer's position on, in its byte order, and leaves the position alone. */
    void decode(ByteBuffer source, double[] target, int offset, int count);

    /** The number at the buffer's position. */
    default double first(ByteBuffer source) {
        double[] one = new double[1];
        decode(source, one, 0, 1);
        return one[0];
    }
}
