package dev.romstack.formats.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * An HDF5 dataset in chunks, each of which is decoded once. A layer is the chunks that hold the same slices. If one
 * layer is too large for memory, all chunks are first written, slice by slice, to a temporary file.
 */
record ChunkedArray(Hdf5Chunks chunks, boolean isRowMajor) implements InnerAxes {
    @Override
    public List<Integer> shape() {
        return (isRowMajor ? chunks.extent : chunks.extent.reversed()).sides();
    }

    @Override
    public Slices slices(Axis axis, DoubleConsumer progress) {
        return innerSlices((axis == Axis.FIRST) == isRowMajor ? 0 : chunks.grid.length - 1, progress);
    }

    @Override
    public Slices innerSlices(int stored, DoubleConsumer progress) {
        Layers direct = new Layers(chunks, stored, Optional.empty());
        Layers layers = direct.width() == 1 || (long) direct.width() * direct.length <= PanelReader.BUDGET
                ? direct
                : new Layers(chunks, stored, Optional.of(chunks.place.read(() -> direct.copy(progress))));
        return first -> new PanelReader(chunks.place, layers, layers.length, layers.count, first);
    }

    private static final class Layers implements PanelReader.Source {
        private final Hdf5Chunks chunks;
        private final int axis;
        private final boolean leading;
        private final Optional<Scratch> copy;
        private final int length;
        private final int count;
        private final int thickness;

        /** The entries of one chunk in one slice. */
        private final int area;

        /** The products of the sides after the axis: of a chunk, and of the grid. */
        private final int innerEntries;

        private final int innerChunks;

        /** The sides of a slice, of a chunk in it, and of the grid of those. */
        private final int[] sides;

        private final int[] tile;
        private final int[] grid;

        Layers(Hdf5Chunks chunks, int axis, Optional<Scratch> copy) {
            this.chunks = chunks;
            this.axis = axis;
            this.leading = axis == 0;
            this.copy = copy;
            length = chunks.extent.sliceLength(chunks.place, axis);
            count = chunks.extent.sides().get(axis);
            thickness = chunks.chunkSides[axis];
            area = chunks.chunkEntries / thickness;
            innerEntries = afterAxis(chunks.chunkSides);
            innerChunks = afterAxis(chunks.grid);
            sides = ofSlice(
                    chunks.extent.sides().stream().mapToInt(side -> side).toArray());
            tile = ofSlice(chunks.chunkSides);
            grid = ofSlice(chunks.grid);
        }

        private int[] ofSlice(int[] all) {
            return all.length == 1
                    ? new int[] {1}
                    : IntStream.range(0, all.length)
                            .filter(d -> d != axis)
                            .map(d -> all[d])
                            .toArray();
        }

        private int afterAxis(int[] all) {
            return IntStream.range(axis + 1, all.length).map(d -> all[d]).reduce(1, (a, b) -> a * b);
        }

        @Override
        public int width() {
            return copy.isPresent() ? Math.max(1, PanelReader.BUDGET / 2 / length) : Math.min(thickness, count);
        }

        Scratch copy(DoubleConsumer progress) throws IOException {
            Scratch scratch = new Scratch(chunks.place, (double) chunks.count() * chunks.chunkEntries);
            double[] stored = new double[chunks.chunkEntries];
            double[] sliced = new double[chunks.chunkEntries];
            try (FileChannel channel = FileChannel.open(chunks.place.file())) {
                for (int number = 0; number < chunks.count(); number++) {
                    progress.accept((double) number / chunks.count());
                    decode(channel, number, stored, sliced);
                    scratch.append(sliced, sliced.length);
                }
            } catch (IOException | RuntimeException e) {
                scratch.close();
                throw e;
            }
            return scratch;
        }

        private void decode(FileChannel channel, int number, double[] stored, double[] sliced) throws IOException {
            chunks.decode(channel, number, leading ? sliced : stored);
            if (leading) {
                return;
            }
            if (innerEntries == 1) {
                Bands.transpose(stored, area, thickness, sliced, 0, area);
                return;
            }
            for (int run = 0; run < chunks.chunkEntries / innerEntries; run++) {
                int to = run % thickness * area + run / thickness * innerEntries;
                System.arraycopy(stored, run * innerEntries, sliced, to, innerEntries);
            }
        }

        @Override
        public void fill(int first, int wanted, double[] panel) throws IOException {
            int layers = (count - 1) / thickness + 1;
            int perLayer = chunks.count() / layers;
            double[] stored = new double[leading || copy.isPresent() ? 0 : chunks.chunkEntries];
            double[] sliced = new double[copy.isPresent() ? area * Math.min(wanted, thickness) : chunks.chunkEntries];
            try (FileChannel channel = FileChannel.open(chunks.place.file())) {
                for (int done = 0, now; done < wanted; done += now) {
                    int layer = (first + done) / thickness;
                    int depth = (first + done) % thickness;
                    now = Math.min(wanted - done, thickness - depth);
                    for (int k = 0; k < perLayer; k++) {
                        int number = (k / innerChunks * layers + layer) * innerChunks + k % innerChunks;
                        if (copy.isPresent()) {
                            copy.get().read(((long) number * thickness + depth) * area, sliced, 0, now * area);
                        } else {
                            decode(channel, number, stored, sliced);
                        }
                        scatter(sliced, k, now, panel, done * length);
                    }
                }
            }
        }

        /** Copies the k-th chunk of a layer into so many slices, in runs along the last index. */
        private void scatter(double[] sliced, int k, int slices, double[] panel, int offset) {
            int last = sides.length - 1;
            int left = k % grid[last] * tile[last];
            int run = Math.min(tile[last], sides[last] - left);
            for (int line = 0; line < area / tile[last]; line++) {
                int start = lineStart(k / grid[last], line);
                for (int j = 0; start >= 0 && j < slices; j++) {
                    System.arraycopy(
                            sliced, j * area + line * tile[last], panel, offset + j * length + start + left, run);
                }
            }
        }

        /** Where in a slice the line starts that a chunk's line is part of; -1 if it overhangs. */
        private int lineStart(int chunkLine, int line) {
            int start = 0;
            int stride = sides[sides.length - 1];
            for (int d = sides.length - 2, outer = chunkLine, inner = line; d >= 0; d--) {
                int index = outer % grid[d] * tile[d] + inner % tile[d];
                if (index >= sides[d]) {
                    return -1;
                }
                start += index * stride;
                stride *= sides[d];
                outer /= grid[d];
                inner /= tile[d];
            }
            return start;
        }
    }
}
