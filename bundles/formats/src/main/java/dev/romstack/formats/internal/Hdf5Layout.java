package dev.romstack.formats.internal;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.util.ArrayList;
import java.util.List;

/** Where the entries of an HDF5 dataset are. */
sealed interface Hdf5Layout {
    /** In the header itself. */
    record Compact(Hdf5Bytes data) implements Hdf5Layout {}

    /** In one piece. Early versions of HDF5 do not record its length, which is then negative. */
    record Contiguous(long address, long length) implements Hdf5Layout {}

    /**
     * In chunks.
     *
     * @param sides of a chunk, and then the bytes of an entry
     * @param index the kind of index, as {@link Hdf5ChunkIndex} numbers them
     * @param rest the index's parameters and address
     */
    record Chunked(List<Long> sides, int flags, int index, Hdf5Bytes rest) implements Hdf5Layout {
        boolean filtersEdges() {
            return (flags & 1) == 0;
        }

        boolean isFilteredSingleChunk() {
            return (flags & 2) != 0;
        }
    }

    static Hdf5Layout of(Place place, Hdf5Node dataset) {
        if (dataset.has(Hdf5Node.EXTERNAL_FILES)) {
            throw elsewhere(place, "an HDF5 dataset with external storage");
        }
        Hdf5Bytes message = dataset.message(Hdf5Node.LAYOUT).orElseThrow(() -> new Fault("a dataset has no layout"));
        int version = message.u8();
        if (version < 1 || version > 5) {
            throw Hdf5File.newer(place, "layout", version);
        }
        int addressBytes = dataset.file.addressBytes();
        if (version < 3) {
            return early(message, addressBytes);
        }
        return switch (message.u8()) {
            case 0 -> new Compact(message.take(message.u16()));
            case 1 -> new Contiguous(message.address(), message.length());
            case 2 -> version == 3 ? inTree(message.u8(), message, addressBytes) : indexed(message);
            case 3 -> throw elsewhere(place, "a virtual HDF5 dataset");
            default -> throw new Fault("a dataset has an unknown layout");
        };
    }

    private static RuntimeException elsewhere(Place place, String kind) {
        return place.refuse("it is " + kind + ", whose values lie in other datasets or files. Name those, or "
                + "gather the values in Python: numpy.save('gathered.npy', h5py.File(FILE)[NAME])");
    }

    private static Hdf5Layout early(Hdf5Bytes message, int addressBytes) {
        int rank = message.u8();
        return switch (message.take(6).u8()) {
            case 0 -> new Compact(message.take(message.skip(4L * rank).u32()));
            case 1 -> new Contiguous(message.address(), -1);
            default -> inTree(rank, message, addressBytes);
        };
    }

    private static Chunked inTree(int rank, Hdf5Bytes message, int addressBytes) {
        Hdf5Bytes address = message.take(addressBytes);
        return new Chunked(sides(message, rank, Integer.BYTES), 0, Hdf5ChunkIndex.OLD_TREE, address);
    }

    private static Chunked indexed(Hdf5Bytes message) {
        int flags = message.u8();
        List<Long> sides = sides(message, message.u8(), message.u8());
        return new Chunked(sides, flags, message.u8(), message);
    }

    private static List<Long> sides(Hdf5Bytes message, int rank, int width) {
        List<Long> sides = new ArrayList<>();
        for (int d = 0; d < rank; d++) {
            sides.add(message.unsigned(width));
        }
        return sides;
    }
}
