package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads MAT files of version 5, which MATLAB's {@code save -v6} and {@code -v7} write, following MathWorks' "MAT-File
 * Format". It replaces mfl-core, which allocates whatever size a header claims and decodes all fields of a struct to
 * reach one.
 */
final class Mat5Reader {
    static final int HEADER_BYTES = 128;

    /**
     * Whether a field is a struct itself shows only after all fields before it are inflated. Once that has cost so many
     * bytes in one file, further fields are listed by name alone, and huge unrelated structs cost no more time.
     */
    private static final long LISTING_BUDGET = 64 << 20;

    /** A variable at the top level: where its bytes lie in the file. */
    private record Stored(long start, long length, boolean compressed) {
        /** The most bytes that it can have when inflated. */
        long limit() {
            return compressed ? length * Shape.MAX_INFLATION : length;
        }
    }

    private final FileChannel channel;
    private final Catalogue catalogue;
    private final Place file;
    private final ByteOrder order;
    private final boolean byOctave;
    private long budget = LISTING_BUDGET;

    /** The compressed struct read last, kept inflated because its fields are asked for one by one. */
    private @Nullable Stored cached;

    private byte[] cachedBytes = {};

    private Mat5Reader(FileChannel channel, Catalogue catalogue, ByteOrder order, boolean byOctave) {
        this.byOctave = byOctave;
        this.channel = channel;
        this.catalogue = catalogue;
        this.file = catalogue.file();
        this.order = order;
    }

    static void list(FileChannel channel, Catalogue catalogue) throws IOException {
        BinaryInput mark = new BinaryInput(new FileSlice(channel, HEADER_BYTES - 2, 2), ByteOrder.BIG_ENDIAN);
        ByteOrder order =
                switch (Mat5Input.untilZero(mark.bytes(2))) {
                    case "IM" -> ByteOrder.LITTLE_ENDIAN;
                    case "MI" -> ByteOrder.BIG_ENDIAN;
                    default -> throw catalogue.file().damaged("its header lacks the byte-order mark");
                };
        String banner = Mat5Input.untilZero(
                new BinaryInput(new FileSlice(channel, 0, HEADER_BYTES), order).bytes(HEADER_BYTES));
        new Mat5Reader(channel, catalogue, order, banner.contains("Octave")).listVariables();
    }

    private void listVariables() throws IOException {
        for (Map.Entry<String, Stored> variable : scan().entrySet()) {
            Place place = file.at(variable.getKey());
            Stored stored = variable.getValue();
            place.read(() -> {
                try (BinaryInput in = stream(stored)) {
                    Mat5Input input = new Mat5Input(place, in, byOctave);
                    listArray(input, input.header(stored.limit()), place.variable(), stored, List.of());
                    return stored;
                }
            });
        }
    }

    /** Finds the variables by their headers alone. Of two with one name the later counts, as after an append. */
    private Map<String, Stored> scan() throws IOException {
        Map<String, Stored> variables = new LinkedHashMap<>();
        Map<String, String> models = new LinkedHashMap<>();
        long size = channel.size();
        long position = HEADER_BYTES;
        for (int count = 0; position < size; count++) {
            Catalogue.requireRoom(file, count);
            ByteBuffer tag = new BinaryInput(new FileSlice(channel, position, size - position), order)
                    .bytes(Mat5Input.TAG_BYTES);
            boolean compressed = tag.getInt() == Mat5Input.TYPE_COMPRESSED;
            long bytes = Integer.toUnsignedLong(tag.getInt());
            long end = position + Mat5Input.TAG_BYTES + bytes;
            long start = compressed ? position + Mat5Input.TAG_BYTES : position;
            Stored stored = new Stored(start, end - start, compressed);
            Mat5Input.Header header;
            try (BinaryInput in = stream(stored)) {
                header = new Mat5Input(file, in, byOctave).header(stored.limit());
            }
            if (end > size) {
                throw file.at(header.name()).truncated();
            }
            // The array without a name holds the contents of objects and function handles.
            if (!header.name().isEmpty()) {
                variables.put(header.name(), stored);
            }
            if (Matlab.isModel(header.className())) {
                models.put(header.name(), header.className());
            }
            position = end;
        }
        Matlab.refuseOnlyModels(file, models, variables.size());
        return variables;
    }

