package dev.romstack.formats.internal;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Walks the two kinds of B-tree that index HDF5's groups, attributes and chunks. */
final class Hdf5Trees {
    /** Signature, version, type and checksum. */
    private static final int NODE_OVERHEAD = 10;

    private static final int MAX_DEPTH = 64;
    private static final int LONGEST_HEADER = 38;
    private static final int ANY_LEVEL = -1;

    private final Hdf5File file;
    private final int recordBytes;
    private final Consumer<Hdf5Bytes> visitor;

    /** By depth: the bytes of the counts that follow the address of a child at that depth. */
    private final int[] countBytes;

    private final int ownCountBytes;

    private Hdf5Trees(Hdf5File file, long nodeBytes, int recordBytes, int depth, Consumer<Hdf5Bytes> visitor) {
        this.file = file;
        this.recordBytes = recordBytes;
        this.visitor = visitor;
        long capacity = (nodeBytes - NODE_OVERHEAD) / recordBytes;
        ownCountBytes = Hdf5Bytes.widthFor(capacity);
        countBytes = new int[depth + 1];
        countBytes[0] = ownCountBytes;
        for (int d = 1; d <= depth; d++) {
            int pointer = file.addressBytes() + countBytes[d - 1];
            long own = (nodeBytes - NODE_OVERHEAD - pointer) / (recordBytes + pointer);
            capacity = (own + 1) * capacity + own;
            countBytes[d] = ownCountBytes + Hdf5Bytes.widthFor(capacity);
        }
    }

    /** Passes on each key in the leaves of a tree of version 1, with the address that it belongs to. */
    static void version1(Hdf5File file, long root, int keyBytes, ObjLongConsumer<Hdf5Bytes> visitor) {
        version1(file, root, ANY_LEVEL, keyBytes, visitor);
    }

    private static void version1(
            Hdf5File file, long address, int expectedLevel, int keyBytes, ObjLongConsumer<Hdf5Bytes> visitor) {
        Hdf5Bytes header = file.read(address, 8).expect("TREE").skip(1);
        int level = header.u8();
        int count = header.u16();
        if (expectedLevel != ANY_LEVEL && level != expectedLevel) {
            throw new Fault("the levels of an index are out of order");
        }
        Hdf5Bytes entries =
                file.read(address + 8 + 2L * file.addressBytes(), (long) count * (keyBytes + file.addressBytes()));
        for (int k = 0; k < count; k++) {
            Hdf5Bytes key = entries.take(keyBytes);
            if (level == 0) {
                visitor.accept(key, entries.address());
            } else {
                version1(file, entries.address(), level - 1, keyBytes, visitor);
            }
        }
    }

    /** Passes on each record of a tree of version 2. */
    static void version2(Hdf5File file, long address, Consumer<Hdf5Bytes> visitor) {
        Hdf5Bytes header = file.readUpTo(address, LONGEST_HEADER).expect("BTHD").skip(2);
        long nodeBytes = header.u32();
        int recordBytes = header.u16();
        int depth = header.u16();
        long root = header.skip(2).address();
        int count = header.u16();
        long total = header.length();
        if (total < 0 || recordBytes == 0 || total > file.size() / recordBytes || depth > MAX_DEPTH) {
            throw new Fault("an index claims too many records");
        }
        header.verify();
        if (total > 0) {
            new Hdf5Trees(file, nodeBytes, recordBytes, depth, visitor).visit(root, depth, count);
        }
    }

    private void visit(long address, int depth, long count) {
        long pointers = depth == 0 ? 0 : (count + 1) * (file.addressBytes() + countBytes[depth - 1]);
        Hdf5Bytes node = file.read(address, NODE_OVERHEAD + count * recordBytes + pointers)
                .expect(depth == 0 ? "BTLF" : "BTIN")
                .skip(2)
                .verified();
        for (long k = 0; k < count; k++) {
            visitor.accept(node.take(recordBytes));
        }
        while (node.remaining() > 0) {
            long child = node.address();
            visit(child, depth - 1, node.take(countBytes[depth - 1]).unsigned(ownCountBytes));
        }
    }
}
