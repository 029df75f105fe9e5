package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds where the entries of an HDF5 dataset lie, so that they can be read later without jhdf. */
final class Hdf5Slices {
    private Hdf5Slices() {}

    /** Without {@code rowMajor}, the dimensions are reversed, as MATLAB and Octave show them. */
    static StoredArray locate(Place place, Hdf5File file, DatasetBase dataset, boolean rowMajor) throws IOException {
        return file.guarded(place, () -> {
            DataType stored = Hdf5Array.storedType(dataset);
            NumberType type = Hdf5Array.numberType(place, stored);
            ByteOrder order = ((OrderedDataType) stored).getByteOrder();
            Extent extent = Extent.of(place, dataset.getDimensionsAsLong());
            if (dataset instanceof ChunkedDatasetBase chunked && extent.entries() > 0) {
                return new ChunkedArray(new Hdf5Chunks(place, file, chunked, type, order), rowMajor);
            }
            Extent shown = rowMajor ? extent : extent.reversed();
            Payload payload;
            if (dataset instanceof ContiguousDataset contiguous) {
                shown.requireStored(place, type, (double) file.bytesFrom(contiguous.getDataAddress()));
                long start = file.getUserBlockSize() + contiguous.getDataAddress();
                payload = new Payload.Plain(place.file(), start, type, order);
            } else {
                ByteBuffer compact = extent.entries() == 0 ? ByteBuffer.allocate(0) : dataset.getDataBuffer();
                shown.requireExactly(place, type, compact.remaining());
                byte[] bytes = new byte[compact.remaining()];
                compact.get(bytes);
                payload = new Payload.Packed(() -> new ByteArrayInputStream(bytes), 0, type, order, extent.entries());
            }
            return new FlatArray(place, shown, payload, rowMajor, rowMajor);
        });
    }
}
