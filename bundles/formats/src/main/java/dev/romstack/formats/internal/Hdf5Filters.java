package dev.romstack.formats.internal;

import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Undoes the filters on a dataset's chunks. jhdf's own would inflate without limit and ignore checksums. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int CHECKSUM_BYTES = 4;
    private static final int FLETCHER_MODULUS = 65535;

    private final Place place;
    private final List<FilterInfo> filters;
    private final int elementBytes;

    Hdf5Filters(Place place, DatasetBase dataset) {
        this.place = place;
        this.elementBytes = dataset.getDataType().getSize();
        this.filters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
        for (FilterInfo filter : filters) {
            if (filter.getId() < DEFLATE || filter.getId() > FLETCHER32) {
                throw place.refuse("it is compressed with HDF5 filter " + filter.getId()
                        + ", but only deflate (gzip) is supported. Save it again with that or with none.");
            }
        }
    }

    /** The most bytes that one stored byte can stand for. */
    int maxExpansion() {
        return filters.stream().anyMatch(filter -> filter.getId() == DEFLATE) ? Shape.MAX_INFLATION : 1;
    }

    byte[] decode(ByteBuffer raw, int expectedBytes) throws IOException {
        byte[] data = new byte[raw.remaining()];
        raw.get(data);
        for (int i = filters.size() - 1; i >= 0; i--) {
            data = switch (filters.get(i).getId()) {
                case DEFLATE -> inflate(data, expectedBytes + CHECKSUM_BYTES + 1);
                case SHUFFLE -> new ByteShuffleFilter().decode(data, new int[] {elementBytes});
                default -> verified(data);
            };
        }
        if (data.length != expectedBytes) {
            throw place.damaged("a chunk does not have the " + expectedBytes + " bytes that its header claims");
        }
        return data;
    }

    private static byte[] inflate(byte[] data, int limit) throws IOException {
        try (InputStream stream = new Inflating(new ByteArrayInputStream(data))) {
            return stream.readNBytes(limit);
        }
    }

    /** Strips the Fletcher checksum, which runs over big-endian 16-bit words and is stored little-endian. */
    private byte[] verified(byte[] data) {
        int length = data.length - CHECKSUM_BYTES;
        int low = 0;
        int high = 0;
        for (int i = 0; i < length; i += 2) {
            int word = Byte.toUnsignedInt(data[i]) << 8 | (i + 1 < length ? Byte.toUnsignedInt(data[i + 1]) : 0);
            low = (low + word) % FLETCHER_MODULUS;
            high = (high + low) % FLETCHER_MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (length < 0
                || stored.getChar(length) % FLETCHER_MODULUS != low
                || stored.getChar(length + 2) % FLETCHER_MODULUS != high) {
            throw place.damaged("a chunk has the wrong checksum");
        }
        return Arrays.copyOf(data, length);
    }
}
