package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * An open HDF5 file, laid out as the HDF5 File Format Specification says. Each read is checked against the file's
 * size, and the sum of reads against a budget, since the addresses in a damaged file may lead in circles.
 */
final class Hdf5File {
    /** The address of what was never written. */
    static final long NOWHERE = -1;

    private static final int SMALLEST_USER_BLOCK = 512;
    private static final int LONGEST_SUPERBLOCK = 128;
    private static final int MIN_COST_OF_READ = 64;
    private static final long BASE_BUDGET = 16 << 20;

    /** Sound files are read a few times over at most, even with every small read at its minimum cost. */
    private static final int BUDGET_PER_BYTE = 16;

    /** A structure that contradicts the specification. {@link #guarded} adds the place. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        Fault(String cause) {
            super(cause);
        }
    }

    private final FileChannel channel;
    private final long size;
    private final long base;
    private int addressBytes;
    private int lengthBytes;
    private long root;
    private long budget;

    private Hdf5File(FileChannel channel, long base) throws IOException {
        this.channel = channel;
        this.size = channel.size();
        this.base = base;
    }

    /** The caller closes the channel. */
    static Hdf5File open(Place file, FileChannel channel) throws IOException {
        long start = start(channel).orElseThrow(() -> file.damaged("no HDF5 content follows its header"));
        Hdf5File hdf5 = new Hdf5File(channel, start);
        return hdf5.guarded(file, () -> hdf5.readSuperblock(file));
    }

    /** Where the HDF5 content starts: at once, or after a user block of 512, 1024, 2048, ... bytes. */
    static OptionalLong start(FileChannel channel) throws IOException {
        ByteBuffer signature = StandardCharsets.ISO_8859_1.encode(FileKind.HDF5_SIGNATURE);
        ByteBuffer found = ByteBuffer.allocate(signature.limit());
        long last = channel.size() - signature.limit();
        for (long at = 0; at <= last; at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
            Payload.fill(channel, at, found);
            if (found.equals(signature)) {
                return OptionalLong.of(at);
            }
        }
        return OptionalLong.empty();
    }

    private Hdf5File readSuperblock(Place file) {
        Hdf5Bytes block = readUpTo(0, LONGEST_SUPERBLOCK).skip(FileKind.HDF5_SIGNATURE.length());
        int version = block.u8();
        if (version > 3) {
            throw newer(file, "superblock", version);
        }
        boolean old = version < 2;
        addressBytes = block.skip(old ? 4 : 0).u8();
        lengthBytes = block.u8();
        if (addressBytes < 2 || addressBytes > Long.BYTES || lengthBytes < 2 || lengthBytes > Long.BYTES) {
            throw new Fault("its addresses have " + addressBytes + " bytes, and its lengths " + lengthBytes);
        }
        // The recorded base is out of date if a user block was put in front later.
        long recordedBase = block.skip(old ? 9 + 4 * version : 1).address();
        long end = block.skip(addressBytes).address();
        root = block.skip(old ? addressBytes + lengthBytes : 0).address();
        if (!old) {
            block.verify();
        }
        if (end - recordedBase > size - base) {
            throw file.truncated();
        }
        return this;
    }

    static RuntimeException newer(Place place, String structure, int version) {
        return place.refuse("its HDF5 " + structure + " has version " + version + ", which is unknown. If the file is "
                + "not damaged, convert it with: h5repack --low=0 --high=2 FILE converted.h5");
    }

    /** Runs something that reads the file's structure, with a fresh budget. */
    <T> T guarded(Place place, Place.Reading<T> reading) throws IOException {
        budget = BASE_BUDGET + BUDGET_PER_BYTE * size;
        try {
            return reading.run();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } catch (Fault e) {
            throw Place.causedBy(e, place.damaged("its HDF5 structure cannot be read (" + e.getMessage() + ")"));
        } catch (BufferUnderflowException e) {
            throw Place.causedBy(e, place.damaged("its HDF5 structure cannot be read (a record ends too early)"));
        }
    }

    Hdf5Node root(Place file) {
        return new Hdf5Node(this, file, root);
    }

    Hdf5Bytes read(long address, long length) {
        if (address < 0 || length < 0 || length > Math.min(Shape.MAX_ENTRIES, bytesFrom(address))) {
            throw new Fault("an address lies outside the file");
        }
        budget -= Math.max(length, MIN_COST_OF_READ);
        if (budget < 0) {
            throw new Fault("its addresses lead in circles");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        try {
            Payload.fill(channel, position(address), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Hdf5Bytes(this, bytes);
    }

    /** Reads a record of which only the greatest length is known. */
    Hdf5Bytes readUpTo(long address, long length) {
        return read(address, Math.min(length, bytesFrom(address)));
    }

    /** The bytes of the file from an address on. */
    long bytesFrom(long address) {
        return address < 0 ? 0 : Math.max(0, size - base - address);
    }

    /** Where in the file an address lies. */
    long position(long address) {
        return base + address;
    }

    int addressBytes() {
        return addressBytes;
    }

    int lengthBytes() {
        return lengthBytes;
    }

    long size() {
        return size;
    }
}
