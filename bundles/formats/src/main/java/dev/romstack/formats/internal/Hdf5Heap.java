package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Hdf5Bytes.log2;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * A fractal heap, in which HDF5 keeps the links or attributes of an object that has many. Its blocks form a table: the
 * first two rows have blocks of one size, which then doubles with each row. Those past a limit are such tables again.
 */
final class Hdf5Heap {
    private static final int LONGEST_HEADER = 160;
    private static final int HUGE = 1;
    private static final int TINY = 2;

    private final Hdf5File file;
    private final boolean checksummed;
    private final long hugeIndex;
    private final int width;
    private final long firstSize;
    private final long largestDirect;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final int rootRows;
    private final Map<Long, Hdf5Bytes> blocks = new HashMap<>();
    private final Map<Long, Hdf5Bytes> hugeRecords = new HashMap<>();

    Hdf5Heap(Hdf5File file, long address) {
        this.file = file;
        Hdf5Bytes header = file.readUpTo(address, LONGEST_HEADER).expect("FRHP").skip(3);
        if (header.u16() != 0) {
            throw new Fault("the names in a group are compressed, which is not supported");
        }
        checksummed = (header.u8() & 2) != 0;
        long largestObject = header.u32();
        hugeIndex = header.skip(file.lengthBytes()).address();
        width = header.skip(9L * file.lengthBytes() + file.addressBytes()).u16();
        firstSize = header.length();
        largestDirect = header.length();
        offsetBytes = (header.u16() + 7) / Byte.SIZE;
        root = header.skip(2).address();
        rootRows = header.u16();
        header.verify();
        lengthBytes = Math.min((log2(largestDirect) + 7) / Byte.SIZE, Hdf5Bytes.widthFor(largestObject));
        if (log2(width) + log2(firstSize) + rootRows >= Long.SIZE - 2) {
            throw new Fault("a heap claims an impossible size");
        }
    }

    Hdf5Bytes object(Hdf5Bytes id) {
        int first = id.u8();
        return switch (first >> 4) {
            case TINY -> id.take((first & 0xF) + 1);
            case HUGE -> huge(id);
            default -> {
                long offset = id.unsigned(offsetBytes);
                Hdf5Bytes start = rootRows == 0 ? direct(root, firstSize).skip(offset) : find(root, rootRows, offset);
                yield start.take(id.unsigned(lengthBytes));
            }
        };
    }

    private Hdf5Bytes huge(Hdf5Bytes id) {
        int located = file.addressBytes() + file.lengthBytes();
        if (id.remaining() >= located) {
            return file.read(id.address(), id.length());
        }
        if (hugeRecords.isEmpty()) {
            Hdf5Trees.version2(
                    file,
                    hugeIndex,
                    record -> hugeRecords.put(record.copy().skip(located).length(), record));
        }
        Hdf5Bytes record = hugeRecords.get(id.unsigned(id.remaining()));
        if (record == null) {
            throw new Fault("an object is missing from a heap");
        }
        Hdf5Bytes place = record.copy();
        return file.read(place.address(), place.length());
    }

    /** The bytes from an offset on, which counts from the start of the table at this address. */
    private Hdf5Bytes find(long address, int rows, long offset) {
        long rest = offset;
        for (int row = 0; row < rows && rest >= 0; row++) {
            long size = firstSize << Math.max(0, row - 1);
            if (rest / size < width) {
                long child = table(address, rows)
                        .skip(((long) row * width + rest / size) * file.addressBytes())
                        .address();
                return size <= largestDirect
                        ? direct(child, size).skip(rest % size)
                        : find(child, Math.min(row, log2(size) - log2(firstSize * width) + 1), rest % size);
            }
            rest -= size * width;
        }
        throw new Fault("an object lies outside its heap");
    }

    private Hdf5Bytes table(long address, int rows) {
        long length = prefixBytes() + (long) rows * width * file.addressBytes() + Integer.BYTES;
        return blocks.computeIfAbsent(
                        address,
                        at -> file.read(at, length)
                                .expect("FHIB")
                                .skip(prefixBytes() - 4)
                                .verified())
                .copy();
    }

    private Hdf5Bytes direct(long address, long size) {
        return blocks.computeIfAbsent(address, at -> verified(file.read(at, size)))
                .copy();
    }

    /** The checksum stands inside the block, and counts as zero. */
    private Hdf5Bytes verified(Hdf5Bytes block) {
        Hdf5Bytes prefix = block.copy().expect("FHDB").skip(prefixBytes() - 4);
        if (checksummed) {
            int stored = (int) prefix.u32();
            ByteBuffer content = block.buffer(ByteOrder.LITTLE_ENDIAN);
            Checksums.requireLookup3(content.putInt(prefixBytes(), 0), stored);
        }
        return block;
    }

    private int prefixBytes() {
        return 5 + file.addressBytes() + offsetBytes;
    }

    /** The value of variable length that this reference points to in one of the file's global heaps. */
    static Hdf5Bytes global(Hdf5File file, Hdf5Bytes reference) {
        if (reference.u32() == 0) {
            return reference.take(0);
        }
        long address = reference.address();
        long wanted = reference.u32();
        long headerBytes = Hdf5Bytes.padded(8L + file.lengthBytes());
        long size = file.read(address, headerBytes).expect("GCOL").skip(4).length();
        Hdf5Bytes objects = file.read(address, size).skip(headerBytes);
        while (true) {
            Hdf5Bytes header = objects.take(headerBytes);
            int index = header.u16();
            long length = header.skip(6).length();
            if (index == wanted) {
                return objects.take(length);
            }
            objects.skip(Hdf5Bytes.padded(length));
        }
    }
}
