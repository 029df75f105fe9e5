package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Hdf5Bytes.log2;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;

/**
 * Walks the fixed and extensible arrays that index HDF5's chunks, and passes on each element with its index. A long
 * block of elements is divided into pages, and a bitmap tells which of those were written.
 */
final class Hdf5IndexArrays {
    private static final int LONGEST_HEADER = 72;
    private static final int CHECKSUM_BYTES = 4;

    /** Keeps every index and length within a long. */
    private static final int MAX_BITS = 48;

    private final Hdf5File file;
    private final int elementBytes;
    private final long pageElements;
    private final ObjLongConsumer<Hdf5Bytes> visitor;

    private Hdf5IndexArrays(Hdf5File file, int elementBytes, int pageBits, ObjLongConsumer<Hdf5Bytes> visitor) {
        if (elementBytes < file.addressBytes() || pageBits > MAX_BITS) {
            throw impossible();
        }
        this.file = file;
        this.elementBytes = elementBytes;
        this.pageElements = 1L << pageBits;
        this.visitor = visitor;
    }

    private static Fault impossible() {
        return new Fault("the index of its chunks claims an impossible size");
    }

    static void fixed(Hdf5File file, long address, ObjLongConsumer<Hdf5Bytes> visitor) {
        Hdf5Bytes header = file.readUpTo(address, LONGEST_HEADER).expect("FAHD").skip(2);
        Hdf5IndexArrays array = new Hdf5IndexArrays(file, header.u8(), header.u8(), visitor);
        long count = header.length();
        long block = header.address();
        header.verify();
        if (log2(count) > MAX_BITS) {
            throw impossible();
        }
        if (block == Hdf5File.NOWHERE) {
            return;
        }
        long pages = array.pages(count);
        if (pages == 0) {
            array.visit(array.block(block, "FADB", count * array.elementBytes), 0, count);
        } else {
            Hdf5Bytes bitmap = array.block(block, "FADB", (pages + 7) / 8);
            array.visitPages(block + array.overhead() + bitmap.remaining(), 0, count, page -> isSet(bitmap, page));
        }
    }

    static void extensible(Hdf5File file, long address, ObjLongConsumer<Hdf5Bytes> visitor) {
        Hdf5Bytes header = file.readUpTo(address, LONGEST_HEADER).expect("EAHD").skip(2);
        int elementBytes = header.u8();
        int indexBits = header.u8();
        int leading = header.u8();
        int smallestBlock = header.u8();
        int fewestPointers = header.u8();
        Hdf5IndexArrays array = new Hdf5IndexArrays(file, elementBytes, header.u8(), visitor);
        long root = header.skip(6L * file.lengthBytes()).address();
        header.verify();
        if (indexBits > MAX_BITS) {
            throw impossible();
        }
        if (root != Hdf5File.NOWHERE) {
            array.visitLevels(root, indexBits, leading, smallestBlock, fewestPointers);
        }
    }

    /**
     * From level to level, the size of the blocks and their number double in turn. The root holds the leading elements
     * and points to the blocks of the first levels; each later level has a list of its blocks.
     */
    private void visitLevels(long address, int indexBits, int leading, int smallestBlock, int fewestPointers) {
        int levels = 1 + indexBits - log2(smallestBlock);
        int direct = 2 * log2(fewestPointers);
        long pointers = 2L * (fewestPointers - 1) + levels - direct;
        int offsetBytes = (indexBits + 7) / 8;
        Hdf5Bytes root = block(address, "EAIB", (long) leading * elementBytes + pointers * file.addressBytes());
        visit(root, 0, leading);
        long first = leading;
        for (int level = 0; level < levels; level++) {
            long blocks = 1L << (level / 2);
            long count = (long) smallestBlock << ((level + 1) / 2);
            if (level < direct) {
                visitBlocks(root, root.take(0), first, blocks, count, offsetBytes);
            } else {
                long list = root.address();
                if (list != Hdf5File.NOWHERE) {
                    long bitmapBytes = blocks * ((pages(count) + 7) / 8);
                    Hdf5Bytes content = block(list, "EASB", offsetBytes + bitmapBytes + blocks * file.addressBytes());
                    visitBlocks(
                            content, content.skip(offsetBytes).take(bitmapBytes), first, blocks, count, offsetBytes);
                }
            }
            first += blocks * count;
        }
    }

    private void visitBlocks(
            Hdf5Bytes addresses, Hdf5Bytes bitmap, long first, long blocks, long count, int offsetBytes) {
        long pages = pages(count);
        for (long k = 0; k < blocks; k++) {
            long address = addresses.address();
            long before = k * pages;
            if (address == Hdf5File.NOWHERE) {
                continue;
            }
            if (pages == 0) {
                Hdf5Bytes block = block(address, "EADB", offsetBytes + count * elementBytes);
                visit(block.skip(offsetBytes), first + k * count, count);
            } else {
                visitPages(
                        address + overhead() + offsetBytes,
                        first + k * count,
                        count,
                        page -> isSet(bitmap, before + page));
            }
        }
    }

    /** None if so many elements are not divided. */
    private long pages(long count) {
        return count > pageElements ? (count - 1) / pageElements + 1 : 0;
    }

    private void visitPages(long address, long first, long count, LongPredicate written) {
        for (long page = 0; page < pages(count); page++) {
            if (written.test(page)) {
                long elements = Math.min(pageElements, count - page * pageElements);
                long start = address + page * (pageElements * elementBytes + CHECKSUM_BYTES);
                Hdf5Bytes content = file.read(start, elements * elementBytes + CHECKSUM_BYTES);
                visit(content.verified(), first + page * pageElements, elements);
            }
        }
    }

    private void visit(Hdf5Bytes elements, long first, long count) {
        for (long k = 0; k < count; k++) {
            visitor.accept(elements.take(elementBytes), first + k);
        }
    }

    private static boolean isSet(Hdf5Bytes bitmap, long bit) {
        return (bitmap.copy().skip(bit / 8).u8() & (0x80 >> (bit % 8))) != 0;
    }

    /** Signature, version, kind of element, the header's address, and checksum. */
    private int overhead() {
        return 6 + file.addressBytes() + CHECKSUM_BYTES;
    }

    private Hdf5Bytes block(long address, String signature, long contentBytes) {
        return file.read(address, overhead() + contentBytes)
                .expect(signature)
                .skip(2L + file.addressBytes())
                .verified();
    }
}
