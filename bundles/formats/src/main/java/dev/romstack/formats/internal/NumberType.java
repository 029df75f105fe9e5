package dev.romstack.formats.internal;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Optional;

/** How a binary file stores a real number. Everything is widened to double. */
enum NumberType implements Encoding {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    static Optional<NumberType> integer(int bytes, boolean signed) {
        return withSize(bytes, signed ? List.of(INT8, INT16, INT32, INT64) : List.of(UINT8, UINT16, UINT32, UINT64));
    }

    static Optional<NumberType> floating(int bytes) {
        return withSize(bytes, List.of(FLOAT16, FLOAT32, FLOAT64));
    }

    private static Optional<NumberType> withSize(int bytes, List<NumberType> types) {
        return types.stream().filter(type -> type.bytes == bytes).findFirst();
    }

    @Override
    public int bytes() {
        return bytes;
    }

    @Override
    public void decode(ByteBuffer source, double[] target, int offset, int count) {
        if (this == FLOAT64) {
            source.asDoubleBuffer().get(target, offset, count);
            return;
        }
        if (this == FLOAT32) {
            FloatBuffer floats = source.asFloatBuffer();
            for (int i = 0; i < count; i++) {
                target[offset + i] = floats.get(i);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            target[offset + i] = get(source, source.position() + i * bytes);
        }
    }

    private double get(ByteBuffer source, int at) {
        return switch (this) {
            case INT8 -> source.get(at);
            case UINT8 -> Byte.toUnsignedInt(source.get(at));
            case INT16 -> source.getShort(at);
            case UINT16 -> source.getChar(at);
            case INT32 -> source.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(source.getInt(at));
            case INT64 -> (double) source.getLong(at);
            case UINT64 -> unsigned(source.getLong(at));
            case FLOAT16 -> half(source.getChar(at));
            case FLOAT32 -> source.getFloat(at);
            case FLOAT64 -> source.getDouble(at);
        };
    }

    /** Keeping the lowest bit while halving makes the result round as the whole number would. */
    static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction. */
    private static double half(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude =
                switch (exponent) {
                    case 0 -> Math.scalb((double) fraction, -24);
                    case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
                    default -> Math.scalb(1024.0 + fraction, exponent - 25);
                };
        return (bits & 0x8000) == 0 ? magnitude : -magnitude;
    }
}
