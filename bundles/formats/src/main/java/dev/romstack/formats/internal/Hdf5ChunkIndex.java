package dev.romstack.formats.internal;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the chunks of an HDF5 dataset that were written, in any of the six kinds of index. */
final class Hdf5ChunkIndex {
    static final int OLD_TREE = 0;
    private static final int SINGLE = 1;
    private static final int IMPLICIT = 2;
    private static final int FIXED_ARRAY = 3;
    private static final int EXTENSIBLE_ARRAY = 4;
    private static final int TREE = 5;

    /**
     * A chunk in the file.
     *
     * @param skipped has a bit set for each filter that was not applied to it
     */
    record Chunk(long address, long length, int skipped) {}

    private final Hdf5File file;
    private final int[] sides;
    private final int[] grid;
    private final long chunkBytes;

    /** The chunks along each dimension if the dataset had its greatest size. The arrays are laid out for that. */
    private final long[] room;

    /** The dimensions, from the slowest in an array to the fastest. One without a limit comes first. */
    private final List<Integer> order = new ArrayList<>();

    private final Map<Long, Chunk> chunks = new HashMap<>();

    /** Takes the sides of a chunk, and the number of chunks along each dimension. */
    Hdf5ChunkIndex(Hdf5File file, Hdf5Space space, int[] sides, int[] grid, long chunkBytes) {
        this.file = file;
        this.sides = sides;
        this.grid = grid;
        this.chunkBytes = chunkBytes;
        room = new long[sides.length];
        for (int d = 0; d < sides.length; d++) {
            long limit = space.limits().get(d);
            room[d] = limit < 0 ? Long.MAX_VALUE : (limit - 1) / sides[d] + 1;
            order.add(limit < 0 ? 0 : d, d);
        }
    }

    /** The chunks, by their numbers on the grid, row by row. */
    Map<Long, Chunk> read(Hdf5Layout.Chunked layout) {
        Hdf5Bytes rest = layout.rest().copy();
        boolean filtered = layout.index() == SINGLE && layout.isFilteredSingleChunk();
        long length = filtered ? rest.length() : chunkBytes;
        int skipped = filtered ? (int) rest.u32() : 0;
        // The header of each index repeats the parameters that stand here.
        int parameterBytes =
                switch (layout.index()) {
                    case OLD_TREE, SINGLE, IMPLICIT -> 0;
                    case FIXED_ARRAY -> 1;
                    case EXTENSIBLE_ARRAY -> 5;
                    case TREE -> 6;
                    default -> throw new Fault("the index of its chunks is of an unknown kind");
                };
        long address = rest.skip(parameterBytes).address();
        if (address == Hdf5File.NOWHERE) {
            return chunks;
        }
        switch (layout.index()) {
            case OLD_TREE -> Hdf5Trees.version1(file, address, Long.BYTES * (sides.length + 2), this::addKey);
            case SINGLE -> add(new long[sides.length], new Chunk(address, length, skipped));
            case IMPLICIT -> addConsecutive(address);
            case FIXED_ARRAY -> Hdf5IndexArrays.fixed(file, address, this::addElement);
            case EXTENSIBLE_ARRAY -> Hdf5IndexArrays.extensible(file, address, this::addElement);
            default -> Hdf5Trees.version2(file, address, this::addRecord);
        }
        return chunks;
    }

    private void addKey(Hdf5Bytes key, long address) {
        Chunk chunk = new Chunk(address, key.u32(), (int) key.u32());
        long[] cell = new long[sides.length];
        for (int d = 0; d < cell.length; d++) {
            long corner = key.unsigned(Long.BYTES);
            if (corner % sides[d] != 0) {
                throw new Fault("a chunk lies off its grid");
            }
            cell[d] = corner / sides[d];
        }
        add(cell, chunk);
    }

    private void addRecord(Hdf5Bytes record) {
        Chunk chunk = chunk(record.take(record.remaining() - (long) Long.BYTES * sides.length));
        add(
                IntStream.range(0, sides.length)
                        .mapToLong(d -> record.unsigned(Long.BYTES))
                        .toArray(),
                chunk);
    }

    private void addConsecutive(long address) {
        double count = IntStream.range(0, room.length)
                .mapToDouble(d -> (double) room[d])
                .reduce(1, (a, b) -> a * b);
        if (count * (double) chunkBytes > (double) file.bytesFrom(address)) {
            throw new Fault("its chunks lie outside the file");
        }
        for (long k = 0; k < (long) count; k++) {
            add(cell(k), new Chunk(address + k * chunkBytes, chunkBytes, 0));
        }
    }

    private void addElement(Hdf5Bytes element, long index) {
        Chunk chunk = chunk(element);
        if (chunk.address != Hdf5File.NOWHERE) {
            add(cell(index), chunk);
        }
    }

    /** Only a dataset with filters records more than the address. The width of the length depends on the version. */
    private Chunk chunk(Hdf5Bytes entry) {
        long address = entry.address();
        return entry.remaining() == 0
                ? new Chunk(address, chunkBytes, 0)
                : new Chunk(address, entry.unsigned(entry.remaining() - Integer.BYTES), (int) entry.u32());
    }

    private long[] cell(long index) {
        long[] cell = new long[sides.length];
        long rest = index;
        for (int k = cell.length - 1; k > 0; k--) {
            int d = order.get(k);
            cell[d] = rest % room[d];
            rest /= room[d];
        }
        cell[order.get(0)] = rest;
        return cell;
    }

    private void add(long[] cell, Chunk chunk) {
        long number = 0;
        for (int d = 0; d < grid.length; d++) {
            if (cell[d] < 0 || cell[d] >= grid[d]) {
                return;
            }
            number = number * grid[d] + cell[d];
        }
        if (chunks.put(number, chunk) != null) {
            throw new Fault("a chunk is listed twice");
        }
    }
}
