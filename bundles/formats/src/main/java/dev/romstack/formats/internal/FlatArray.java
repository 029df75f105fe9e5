package dev.romstack.formats.internal;

import dev.romstack.api.SnapshotSource;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * An array whose entries are stored in one sequence. Slices along its slowest axis are read as they come, and those
 * along its fastest are gathered.
 *
 * @param storedRowMajor whether the last index runs fastest in the payload
 */
record FlatArray(Place place, Extent extent, Payload payload, boolean storedRowMajor, boolean isRowMajor)
        implements InnerAxes {
    @Override
    public List<Integer> shape() {
        return extent.sides();
    }

    @Override
    public Slices slices(Axis axis, DoubleConsumer progress) {
        int length = extent.sliceLength(place, axis);
        int count = extent.count(axis);
        Slices stored = (axis == Axis.FIRST) == storedRowMajor || length <= 1 || count <= 1
                ? first -> place.read(() -> inOrder(payload.open((long) first * length)))
                : place.read(() -> gathered(length, count, progress));
        Extent slice = extent.slice(axis);
        return storedRowMajor == isRowMajor
                ? stored
                : Reflattening.of(stored, storedRowMajor ? slice.reversed() : slice);
    }

    @Override
    public Slices innerSlices(int dimension, DoubleConsumer progress) {
        int length = extent.sliceLength(place, dimension);
        int outer = (int) extent.between(0, dimension);
        InnerSlices source = new InnerSlices(payload, outer, extent.sides().get(dimension), length / outer);
        return first -> new PanelReader(place, source, length, source.count(), first);
    }

    private Slices gathered(int length, int count, DoubleConsumer progress) throws IOException {
        if (payload instanceof Payload.Plain plain && GatheringReader.suits(plain, length, count)) {
            return first -> new GatheringReader(place, plain, length, count, first);
        }
        return Bands.transpose(place, payload, length, count, progress);
    }

    private SnapshotSource.Reader inOrder(Payload.Cursor cursor) {
        return new SnapshotSource.Reader() {
            @Override
            public void read(DenseMatrix block) {
                place.run(() -> cursor.read(block.getData(), 0, block.numRows() * block.numColumns()));
            }

            @Override
            public void close() {
                place.run(cursor::close);
            }
        };
    }
}
