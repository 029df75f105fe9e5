package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Undoes the filters on a dataset's chunks. None of them yields more bytes than a chunk can have. */
final class Hdf5Filters {
    /** The most that filters add to a chunk before it is compressed. */
    static final int MAX_OVERHEAD = 64;

    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int N_BIT = 5;
    private static final int SCALE_OFFSET = 6;
    private static final int LZF = 32000;
    private static final int FIRST_OF_OTHERS = 256;

    /** Three bytes of LZF repeat at most 264. */
    private static final int MAX_LZF_EXPANSION = 88;

    private static final Map<Integer, String> UNSUPPORTED = Map.of(
            4, "szip",
            307, "bzip2",
            32001, "Blosc",
            32004, "LZ4",
            32008, "bitshuffle",
            32013, "ZFP",
            32015, "Zstandard",
            32026, "Blosc2");

    private record Filter(int id, String name, List<Long> parameters) {}

    private final Place place;
    private final int entryBytes;
    private final ByteOrder order;
    private final List<Filter> filters = new ArrayList<>();

    Hdf5Filters(Place place, Hdf5Node dataset, int entryBytes, ByteOrder order) {
        this.place = place;
        this.entryBytes = entryBytes;
        this.order = order;
        dataset.message(Hdf5Node.FILTERS).ifPresent(this::read);
    }

    private void read(Hdf5Bytes message) {
        boolean old = message.u8() == 1;
        int count = message.u8();
        if (count > Integer.SIZE) {
            throw new Hdf5File.Fault("a dataset claims " + count + " filters");
        }
        message.skip(old ? 6 : 0);
        for (int k = 0; k < count; k++) {
            int id = message.u16();
            int nameBytes = old || id >= FIRST_OF_OTHERS ? message.u16() : 0;
            int values = message.skip(2).u16();
            String name = message.take(nameBytes).text();
            List<Long> parameters = new ArrayList<>();
            while (parameters.size() < values) {
                parameters.add(message.u32());
            }
            message.skip(old && values % 2 == 1 ? Integer.BYTES : 0);
            filters.add(new Filter(id, UNSUPPORTED.getOrDefault(id, Place.shown(name)), parameters));
        }
    }

    /** The most bytes that one stored byte of a chunk can stand for. Refuses a filter that cannot be undone. */
    double maxExpansion(int skipped) {
        double expansion = 1;
        for (int i = 0; i < filters.size(); i++) {
            if (((skipped >> i) & 1) == 0) {
                expansion *= maxExpansion(filters.get(i));
            }
        }
        return expansion;
    }

    private double maxExpansion(Filter filter) {
        return switch (filter.id) {
            case SHUFFLE, FLETCHER32 -> 1;
            case DEFLATE -> Shape.MAX_INFLATION;
            case LZF -> MAX_LZF_EXPANSION;
            case N_BIT -> Byte.SIZE * entryBytes;
            // A chunk of equal values is only a header.
            case SCALE_OFFSET -> Shape.MAX_ENTRIES;
            default ->
                throw place.refuse("it is compressed with HDF5 filter " + filter.id
                        + (filter.name.isEmpty() ? "" : " (" + filter.name + ")")
                        + ", which is not supported. Convert it with: h5repack -f GZIP=4 FILE converted.h5");
        };
    }

    /** Takes a bit for each filter that was not applied to this chunk. */
    byte[] decode(byte[] raw, int skipped, int chunkBytes) throws IOException {
        byte[] data = raw;
        for (int i = filters.size() - 1; i >= 0; i--) {
            if (((skipped >> i) & 1) == 0) {
                data = undo(filters.get(i), data, chunkBytes);
            }
        }
        if (data.length != chunkBytes) {
            throw wrongLength(chunkBytes);
        }
        return data;
    }

    InputException wrongLength(long chunkBytes) {
        return place.damaged("a chunk does not have the " + chunkBytes + " bytes that its header claims");
    }

    private byte[] undo(Filter filter, byte[] data, int chunkBytes) throws IOException {
        return switch (filter.id) {
            case DEFLATE -> inflate(data, chunkBytes + MAX_OVERHEAD);
            case SHUFFLE -> unshuffle(data, filter.parameters.isEmpty() ? entryBytes : filter.parameters.get(0));
            case FLETCHER32 -> verified(data);
            case LZF -> expandLzf(data, chunkBytes);
            case N_BIT -> new PackedBits(place, data, entryBytes, order).nBit(filter.parameters, chunkBytes);
            case SCALE_OFFSET ->
                new PackedBits(place, data, entryBytes, order).scaleOffset(filter.parameters, chunkBytes);
            default -> throw new IllegalStateException("filter " + filter.id + " was not refused");
        };
    }

    private static byte[] inflate(byte[] data, int limit) throws IOException {
        try (InputStream stream = new Inflating(new ByteArrayInputStream(data))) {
            return stream.readNBytes(limit);
        }
    }

    /** The first bytes of all entries are stored first, then the second ones. What is left over stays in place. */
    private static byte[] unshuffle(byte[] data, long width) {
        byte[] entries = data.clone();
        int count = (int) (data.length / Math.max(1, width));
        for (int b = 0; count > 1 && b < width; b++) {
            for (int k = 0, to = b; k < count; k++, to += (int) width) {
                entries[to] = data[b * count + k];
            }
        }
        return entries;
    }

    private byte[] verified(byte[] data) {
        if (!Checksums.endsWithFletcher32(data)) {
            throw place.damaged("a chunk has the wrong checksum");
        }
        return Arrays.copyOf(data, data.length - Integer.BYTES);
    }

    /** The top three bits of each control byte tell a run of literal bytes (0) from the length of a repetition. */
    private byte[] expandLzf(byte[] data, int chunkBytes) {
        byte[] out = new byte[chunkBytes + MAX_OVERHEAD];
        int end = 0;
        for (int at = 0; at < data.length; ) {
            int control = Byte.toUnsignedInt(data[at++]);
            int code = control >> 5;
            int operands = code == 0 ? control + 1 : code == 7 ? 2 : 1;
            if (operands > data.length - at) {
                throw wrongLength(chunkBytes);
            }
            int length = code == 0 ? operands : code + 2 + (code == 7 ? Byte.toUnsignedInt(data[at]) : 0);
            int back = code == 0 ? 0 : ((control & 0x1F) << 8 | Byte.toUnsignedInt(data[at + operands - 1])) + 1;
            if (length > out.length - end || back > end) {
                throw wrongLength(chunkBytes);
            }
            for (int k = 0; k < length; k++, end++) {
                out[end] = code == 0 ? data[at + k] : out[end - back];
            }
            at += operands;
        }
        return Arrays.copyOf(out, end);
    }
}
