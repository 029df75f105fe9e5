package dev.romstack.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Numbers whose fields lie at any bits, which count from the least significant. */
final class BitFields {
    private BitFields() {}

    /** An integer of up to 64 bits, with padding around it. */
    record Whole(int bytes, int start, int bits, boolean signed) implements Encoding {
        @Override
        public void decode(ByteBuffer source, double[] target, int offset, int count) {
            int unused = Long.SIZE - bits;
            for (int i = 0; i < count; i++) {
                long value = field(source, source.position() + i * bytes, bytes, start, bits);
                target[offset + i] = signed ? (double) ((value << unused) >> unused) : NumberType.unsigned(value);
            }
        }
    }

    /**
     * A binary floating-point number, such as bfloat16 or long double.
     *
     * @param implied whether the mantissa's leading 1 is left out, as in IEEE 754
     */
    record Floating(
            int bytes,
            int signAt,
            int exponentAt,
            int exponentBits,
            int mantissaAt,
            int mantissaBits,
            int bias,
            boolean implied)
            implements Encoding {
        /** Enough to round to a double, and few enough for a positive long. */
        private static final int KEPT_BITS = 62;

        private static final int WIDEST_EXPONENT = 30;

        boolean isPossible() {
            int bits = Byte.SIZE * bytes;
            return exponentBits > 0
                    && exponentBits <= WIDEST_EXPONENT
                    && mantissaBits > 0
                    && bias >= 0
                    && bias < 1 << WIDEST_EXPONENT
                    && signAt < bits
                    && exponentAt + exponentBits <= bits
                    && mantissaAt + mantissaBits <= bits
                    && (exponentAt >= mantissaAt + mantissaBits || mantissaAt >= exponentAt + exponentBits);
        }

        @Override
        public void decode(ByteBuffer source, double[] target, int offset, int count) {
            for (int i = 0; i < count; i++) {
                int at = source.position() + i * bytes;
                double magnitude = magnitude(source, at);
                target[offset + i] = field(source, at, bytes, signAt, 1) == 0 ? magnitude : -magnitude;
            }
        }

        private double magnitude(ByteBuffer source, int at) {
            int kept = Math.min(mantissaBits, KEPT_BITS);
            int dropped = mantissaBits - kept;
            long mantissa = field(source, at, bytes, mantissaAt + dropped, kept);
            // A trace of the dropped bits makes the result round as the whole mantissa would.
            mantissa |= field(source, at, bytes, mantissaAt, Math.min(dropped, Long.SIZE)) == 0 ? 0 : 1;
            int exponent = (int) field(source, at, bytes, exponentAt, exponentBits);
            int fractionBits = implied ? kept : kept - 1;
            if (exponent == (1 << exponentBits) - 1) {
                return (mantissa & ((1L << fractionBits) - 1)) == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            }
            long leading = implied && exponent > 0 ? 1L << kept : 0;
            return Math.scalb((double) (leading | mantissa), Math.max(exponent, 1) - bias - fractionBits);
        }
    }

    /** Up to 64 bits of the number that starts at this byte. */
    private static long field(ByteBuffer source, int at, int bytes, int start, int bits) {
        boolean little = source.order().equals(ByteOrder.LITTLE_ENDIAN);
        long value = 0;
        for (int done = 0, now; done < bits; done += now) {
            int index = (start + done) / Byte.SIZE;
            int shift = (start + done) % Byte.SIZE;
            now = Math.min(bits - done, Byte.SIZE - shift);
            long part = (source.get(at + (little ? index : bytes - 1 - index)) >> shift) & ((1 << now) - 1);
            value |= part << done;
        }
        return value;
    }
}
