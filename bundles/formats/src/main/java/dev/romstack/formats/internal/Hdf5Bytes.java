package dev.romstack.formats.internal;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A record of an HDF5 file, read field by field. Fields are unsigned and little-endian. */
final class Hdf5Bytes {
    private final Hdf5File file;
    private final ByteBuffer bytes;

    Hdf5Bytes(Hdf5File file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    }

    int u8() {
        return Byte.toUnsignedInt(bytes.get());
    }

    int u16() {
        return bytes.getChar();
    }

    long u32() {
        return Integer.toUnsignedLong(bytes.getInt());
    }

    long unsigned(int width) {
        if (width < 0 || width > Long.BYTES) {
            throw new Fault("a number claims " + width + " bytes");
        }
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (long) u8() << (Byte.SIZE * i);
        }
        return value;
    }

    /** {@link Hdf5File#NOWHERE} if all bits are set. */
    long address() {
        return orNowhere(file.addressBytes());
    }

    /** Negative if all bits are set, which means unlimited. */
    long length() {
        return orNowhere(file.lengthBytes());
    }

    private long orNowhere(int width) {
        long value = unsigned(width);
        return value == (-1L >>> (Long.SIZE - Byte.SIZE * width)) ? Hdf5File.NOWHERE : value;
    }

    Hdf5Bytes skip(long count) {
        if (count < 0 || count > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        bytes.position(bytes.position() + (int) count);
        return this;
    }

    /** The next bytes, as a record of their own. */
    Hdf5Bytes take(long count) {
        int start = bytes.position();
        skip(count);
        return new Hdf5Bytes(file, bytes.slice(start, (int) count));
    }

    /** What is left, with a position of its own. */
    Hdf5Bytes copy() {
        return new Hdf5Bytes(file, bytes.slice());
    }

    /** What is left, for decoding numbers. */
    ByteBuffer buffer(ByteOrder order) {
        return bytes.slice().order(order);
    }

    /** What is left, up to a zero byte. */
    String text() {
        int length = 0;
        while (length < remaining() && bytes.get(position() + length) != 0) {
            length++;
        }
        return StandardCharsets.UTF_8.decode(bytes.slice(position(), length)).toString();
    }

    Hdf5Bytes expect(String signature) {
        if (!take(signature.length()).text().equals(signature)) {
            throw new Fault("the signature " + signature + " is missing");
        }
        return this;
    }

    /** Compares the checksum that comes next with that of all bytes before it. */
    void verify() {
        Checksums.requireLookup3(bytes.slice(0, position()), bytes.getInt());
    }

    /** The rest of a record that ends with its checksum, without that. */
    Hdf5Bytes verified() {
        Hdf5Bytes content = take(remaining() - Integer.BYTES);
        verify();
        return content;
    }

    int position() {
        return bytes.position();
    }

    int remaining() {
        return bytes.remaining();
    }

    /** Rounds up to a multiple of 8, as the older records do. */
    static long padded(long length) {
        return (length + 7) & -8;
    }

    static int log2(long value) {
        if (value <= 0) {
            throw new Fault("a size is not positive");
        }
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }

    /** The bytes of a field that counts up to this limit. */
    static int widthFor(long limit) {
        return log2(limit) / Byte.SIZE + 1;
    }
}
