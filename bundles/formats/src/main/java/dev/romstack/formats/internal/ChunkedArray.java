package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * An HDF5 dataset in chunks, each of which is decoded once. A layer is the chunks that hold the same slices. If one
 * layer is too large for memory, all chunks are first written, slice by slice, to a temporary file.
 */
record ChunkedArray(Hdf5Chunks chunks, boolean isRowMajor) implements StoredArray {
    @Override
    public List<Integer> shape() {
        return (isRowMajor ? chunks.extent : chunks.extent.reversed()).sides();
    }

    @Override
    public Slices slices(Axis axis, DoubleConsumer progress) {
        Axis stored = (axis == Axis.FIRST) == isRowMajor ? Axis.FIRST : Axis.LAST;
        Layers direct = new Layers(chunks, stored, Optional.empty());
        Layers layers = direct.width() == 1 || (long) direct.width() * direct.length <= PanelReader.BUDGET
                ? direct
                : new Layers(chunks, stored, Optional.of(chunks.place.read(() -> direct.copy(progress))));
        return first -> new PanelReader(chunks.place, layers, layers.length, layers.count, first);
    }

    private static final class Layers implements PanelReader.Source {
        private final Hdf5Chunks chunks;
        private final boolean leading;
        private final Optional<Scratch> copy;
        private final int length;
        private final int count;
        private final int thickness;

        /** The entries of one chunk in one slice. */
        private final int area;

        /** The sides of a slice, of a chunk in it, and of the grid of those. */
        private final int[] sides;

        private final int[] tile;
        private final int[] grid;

        Layers(Hdf5Chunks chunks, Axis axis, Optional<Scratch> copy) {
            this.chunks = chunks;
            this.leading = axis == Axis.FIRST;
            this.copy = copy;
            length = chunks.extent.sliceLength(chunks.place, axis);
            count = chunks.extent.count(axis);
            thickness = chunks.chunkSides[leading ? 0 : chunks.grid.length - 1];
            area = chunks.chunkEntries / thickness;
            sides = ofSlice(
                    chunks.extent.sides().stream().mapToInt(side -> side).toArray());
            tile = ofSlice(chunks.chunkSides);
            grid = ofSlice(chunks.grid);
        }

        private int[] ofSlice(int[] all) {
            int start = leading ? 1 : 0;
            return all.length == 1 ? new int[] {1} : Arrays.copyOfRange(all, start, start + all.length - 1);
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
            if (!leading) {
                Bands.transpose(stored, area, thickness, sliced, 0, area);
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
                        int number = leading ? layer * perLayer + k : k * layers + layer;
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
