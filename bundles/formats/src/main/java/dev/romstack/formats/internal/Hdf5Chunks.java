package dev.romstack.formats.internal;

import dev.romstack.api.Memory;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.IntStream;

/** The chunks of an HDF5 dataset, numbered row by row on their grid. Those at the edges overhang the array. */
final class Hdf5Chunks {
    final Place place;

    /** The array's sides, in HDF5's order. */
    final Extent extent;

    final int[] chunkSides;
    final int[] grid;
    final int chunkEntries;

    private final NumberType type;
    private final ByteOrder order;
    private final Hdf5Filters filters;
    private final Chunk[] chunks;
    private final long base;

    Hdf5Chunks(Place place, Hdf5File file, ChunkedDatasetBase dataset, NumberType type, ByteOrder order) {
        this.place = place;
        this.type = type;
        this.order = order;
        extent = Extent.of(place, dataset.getDimensionsAsLong());
        chunkSides = dataset.getChunkDimensions();
        filters = new Hdf5Filters(place, dataset);
        base = file.getUserBlockSize();
        double entries = Arrays.stream(chunkSides).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (chunkSides.length != extent.sides().size()
                || Arrays.stream(chunkSides).anyMatch(side -> side <= 0)
                || entries * type.bytes > Math.min(Shape.MAX_ENTRIES, (double) file.size() * filters.maxExpansion())) {
            throw place.damaged("it claims chunks of " + Place.shown(Arrays.toString(chunkSides)));
        }
        Memory.require(5 * entries * Double.BYTES, place + ": one chunk", "Save it with smaller chunks.");
        chunkEntries = (int) entries;
        grid = IntStream.range(0, chunkSides.length)
                .map(d -> (extent.sides().get(d) - 1) / chunkSides[d] + 1)
                .toArray();
        chunks = arranged(file, stored(dataset));
    }

    private Chunk[] arranged(Hdf5File file, Collection<?> stored) {
        double needed = Arrays.stream(grid).asDoubleStream().reduce(1, (a, b) -> a * b);
        Chunk[] arranged = new Chunk[(int) Math.min(needed, stored.size())];
        int found = 0;
        for (Object entry : stored) {
            Chunk chunk = (Chunk) entry;
            long number = number(chunk.getChunkOffset());
            if (number >= 0 && number < arranged.length && chunk.getAddress() >= 0 && arranged[(int) number] == null) {
                if (chunk.getSize() < 0 || chunk.getSize() > file.bytesFrom(chunk.getAddress())) {
                    throw place.truncated();
                }
                arranged[(int) number] = chunk;
                found++;
            }
        }
        if (found < needed) {
            throw place.refuse("its header claims a size of " + extent + ", but parts of it were never written. "
                    + "If the program that wrote it stopped early, resize the dataset to the steps that it has.");
        }
        return arranged;
    }

    /** The number of the chunk with this corner; -1 if it lies outside. */
    private long number(long[] corner) {
        long number = 0;
        for (int d = 0; d < grid.length; d++) {
            if (corner[d] < 0 || corner[d] >= extent.sides().get(d) || corner[d] % chunkSides[d] != 0) {
                return -1;
            }
            number = number * grid[d] + corner[d] / chunkSides[d];
        }
        return number;
    }

    /** jhdf has no public way to a chunk's address; the copy of it in this bundle has this method. */
    private Collection<?> stored(ChunkedDatasetBase dataset) {
        try {
            Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            lookup.setAccessible(true);
            return ((Map<?, ?>) lookup.invoke(dataset)).values();
        } catch (InvocationTargetException e) {
            throw Place.causedBy(
                    e, place.damaged("the index of its chunks cannot be read, or they were never written"));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("jhdf does not list its chunks", e);
        }
    }

    int count() {
        return chunks.length;
    }

    /** Decodes a whole chunk, with its last index fastest. */
    void decode(FileChannel channel, int number, double[] target) throws IOException {
        Chunk chunk = chunks[number];
        ByteBuffer raw = ByteBuffer.allocate(chunk.getSize());
        Payload.fill(channel, base + chunk.getAddress(), raw);
        byte[] bytes = filters.decode(raw, chunkEntries * type.bytes);
        type.decode(ByteBuffer.wrap(bytes).order(order), target, 0, chunkEntries);
    }
}
