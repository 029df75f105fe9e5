package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the arrays of an npz file for reading in slices. One that is not deflated is read in place. */
final class NpzSlices {
    private static final int LOCAL_SIGNATURE = 0x04034b50;
    private static final int LOCAL_HEADER_BYTES = 30;
    private static final int BLOCK_BYTES = 1 << 18;

    private final ZipFile zip;
    private final Map<String, Long> starts = new HashMap<>();

    NpzSlices(ZipFile zip) {
        this.zip = zip;
    }

    /** Takes the most bytes that can follow the array's header. */
    StoredArray locate(Place place, ZipEntry entry, NpyHeader header, double available) throws IOException {
        NumberType type = header.numberType(place);
        Extent extent = Extent.of(place, header.dimensions());
        extent.requireStored(place, type, available);
        extent.requireExactly(place, type, entry.getSize() - header.length());
        if (entry.getMethod() == ZipEntry.STORED && starts.isEmpty()) {
            findStarts(place.file());
        }
        Long start = starts.get(entry.getName());
        if (entry.getMethod() != ZipEntry.STORED || start == null) {
            String name = entry.getName();
            Payload payload = new Payload.Packed(
                    () -> reopen(place.file(), name), header.length(), type, header.order(), extent.entries());
            return new FlatArray(place, extent, payload, !header.fortranOrder(), true);
        }
        Payload payload = new Payload.Plain(place.file(), start + header.length(), type, header.order());
        return new InPlace(new FlatArray(place, extent, payload, !header.fortranOrder(), true), start, entry);
    }

    /** {@link ZipFile} does not tell where an entry lies, so this walks the local headers for as long as they adjoin. */
    private void findStarts(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long position = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                byte[] name = entry.getName().getBytes(StandardCharsets.UTF_8);
                ByteBuffer local =
                        ByteBuffer.allocate(LOCAL_HEADER_BYTES + name.length).order(ByteOrder.LITTLE_ENDIAN);
                Payload.fill(channel, position, local);
                if (local.getInt(0) != LOCAL_SIGNATURE
                        || !local.slice(LOCAL_HEADER_BYTES, name.length).equals(ByteBuffer.wrap(name))) {
                    return;
                }
                position += LOCAL_HEADER_BYTES + local.getChar(26) + local.getChar(28);
                starts.put(entry.getName(), position);
                position += entry.getCompressedSize();
            }
        }
    }

    private static InputStream reopen(Path file, String name) throws IOException {
        ZipFile own = NpzReader.zip(file);
        ZipEntry entry = own.getEntry(name);
        if (entry == null) {
            own.close();
            throw new ZipException("it has changed meanwhile");
        }
        return new FilterInputStream(new NpzReader.VerifiedEntry(own, entry)) {
            @Override
            public void close() throws IOException {
                own.close();
            }
        };
    }

    /** An array whose checksum takes a pass of its own, since it is read out of order. */
    private record InPlace(FlatArray array, long start, ZipEntry entry) implements StoredArray {
        @Override
        public List<Integer> shape() {
            return array.shape();
        }

        @Override
        public boolean isRowMajor() {
            return true;
        }

        @Override
        public Slices slices(Axis axis, DoubleConsumer progress) {
            array.place().run(() -> verify(progress));
            return array.slices(axis, progress);
        }

        private void verify(DoubleConsumer progress) throws IOException {
            CRC32 checksum = new CRC32();
            long size = entry.getSize();
            ByteBuffer block = ByteBuffer.allocate((int) Math.min(size, BLOCK_BYTES));
            try (FileChannel channel = FileChannel.open(array.place().file())) {
                for (long done = 0; done < size; done += BLOCK_BYTES) {
                    progress.accept((double) done / size);
                    Payload.fill(channel, start + done, block.clear().limit((int) Math.min(size - done, BLOCK_BYTES)));
                    checksum.update(block);
                }
            }
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException("wrong checksum");
            }
        }
    }
}
