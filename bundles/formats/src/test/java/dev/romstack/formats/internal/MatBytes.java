package dev.romstack.formats.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/** Builds MAT v5 content byte by byte from MathWorks' specification, including what no tool here would write. */
record MatBytes(ByteOrder order) {
    byte[] ints(int... values) {
        byte[] bytes = new byte[4 * values.length];
        ByteBuffer.wrap(bytes).order(order).asIntBuffer().put(values);
        return bytes;
    }

    byte[] doubles(double... values) {
        byte[] bytes = new byte[8 * values.length];
        ByteBuffer.wrap(bytes).order(order).asDoubleBuffer().put(values);
        return element(9, bytes);
    }

    byte[] element(int type, byte[] data) {
        if (data.length > 0 && data.length <= 4) {
            return join(ints(data.length << 16 | type), Arrays.copyOf(data, 4));
        }
        return join(ints(type, data.length), Arrays.copyOf(data, (data.length + 7) / 8 * 8));
    }

    byte[] text(String text) {
        return element(1, text.getBytes(StandardCharsets.US_ASCII));
    }

    byte[] header(String name, int flags, int rows, int columns) {
        return join(element(6, ints(flags, 0)), element(5, ints(rows, columns)), text(name));
    }

    byte[] array(String name, int flags, int rows, int columns, byte[]... data) {
        return element(14, join(header(name, flags, rows, columns), join(data)));
    }

    byte[] scalar(String name, double value) {
        return array(name, 6, 1, 1, doubles(value));
    }

    /** A struct whose field names are single letters. */
    byte[] struct(String name, String letters, byte[]... fields) {
        return array(name, 2, 1, 1, element(5, ints(2)), text(letters.replaceAll(".", "$0\0")), join(fields));
    }

    /** An instance of a classdef class. */
    byte[] object(String name, String className) {
        return element(14, join(element(6, ints(17, 0)), text(name), text("MCOS"), text(className), scalar("", 0)));
    }

    /** Compresses the start, so many zeros, and the end. */
    byte[] compressed(byte[] start, int zeros, byte[] end) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(start);
            byte[] block = new byte[1 << 16];
            for (int left = zeros; left > 0; left -= block.length) {
                out.write(block, 0, Math.min(left, block.length));
            }
            out.write(end);
        }
        return join(ints(15, packed.size()), packed.toByteArray());
    }

    Path file(Path folder, byte[]... variables) throws IOException {
        String header = "MATLAB 5.0 MAT-file" + " ".repeat(105) + (order == ByteOrder.BIG_ENDIAN ? "\1\0MI" : "\0\1IM");
        return Files.write(
                folder.resolve("built.mat"), join(header.getBytes(StandardCharsets.US_ASCII), join(variables)));
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }
}
