package dev.romstack.formats.internal;

import dev.romstack.api.Memory;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Decodes a numeric HDF5 dataset of up to two dimensions in the order of storage: HDF5's last dimension, which varies
 * fastest, becomes the rows. That is how MATLAB lays out its matrices.
 */
final class Hdf5Array {
    private final Place place;
    private final DatasetBase dataset;
    private final NumberType type;
    private final ByteOrder order;
    private final Shape shape;

    /** Receives consecutive numbers, from the buffer's position on, and their place in the order of storage. */
    @FunctionalInterface
    private interface Run {
        void accept(ByteBuffer numbers, int offset, int count);
    }

    private Hdf5Array(Place place, DatasetBase dataset) {
        this.place = place;
        this.dataset = dataset;
        DataType stored = storedType(dataset);
        this.type = numberType(place, stored);
        this.order = ((OrderedDataType) stored).getByteOrder();
        long[] sides = dataset.getDimensionsAsLong();
        this.shape = Shape.of(
                place,
                IntStream.range(0, sides.length)
                        .mapToLong(i -> sides[sides.length - 1 - i])
                        .toArray());
    }

    static DenseMatrix read(Place place, Hdf5File file, DatasetBase dataset) throws IOException {
        Hdf5Array array = new Hdf5Array(place, dataset);
        if (array.shape.entries() == 0) {
            return array.shape.allocate(place);
        }
        if (dataset instanceof ChunkedDatasetBase chunked) {
            Hdf5Filters filters = array.checkedFilters(file, chunked);
            DenseMatrix matrix = array.shape.allocate(place);
            array.chunks(chunked, filters, (run, at, count) -> array.type.decode(run, matrix.getData(), at, count));
            return matrix;
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            BinaryInput in = array.contiguous(file, contiguous.getDataAddress());
            DenseMatrix matrix = array.shape.allocate(place);
            in.readColumns(array.type, matrix);
            return matrix;
        }
        return array.compact();
    }

    /** Passes on the numbers in order; those of a long vector are not kept. */
    static void scan(Place place, Hdf5File file, DatasetBase dataset, DoubleConsumer consumer) throws IOException {
        Hdf5Array array = new Hdf5Array(place, dataset);
        if (dataset instanceof ContiguousDataset contiguous) {
            array.contiguous(file, contiguous.getDataAddress()).scan(array.type, array.shape.entries(), consumer);
        } else if (dataset instanceof ChunkedDatasetBase chunked && array.shape.columns() == 1) {
            array.chunks(chunked, array.checkedFilters(file, chunked), (run, at, count) -> {
                double[] numbers = new double[count];
                array.type.decode(run, numbers, 0, count);
                Arrays.stream(numbers).forEach(consumer);
            });
        } else {
            Arrays.stream(read(place, file, dataset).getData()).forEach(consumer);
        }
    }

    static DataType storedType(DatasetBase dataset) {
        DataType declared = dataset.getDataType();
        return declared instanceof EnumDataType booleans ? booleans.getBaseType() : declared;
    }

    static NumberType numberType(Place place, DataType stored) {
        if (stored instanceof CompoundDataType compound && compound.getMembers().size() == 2) {
            throw place.complex();
        }
        Optional<NumberType> type = Optional.empty();
        if (stored instanceof FloatingPoint) {
            type = NumberType.floating(stored.getSize());
        } else if (stored instanceof FixedPoint integer) {
            type = NumberType.integer(stored.getSize(), integer.isSigned());
        }
        return type.orElseThrow(() -> place.notNumeric("an array of text, references or records"));
    }

    private long bytes() {
        return shape.entries() * type.bytes;
    }

    private void requireExactly(long stored) {
        shape.requireStored(place, (double) bytes(), (double) stored);
        if (stored != bytes()) {
            throw place.damaged("there are more data than a matrix of " + shape + " has");
        }
    }

    private DenseMatrix compact() {
        ByteBuffer data = dataset.getDataBuffer().order(order);
        requireExactly(data.remaining());
        DenseMatrix matrix = shape.allocate(place);
        type.decode(data, matrix.getData(), 0, matrix.getData().length);
        return matrix;
    }

    private BinaryInput contiguous(Hdf5File file, long address) throws IOException {
        long declared = dataset.getHeader()
                .getMessageOfType(ContiguousDataLayoutMessage.class)
                .getSize();
        // Early versions of HDF5 do not record the size.
        requireExactly(Math.min(declared > 0 ? declared : bytes(), file.bytesFrom(address)));
        return new BinaryInput(file.stream(address, bytes()), order);
    }

    /** The filters, once the sizes are known to be possible. */
    private Hdf5Filters checkedFilters(Hdf5File file, ChunkedDatasetBase chunked) {
        int[] sides = chunked.getChunkDimensions();
        boolean flat = sides.length == 1;
        int height = sides[sides.length - 1];
        int width = flat ? 1 : sides[0];
        double chunkBytes = (double) height * width * type.bytes;
        Hdf5Filters filters = new Hdf5Filters(place, dataset);
        long stored = chunked.getStorageInBytes();
        double available = (double) Math.min(stored, file.size()) * filters.maxExpansion();
        shape.requireStored(place, Math.max(chunkBytes, (double) bytes()), available);
        if (height <= 0 || width <= 0 || chunkBytes > Shape.MAX_ENTRIES / 2.0) {
            throw place.damaged("it claims chunks of " + height + " x " + width);
        }
        Memory.require(3 * chunkBytes, place + ": a chunk of " + height + " x " + width, "");
        return filters;
    }

    private void chunks(ChunkedDatasetBase chunked, Hdf5Filters filters, Run run) throws IOException {
        int[] sides = chunked.getChunkDimensions();
        boolean flat = sides.length == 1;
        int height = sides[sides.length - 1];
        int width = flat ? 1 : sides[0];
        long used = 0;
        for (int column = 0; column < shape.columns(); column += width) {
            for (int row = 0; row < shape.rows(); row += height) {
                ByteBuffer raw = chunked.getRawChunkBuffer(flat ? new int[] {row} : new int[] {column, row});
                used += raw.remaining();
                ByteBuffer chunk = ByteBuffer.wrap(filters.decode(raw, height * width * type.bytes))
                        .order(order);
                // Chunks at the edges are stored whole and overhang the matrix.
                int count = Math.min(height, shape.rows() - row);
                for (int j = 0; j < Math.min(width, shape.columns() - column); j++) {
                    chunk.position(j * height * type.bytes);
                    run.accept(chunk, row + (column + j) * shape.rows(), count);
                }
            }
        }
        if (used != chunked.getStorageInBytes()) {
            throw place.damaged("there are more data than a matrix of " + shape + " has");
        }
    }
}
