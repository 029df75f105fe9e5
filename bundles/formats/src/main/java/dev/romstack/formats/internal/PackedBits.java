package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Undoes the two HDF5 filters that keep only some bits of each entry, in one stream with the highest bit first. */
final class PackedBits {
    private static final int PARAMETERS = 8;

    /** The bits of each entry, the width of the minimum, and room for that. */
    private static final int HEADER_BYTES = 21;

    private static final int DECIMAL_SCALING = 0;
    private static final int INTEGERS = 2;

    private final Place place;
    private final byte[] data;
    private final int entryBytes;
    private final ByteOrder order;
    private long position;

    PackedBits(Place place, byte[] data, int entryBytes, ByteOrder order) {
        this.place = place;
        this.data = data;
        this.entryBytes = entryBytes;
        this.order = order;
    }

    /** The n-bit filter leaves out the padding of a type. */
    byte[] nBit(List<Long> parameters, int chunkBytes) {
        if (parameters.size() > 1 && parameters.get(1) != 0) {
            return data;
        }
        requireFit("n-bit", parameters, chunkBytes);
        long bits = parameters.get(6);
        long offset = parameters.get(7);
        byte[] entries = room(bits, chunkBytes);
        for (int at = 0; at < chunkBytes; at += entryBytes) {
            put(entries, at, next((int) bits) << offset);
        }
        return entries;
    }

    /** The scale-offset filter keeps each entry's distance from the minimum; that of a float in units of 10^-digits. */
    byte[] scaleOffset(List<Long> parameters, int chunkBytes) {
        requireFit("scale-offset", parameters, chunkBytes);
        long scaling = parameters.get(0);
        int digits = parameters.get(1).intValue();
        if (scaling == INTEGERS && digits == Byte.SIZE * entryBytes) {
            return data;
        }
        if (data.length < HEADER_BYTES || (scaling != INTEGERS && scaling != DECIMAL_SCALING)) {
            throw mismatch("scale-offset");
        }
        ByteBuffer header = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int bits = header.getInt(0);
        long minimum = header.getLong(5);
        position = Byte.SIZE * HEADER_BYTES;
        byte[] entries = room(bits, chunkBytes);
        boolean hasFill = parameters.get(7) != 0 && parameters.size() > PARAMETERS + 1;
        long fill = hasFill ? parameters.get(PARAMETERS) | (parameters.get(PARAMETERS + 1) << Integer.SIZE) : 0;
        double unit = Math.pow(10, digits);
        for (int at = 0; at < chunkBytes; at += entryBytes) {
            long stored = next(bits);
            if (bits == Byte.SIZE * entryBytes) {
                // Nothing was gained, so the entries are as they were in memory: little-endian.
                put(entries, at, Long.reverseBytes(stored) >>> (Long.SIZE - bits));
            } else if (hasFill && stored == (1L << bits) - 1) {
                put(entries, at, fill);
            } else {
                put(entries, at, scaling == INTEGERS ? minimum + stored : scaled(stored, unit, minimum));
            }
        }
        return entries;
    }

    private long scaled(long stored, double unit, long minimum) {
        return entryBytes == Float.BYTES
                ? Float.floatToRawIntBits((float) stored / (float) unit + Float.intBitsToFloat((int) minimum))
                : Double.doubleToRawLongBits((double) stored / unit + Double.longBitsToDouble(minimum));
    }

    /** Both filters repeat the number of entries and their size. */
    private void requireFit(String filter, List<Long> parameters, int chunkBytes) {
        if (entryBytes > Long.BYTES
                || parameters.size() < PARAMETERS
                || parameters.get(4) != entryBytes
                || parameters.get(2) * entryBytes != chunkBytes) {
            throw mismatch(filter);
        }
    }

    private InputException mismatch(String filter) {
        return place.refuse("its HDF5 filter " + filter + " has settings that are not supported. If the file is not "
                + "damaged, convert it with: h5repack -f GZIP=4 FILE converted.h5");
    }

    private byte[] room(long bits, int chunkBytes) {
        long available = (long) Byte.SIZE * data.length - position;
        if (bits < 0 || bits > (long) Byte.SIZE * entryBytes || bits * (chunkBytes / entryBytes) > available) {
            throw place.damaged("a chunk has fewer bits than its entries need");
        }
        return new byte[chunkBytes];
    }

    private long next(int bits) {
        long value = 0;
        for (int left = bits, now; left > 0; left -= now, position += now) {
            int unread = Byte.SIZE - (int) (position % Byte.SIZE);
            now = Math.min(left, unread);
            value = (value << now) | ((data[(int) (position / Byte.SIZE)] >> (unread - now)) & ((1 << now) - 1));
        }
        return value;
    }

    private void put(byte[] entries, int at, long value) {
        boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
        for (int b = 0; b < entryBytes; b++) {
            entries[at + (little ? b : entryBytes - 1 - b)] = (byte) (value >> (Byte.SIZE * b));
        }
    }
}
