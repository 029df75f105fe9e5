package dev.romstack.formats.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The two checksums of HDF5. */
final class Checksums {
    private static final int FLETCHER_MODULUS = 65535;
    private static final int BLOCK_BYTES = 12;
    private static final int[] MIXING_ROTATIONS = {4, 6, 8, 16, 19, 4};
    private static final int[] FINAL_ROTATIONS = {14, 11, 25, 16, 4, 14, 24};

    private Checksums() {}

    /** Bob Jenkins's hash lookup3, which guards the records of the file's structure. */
    static void requireLookup3(ByteBuffer record, int stored) {
        int length = record.remaining();
        int blocks = (length + BLOCK_BYTES - 1) / BLOCK_BYTES;
        int seed = 0xDEADBEEF + length;
        int[] state = {seed, seed, seed};
        for (int block = 0; block < blocks; block++) {
            int start = block * BLOCK_BYTES;
            for (int k = 0; k < Math.min(BLOCK_BYTES, length - start); k++) {
                state[k / 4] += Byte.toUnsignedInt(record.get(start + k)) << (Byte.SIZE * (k % 4));
            }
            if (block < blocks - 1) {
                mix(state);
            } else {
                finish(state);
            }
        }
        if (state[2] != stored) {
            throw new Hdf5File.Fault("a checksum is wrong");
        }
    }

    private static void mix(int[] state) {
        for (int step = 0; step < MIXING_ROTATIONS.length; step++) {
            int other = state[(step + 2) % 3];
            state[step % 3] = (state[step % 3] - other) ^ Integer.rotateLeft(other, MIXING_ROTATIONS[step]);
            state[(step + 2) % 3] += state[(step + 1) % 3];
        }
    }

    private static void finish(int[] state) {
        for (int step = 0; step < FINAL_ROTATIONS.length; step++) {
            int other = state[(step + 1) % 3];
            state[(step + 2) % 3] = (state[(step + 2) % 3] ^ other) - Integer.rotateLeft(other, FINAL_ROTATIONS[step]);
        }
    }

    /** Whether a chunk ends with its Fletcher checksum, which runs over big-endian 16-bit words. */
    static boolean endsWithFletcher32(byte[] data) {
        int length = data.length - Integer.BYTES;
        int low = 0;
        int high = 0;
        for (int i = 0; i < length; i += 2) {
            int word = Byte.toUnsignedInt(data[i]) << 8 | (i + 1 < length ? Byte.toUnsignedInt(data[i + 1]) : 0);
            low = (low + word) % FLETCHER_MODULUS;
            high = (high + low) % FLETCHER_MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        return length >= 0
                && stored.getChar(length) % FLETCHER_MODULUS == low
                && stored.getChar(length + 2) % FLETCHER_MODULUS == high;
    }
}