    /**
     * Lists an array whose header has just been read; {@code route} holds the field numbers that lead to it.
     *
     * @return what moves on to the array's end, provided that the budget allows it
     */
    private Place.Step listArray(
            Mat5Input input, Mat5Input.Header header, String name, Stored stored, List<Integer> route)
            throws IOException {
        if (header.isScalarStruct() && route.size() == Matlab.MAX_NESTING) {
            catalogue.addUnreadable(name, Matlab::nestedTooDeeply);
            return () -> input.skipRest(header);
        }
        List<String> fields = header.isScalarStruct() ? input.fieldNames(header) : List.of();
        if (fields.isEmpty()) {
            add(name, stored, route);
        }
        Place.Step finish = header.isScalarStruct() ? () -> {} : () -> input.skipRest(header);
        long next = input.position();
        for (int i = 0; i < fields.size(); i++) {
            String field = name + "." + fields.get(i);
            List<Integer> longer = Stream.concat(route.stream(), Stream.of(i)).toList();
            long cost = stored.compressed ? next - input.position() : 0;
            if (cost > budget) {
                add(field, stored, longer);
            } else {
                budget -= cost;
                finish.run();
                Mat5Input.Header inner = input.header(header.end());
                finish = listArray(input, inner, field, stored, longer);
                next = inner.end();
            }
        }
        return finish;
    }

    private void add(String name, Stored stored, List<Integer> route) {
        catalogue.add(name, place -> decode(place, stored, route), place -> locate(place, stored, route));
    }

    private static Mat5Input.Header follow(Mat5Input input, Mat5Input.Header top, List<Integer> route)
            throws IOException {
        Mat5Input.Header header = top;
        for (int field : route) {
            input.fieldNames(header);
            for (int i = 0; i < field; i++) {
                input.skipArray(header.end());
            }
            header = input.header(header.end());
        }
        return header;
    }

    private StoredArray locate(Place place, Stored stored, List<Integer> route) throws IOException {
        try (BinaryInput in = stream(stored)) {
            Mat5Input input = new Mat5Input(place, in, byOctave);
            Mat5Input.Header header = follow(input, input.header(stored.limit()), route);
            Optional<NumberType> type = input.enterDense(header);
            if (type.isEmpty()) {
                return StoredArray.of(decode(place, stored, route).matrix());
            }
            Extent extent = Extent.of(place, header.dimensions());
            long start = in.position();
            Payload payload = stored.compressed
                    ? new Payload.Packed(() -> reopen(place, stored), start, type.get(), order, extent.entries())
                    : new Payload.Plain(place.file(), stored.start + start, type.get(), order);
            return new FlatArray(place, extent, payload, false, false);
        }
    }

    private static InputStream reopen(Place place, Stored stored) throws IOException {
        FileChannel own = FileChannel.open(place.file());
        return new Inflating(Channels.newInputStream(own.position(stored.start)));
    }

    private Decoded decode(Place place, Stored stored, List<Integer> route) throws IOException {
        try (BinaryInput in = stored.compressed && !route.isEmpty() ? inflatedStruct(place, stored) : stream(stored)) {
            Mat5Input input = new Mat5Input(place, in, byOctave);
            Mat5Input.Header top = input.header(stored.limit());
            Decoded matrix = input.matrix(follow(input, top, route));
            if (stored.compressed) {
                requireEnd(place, in, top.end());
            }
            return matrix;
        }
    }

    private BinaryInput inflatedStruct(Place place, Stored stored) throws IOException {
        if (!stored.equals(cached)) {
            long bytes;
            try (BinaryInput in = stream(stored)) {
                bytes = new Mat5Input(place, in, byOctave)
                        .header(stored.limit())
                        .end();
            }
            if (bytes > Math.min(Shape.MAX_ENTRIES, Runtime.getRuntime().maxMemory() / 8)) {
                return stream(stored);
            }
            try (BinaryInput in = stream(stored)) {
                byte[] inflated = in.upTo((int) bytes);
                requireEnd(place, in, bytes);
                cachedBytes = inflated;
                cached = stored;
            }
        }
        return new BinaryInput(new ByteArrayInputStream(cachedBytes), order);
    }

    /** Reaching the end of a compressed stream verifies its checksum, even if that comes before the declared end. */
    private void requireEnd(Place place, BinaryInput in, long declared) throws IOException {
        if (byOctave) {
            in.drain();
            return;
        }
        in.skipTo(declared);
        if (!in.isExhausted()) {
            throw place.damaged("its compressed data are longer than their header says");
        }
    }

    private BinaryInput stream(Stored stored) {
        InputStream slice = new FileSlice(channel, stored.start, stored.length);
        return new BinaryInput(stored.compressed ? new Inflating(slice) : new BufferedInputStream(slice), order);
    }
}
