package dev.romstack.formats.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The header of a classic netCDF file, in the versions CDF-1, CDF-2 (64-bit offsets) and CDF-5 (64-bit data). */
final class NetCdfHeader {
    private static final int TEXT = 2;
    private static final int MAX_RANK = 1024;
    private static final int LONGEST_NAME = 1024;

    /** No attribute that matters here is longer. */
    private static final int LONGEST_VALUE = 1024;

    /** By their codes, from 1. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.INT8,
            NumberType.UINT8,
            NumberType.INT16,
            NumberType.INT32,
            NumberType.FLOAT32,
            NumberType.FLOAT64,
            NumberType.UINT8,
            NumberType.UINT16,
            NumberType.UINT32,
            NumberType.INT64,
            NumberType.UINT64);

    /** The dimension that can grow has the length 0. It counts the records. */
    record Dimension(String name, long length) {}

    record Variable(List<Dimension> dimensions, Attributes attributes, NumberType type, boolean isText, long start) {
        boolean hasRecords() {
            return !dimensions.isEmpty() && dimensions.get(0).length == 0;
        }
    }

    private record Value(String text, List<Double> numbers, boolean floating) {}

    private record Values(Map<String, Value> all) implements Attributes {
        private static final Value NONE = new Value("", List.of(), false);

        @Override
        public boolean has(String name) {
            return all.containsKey(name);
        }

        @Override
        public String text(String name) {
            return all.getOrDefault(name, NONE).text;
        }

        @Override
        public List<Double> numbers(String name) {
            return all.getOrDefault(name, NONE).numbers;
        }

        @Override
        public boolean isFloating(String name) {
            return all.getOrDefault(name, NONE).floating;
        }
    }

    /** Negative if the file was written as a stream, so that only its size tells. */
    final long records;

    final Map<String, Variable> variables = new LinkedHashMap<>();

    private final Place file;
    private final BinaryInput in;
    private final int version;

    private NetCdfHeader(Place file, BinaryInput in) throws IOException {
        this.file = file;
        this.in = in;
        version = in.bytes(4).get(3);
        records = signed(version == 5);
        List<Dimension> dimensions = new ArrayList<>();
        for (long left = listLength(); left > 0; left--) {
            dimensions.add(new Dimension(name(), count()));
        }
        attributes();
        for (long left = listLength(); left > 0; left--) {
            variables.put(name(), variable(dimensions));
        }
    }

    static NetCdfHeader read(Place file) throws IOException {
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file.file()))) {
            return new NetCdfHeader(file, new BinaryInput(stream, ByteOrder.BIG_ENDIAN));
        }
    }

    static boolean isFloating(NumberType type) {
        return type == NumberType.FLOAT32 || type == NumberType.FLOAT64;
    }

    private Variable variable(List<Dimension> known) throws IOException {
        List<Dimension> dimensions = new ArrayList<>();
        for (long left = count(); left > 0; left--) {
            long index = count();
            if (index >= known.size() || left > MAX_RANK) {
                throw file.damaged("a variable has a dimension that the file lacks");
            }
            dimensions.add(known.get((int) index));
        }
        Attributes attributes = attributes();
        int code = in.bytes(4).getInt();
        // Its size in bytes, which the field is too short for in a large file.
        signed(version == 5);
        return new Variable(dimensions, attributes, type(code), code == TEXT, signed(version > 1));
    }

    private Attributes attributes() throws IOException {
        Map<String, Value> all = new HashMap<>();
        for (long left = listLength(); left > 0; left--) {
            String name = name();
            int code = in.bytes(4).getInt();
            NumberType type = type(code);
            long count = count();
            long end = in.position() + padded(count * type.bytes);
            int kept = count > LONGEST_VALUE ? 0 : (int) count;
            all.put(
                    name,
                    code == TEXT
                            ? new Value(text(kept).replace("\0", "").strip(), List.of(), false)
                            : new Value(
                                    "",
                                    Arrays.stream(in.numbers(type, kept))
                                            .boxed()
                                            .toList(),
                                    isFloating(type)));
            in.skipTo(end);
        }
        return new Values(all);
    }

    private NumberType type(int code) {
        if (code < 1 || code > TYPES.size()) {
            throw file.damaged("the type of some numbers is unknown");
        }
        return TYPES.get(code - 1);
    }

    /** Passes the tag that says what the list holds. */
    private long listLength() throws IOException {
        in.bytes(4);
        long length = count();
        Catalogue.requireRoom(file, (int) Math.min(length - 1, Integer.MAX_VALUE));
        return length;
    }

    private String name() throws IOException {
        long length = count();
        if (length > LONGEST_NAME) {
            throw file.damaged("a name claims " + length + " characters");
        }
        String name = text((int) length);
        in.skipTo(padded(in.position()));
        return name;
    }

    private String text(int length) throws IOException {
        return new String(in.array(length), StandardCharsets.UTF_8);
    }

    private long count() throws IOException {
        long count = signed(version == 5);
        if (count < 0 || count > 1L << 56) {
            throw file.damaged("a size is impossible");
        }
        return count;
    }

    private long signed(boolean wide) throws IOException {
        return wide ? in.bytes(8).getLong() : in.bytes(4).getInt();
    }

    static long padded(long bytes) {
        return (bytes + 3) & -4;
    }
}
