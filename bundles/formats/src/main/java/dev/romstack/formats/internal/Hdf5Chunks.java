package dev.romstack.formats.internal;

import dev.romstack.api.Memory;
import dev.romstack.formats.internal.Hdf5ChunkIndex.Chunk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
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

    private final Encoding encoding;
    private final ByteOrder order;
    private final Hdf5Filters filters;
    private final boolean filtersEdges;
    private final Map<Long, Chunk> written;
    private final int count;
    private final double fill;
    private final long base;

    Hdf5Chunks(Hdf5Dataset dataset, Hdf5Layout.Chunked layout, Encoding encoding) {
        Hdf5File file = dataset.node.file;
        this.encoding = encoding;
        place = dataset.place;
        order = dataset.type.order();
        extent = dataset.space.extent();
        filters = new Hdf5Filters(place, dataset.node, encoding.bytes(), order);
        filtersEdges = layout.filtersEdges();
        base = file.position(0);
        chunkSides = checkedSides(layout.sides(), dataset.space.limits().size());
        chunkEntries = Arrays.stream(chunkSides).reduce(1, (a, b) -> a * b);
        grid = IntStream.range(0, chunkSides.length)
                .map(d -> (extent.sides().get(d) - 1) / chunkSides[d] + 1)
                .toArray();
        long chunkBytes = (long) chunkEntries * encoding.bytes();
        written = new Hdf5ChunkIndex(file, dataset.space, chunkSides, grid, chunkBytes).read(layout);
        for (Chunk chunk : written.values()) {
            if (chunk.length() < 0 || chunk.length() > Math.min(Shape.MAX_ENTRIES, file.bytesFrom(chunk.address()))) {
                throw place.truncated();
            }
            if ((double) chunkBytes > (double) chunk.length() * filters.maxExpansion(chunk.skipped())) {
                throw filters.wrongLength(chunkBytes);
            }
        }
        long needed = Arrays.stream(grid).asLongStream().reduce(1, (a, b) -> a * b);
        if (written.size() < needed) {
            dataset.requireEnoughWritten((double) written.size() / (double) needed);
        }
        if (needed > Shape.MAX_ENTRIES) {
            throw place.refuse("it has more than " + Shape.MAX_ENTRIES + " chunks. Save it with larger ones.");
        }
        Memory.require(5.0 * chunkEntries * Double.BYTES, place + ": one chunk", "Save it with smaller chunks.");
        count = (int) needed;
        fill = unwritten() == 0 ? 0 : dataset.fillValue(encoding);
    }

    private int[] checkedSides(List<Long> sides, int rank) {
        double bytes = sides.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
        if (rank == 0
                || sides.size() != rank + 1
                || sides.get(rank) != encoding.bytes()
                || sides.stream().anyMatch(side -> side <= 0)) {
            throw place.damaged("it claims chunks of " + Place.shown(sides.toString()));
        }
        if (bytes > Shape.MAX_ENTRIES - Hdf5Filters.MAX_OVERHEAD) {
            throw place.refuse("its chunks exceed the limit of 2 GiB. If the file is not damaged, save it with "
                    + "smaller chunks.");
        }
        return sides.stream().limit(rank).mapToInt(Long::intValue).toArray();
    }

    int count() {
        return count;
    }

    int unwritten() {
        return count - written.size();
    }

    /** Decodes a whole chunk, with its last index fastest. */
    void decode(FileChannel channel, int number, double[] target) throws IOException {
        Chunk chunk = written.get((long) number);
        if (chunk == null) {
            Arrays.fill(target, 0, chunkEntries, fill);
            return;
        }
        byte[] raw = new byte[(int) chunk.length()];
        Payload.fill(channel, base + chunk.address(), ByteBuffer.wrap(raw));
        int skipped = filtersEdges || !overhangs(number) ? chunk.skipped() : ~0;
        byte[] bytes = filters.decode(raw, skipped, chunkEntries * encoding.bytes());
        encoding.decode(ByteBuffer.wrap(bytes).order(order), target, 0, chunkEntries);
    }

    private boolean overhangs(int number) {
        int rest = number;
        for (int d = grid.length - 1; d >= 0; d--) {
            if ((rest % grid[d] + 1L) * chunkSides[d] > extent.sides().get(d)) {
                return true;
            }
            rest /= grid[d];
        }
        return false;
    }
}
