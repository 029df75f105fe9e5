package dev.romstack.formats.internal;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import dev.romstack.formats.internal.Hdf5File.Fault;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/** Finds where the entries of an HDF5 dataset lie, so that they can be read after the file's structure is closed. */
final class Hdf5Dataset {
    /** What was never written takes no room in the file, so only these limits keep a false size from being believed. */
    private static final int MAX_UNWRITTEN_ENTRIES = 1 << 20;

    private static final double MIN_WRITTEN_SHARE = 1e-3;
    private static final int SCAN_BLOCK = 1 << 13;

    final Place place;
    final Hdf5Node node;
    final Hdf5Type type;
    final Hdf5Space space;
    private final Consumer<String> warnings;

    Hdf5Dataset(Place place, Hdf5Node node, Consumer<String> warnings) {
        if (node.isLink() || node.isGroup()) {
            throw place.notNumeric(node.isLink() ? "an HDF5 link, which is never followed" : "an HDF5 group");
        }
        this.place = place;
        this.node = node;
        this.warnings = warnings;
        type = new Hdf5Type(node.message(Hdf5Node.DATATYPE).orElseThrow(() -> new Fault("a dataset has no type")));
        space = Hdf5Space.read(
                place, node.message(Hdf5Node.DATASPACE).orElseThrow(() -> new Fault("a dataset has no size")));
    }

    /** With the dimensions reversed, as MATLAB and Octave show them. */
    DescribedArray columnMajor() {
        return locate(type.encoding(place), false);
    }

    /** A matrix as MATLAB and Octave show it. */
    DenseMatrix matrix() {
        return Catalogue.whole(place, columnMajor());
    }

    DescribedArray locate(Encoding encoding, boolean rowMajor) {
        Hdf5Layout layout = Hdf5Layout.of(place, node);
        Extent shown = rowMajor ? space.extent() : space.extent().reversed();
        if (shown.entries() == 0) {
            return new DescribedArray(new FlatArray(place, shown, constant(0), rowMajor, rowMajor), () -> {});
        }
        if (layout instanceof Hdf5Layout.Chunked chunked) {
            Hdf5Chunks chunks = new Hdf5Chunks(this, chunked, encoding);
            String part = chunks.unwritten() + " of its " + chunks.count() + " chunks "
                    + (chunks.unwritten() == 1 ? "was" : "were");
            return new DescribedArray(
                    new ChunkedArray(chunks, rowMajor), chunks.unwritten() == 0 ? () -> {} : warning(part, encoding));
        }
        if (layout instanceof Hdf5Layout.Contiguous piece && piece.address() == Hdf5File.NOWHERE) {
            requireEnoughWritten(0);
            return new DescribedArray(
                    new FlatArray(place, shown, constant(fillValue(encoding)), rowMajor, rowMajor),
                    warning("its values were", encoding));
        }
        return new DescribedArray(
                new FlatArray(place, shown, payload(layout, shown, encoding), rowMajor, rowMajor), () -> {});
    }

    private Payload payload(Hdf5Layout layout, Extent shown, Encoding encoding) {
        if (layout instanceof Hdf5Layout.Contiguous piece) {
            shown.requireStored(place, encoding, (double) node.file.bytesFrom(piece.address()));
            if (piece.length() > 0) {
                shown.requireExactly(place, encoding, piece.length());
            }
            return new Payload.Plain(place.file(), node.file.position(piece.address()), encoding, type.order());
        }
        ByteBuffer compact = ((Hdf5Layout.Compact) layout).data().buffer(type.order());
        shown.requireExactly(place, encoding, compact.remaining());
        byte[] bytes = new byte[compact.remaining()];
        compact.get(bytes);
        return new Payload.Packed(() -> new ByteArrayInputStream(bytes), 0, encoding, type.order(), shown.entries());
    }

    private static Payload constant(double value) {
        return entry -> new Payload.Cursor() {
            @Override
            public void read(double[] target, int offset, int count) {
                Arrays.fill(target, offset, offset + count, value);
            }

            @Override
            public void close() {}
        };
    }

    private Runnable warning(String part, Encoding encoding) {
        double fill = fillValue(encoding);
        String text = place + ": " + part + " never written. What is not there is read as "
                + (Double.isNaN(fill) ? "missing" : "the fill value, " + fill)
                + ". If the program that wrote it stopped early, resize the dataset to the steps that it has.";
        Consumer<String> listener = warnings;
        return () -> listener.accept(text);
    }

    void requireEnoughWritten(double share) {
        if (space.extent().entries() > MAX_UNWRITTEN_ENTRIES && share < MIN_WRITTEN_SHARE) {
            throw place.refuse(
                    "its header claims a size of " + space.extent() + ", but more than 99.9% of it was never "
                            + "written. If the program that wrote it stopped early, resize the dataset to the steps that it has.");
        }
    }

    /** What stands for an entry that was never written. */
    double fillValue(Encoding encoding) {
        Optional<Hdf5Bytes> stored = node.has(Hdf5Node.FILL_VALUE)
                ? node.message(Hdf5Node.FILL_VALUE).filter(Hdf5Dataset::skipToValue)
                : node.message(Hdf5Node.OLD_FILL_VALUE);
        return encoding.first(stored.filter(value -> (int) value.u32() > 0)
                .map(value -> value.take(encoding.bytes()).buffer(type.order()))
                .orElseGet(() -> ByteBuffer.allocate(encoding.bytes())));
    }

    /** Tells whether a value follows. */
    private static boolean skipToValue(Hdf5Bytes message) {
        return message.u8() < 3 ? message.skip(2).u8() != 0 : (message.u8() & 0x20) != 0;
    }

    /** The bytes of a dataset of one short entry, such as a name. */
    Optional<Hdf5Bytes> onlyEntry(int longest) {
        if (space.extent().entries() != 1 || type.size > longest) {
            return Optional.empty();
        }
        Hdf5Layout layout = Hdf5Layout.of(place, node);
        if (layout instanceof Hdf5Layout.Contiguous piece) {
            return Optional.of(node.file.read(piece.address(), type.size));
        }
        return layout instanceof Hdf5Layout.Compact compact
                ? Optional.of(compact.data().take(type.size))
                : Optional.empty();
    }

    /** Passes on the numbers in order; those of a long vector are not kept. */
    void scan(DoubleConsumer consumer) {
        long entries = space.extent().entries();
        boolean leading = space.extent().count(StoredArray.Axis.FIRST) == entries;
        if (entries == 0 || (!leading && space.extent().count(StoredArray.Axis.LAST) != entries)) {
            Arrays.stream(matrix().getData()).forEach(consumer);
            return;
        }
        try (SnapshotSource.Reader reader = locate(type.encoding(place), true)
                .slices(leading ? StoredArray.Axis.FIRST : StoredArray.Axis.LAST, done -> {})
                .open(0)) {
            DenseMatrix block = new DenseMatrix(1, 0);
            for (long left = entries; left > 0; left -= block.numColumns()) {
                int now = (int) Math.min(left, SCAN_BLOCK);
                block = now == block.numColumns() ? block : new DenseMatrix(1, now);
                reader.read(block);
                Arrays.stream(block.getData()).forEach(consumer);
            }
        }
    }
}
