package dev.romstack.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/** A temporary file of numbers. It vanishes once it is closed or unreachable, and with the process however that ends. */
final class Scratch implements Closeable {
    private static final int BLOCK = 1 << 15;

    private final FileChannel channel;
    private final ByteBuffer block =
            ByteBuffer.allocateDirect(BLOCK * Double.BYTES).order(ByteOrder.nativeOrder());

    /** Checks that there is room for so many numbers. */
    Scratch(Place place, double entries) throws IOException {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        double free = (double) Files.getFileStore(folder).getUsableSpace();
        if (entries * Double.BYTES > free) {
            throw place.refuse(String.format(
                    Locale.ROOT,
                    "its values are not stored snapshot by snapshot, and sorting them takes %.3g GB in %s, where "
                            + "%.3g GB are free. ROMSTACK_JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another place.",
                    entries * Double.BYTES / 1e9,
                    folder,
                    free / 1e9));
        }
        channel = FileChannel.open(
                Files.createTempFile(folder, "romstack", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    synchronized void append(double[] numbers, int count) throws IOException {
        for (int done = 0, now; done < count; done += now) {
            now = Math.min(BLOCK, count - done);
            block.clear().limit(now * Double.BYTES).asDoubleBuffer().put(numbers, done, now);
            while (block.hasRemaining()) {
                channel.write(block);
            }
        }
    }

    synchronized void read(long entry, double[] target, int offset, int count) throws IOException {
        for (int done = 0, now; done < count; done += now) {
            now = Math.min(BLOCK, count - done);
            Payload.fill(channel, (entry + done) * Double.BYTES, block.clear().limit(now * Double.BYTES));
            block.asDoubleBuffer().get(target, offset + done, now);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
