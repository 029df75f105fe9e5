package dev.romstack.formats.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The entries of an array in the order of storage. Each reader opens the file anew. */
@FunctionalInterface
interface Payload {
    /** Starts at this entry, counting from 0. */
    Cursor open(long entry) throws IOException;

    /** Delivers consecutive entries. */
    interface Cursor extends Closeable {
        void read(double[] target, int offset, int count) throws IOException;
    }

    /** Entries that lie uncompressed in a file, and so can be reached in any order. */
    record Plain(Path file, long start, Encoding type, ByteOrder order) implements Payload {
        private static final int BLOCK_BYTES = 1 << 18;

        /** A direct buffer saves a copy, but is too slow to free for each of thousands of files to have its own. */
        private static final ThreadLocal<ByteBuffer> BLOCK =
                ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BLOCK_BYTES));

        /** This thread's buffer, in the byte order of the file. */
        ByteBuffer block() {
            return BLOCK.get().order(order);
        }

        @Override
        public Cursor open(long entry) throws IOException {
            return open(entry, Long.MAX_VALUE, 0);
        }

        /** Reads entries that lie in runs of this length, whose starts are so many bytes apart. */
        Cursor open(long entry, long run, long stride) throws IOException {
            FileChannel channel = FileChannel.open(file);
            return new Cursor() {
                private long next = entry;

                @Override
                public void read(double[] target, int offset, int count) throws IOException {
                    int perBlock = BLOCK_BYTES / type.bytes();
                    ByteBuffer block = block();
                    for (int done = 0, now; done < count; done += now, next += now) {
                        now = (int) Math.min(Math.min(perBlock, count - done), run - next % run);
                        long position = start + next / run * stride + next % run * type.bytes();
                        fill(channel, position, block.clear().limit(now * type.bytes()));
                        type.decode(block, target, offset + done, now);
                    }
                }

                @Override
                public void close() throws IOException {
                    channel.close();
                }
            };
        }
    }

    /**
     * Entries in a compressed stream, which is read to its end with the last of them so that its checksum is verified.
     *
     * @param start the bytes that precede them in the stream
     */
    record Packed(Place.Reading<InputStream> opener, long start, Encoding type, ByteOrder order, long entries)
            implements Payload {
        @Override
        public Cursor open(long entry) throws IOException {
            BinaryInput in = new BinaryInput(opener.run(), order);
            return new Cursor() {
                private long next = entry;

                @Override
                public void read(double[] target, int offset, int count) throws IOException {
                    in.skipTo(start + next * type.bytes());
                    in.read(type, target, offset, count);
                    next += count;
                    if (next == entries) {
                        in.drain();
                    }
                }

                @Override
                public void close() throws IOException {
                    in.close();
                }
            };
        }
    }

    /** Fills a buffer up to its limit, and rewinds it. */
    static void fill(FileChannel channel, long position, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        buffer.rewind();
    }
}
