package dev.romstack.formats.internal;

import dev.romstack.api.SnapshotSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Gathers columns from uncompressed rows. Each pass fills the caller's block, and a panel for the blocks that follow.
 * The file is read and not mapped: every pass would fault on its pages anew, which costs more than copying them.
 */
final class GatheringReader implements SnapshotSource.Reader {
    /** Reading through a gap of this size between the pieces of two rows costs less than another system call. */
    private static final int SHORT_GAP_BYTES = 16 << 10;

    /** Up to so many passes over a file cost no more than a transposed copy would, even from disk. */
    private static final int FEW_PASSES = 3;

    /** Narrower pieces of a row cost more in addressing than in copying, and the passes multiply. */
    private static final int MIN_WIDTH = 16;

    /** A disk delivers pieces of this size about as fast as a whole file. */
    private static final int LONG_PIECE_BYTES = 1 << 18;

    private static final int TASK_ROWS = 2048;
    private static final int TILE_ROWS = 64;
    private static final int TILE_COLUMNS = 1024;

    private final Place place;
    private final Payload.Plain plain;
    private final int rows;
    private final int columns;
    private double[] panel = {};

    /** The panel holds the columns from its start up to its end. */
    private int panelStart;

    private int panelEnd;
    private int next;

    /** So many columns of the file from the first on, and where they go. */
    @SuppressWarnings("ArrayRecordComponent") // Written to, never compared.
    private record Target(int first, int count, double[] values, int offset) {}

    GatheringReader(Place place, Payload.Plain plain, int rows, int columns, int first) {
        this.place = place;
        this.plain = plain;
        this.rows = rows;
        this.columns = columns;
        this.next = first;
    }

    /** Whether one pass for each panel is cheap. The heap's limit stands in for the memory that can cache the file. */
    static boolean suits(Payload.Plain plain, int rows, int columns) {
        long width = Math.max(1, PanelReader.BUDGET / rows);
        int bytes = plain.type().bytes();
        boolean cached = (double) rows * columns * bytes < Runtime.getRuntime().maxMemory();
        return width * FEW_PASSES >= columns || width * bytes >= LONG_PIECE_BYTES || (cached && width >= MIN_WIDTH);
    }

    @Override
    public void read(DenseMatrix block) {
        int wanted = block.numColumns();
        if (block.numRows() != rows || wanted > columns - next) {
            throw new IllegalArgumentException("the block does not fit the " + (columns - next) + " columns left");
        }
        int held = Math.max(0, Math.min(wanted, panelEnd - next));
        if (held > 0) {
            System.arraycopy(panel, (next - panelStart) * rows, block.getData(), 0, held * rows);
        }
        if (held < wanted) {
            int ahead = Math.min(PanelReader.BUDGET / rows / wanted * wanted, columns - next - wanted);
            if (panel.length < ahead * rows) {
                panel = new double[ahead * rows];
            }
            Target now = new Target(next + held, wanted - held, block.getData(), held * rows);
            Target later = new Target(next + wanted, ahead, panel, 0);
            place.run(() -> pass(now, later));
            panelStart = later.first;
            panelEnd = later.first + ahead;
        }
        next += wanted;
    }

    private void pass(Target now, Target later) throws IOException {
        try (FileChannel channel = FileChannel.open(plain.file())) {
            IntStream.range(0, (rows - 1) / TASK_ROWS + 1).parallel().forEach(task -> {
                int top = task * TASK_ROWS;
                try {
                    gather(channel, top, Math.min(TASK_ROWS, rows - top), now, later);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private void gather(FileChannel channel, int top, int height, Target now, Target later) throws IOException {
        int width = now.count + later.count;
        // Rows of the tile that lay a power of two apart would evict each other from the cache.
        int stride = Math.min(TILE_COLUMNS, width) | 1;
        double[] tile = new double[Math.min(TILE_ROWS, height) * stride];
        for (int done = 0, high; done < height; done += high) {
            high = Math.min(TILE_ROWS, height - done);
            for (int left = 0, wide; left < width; left += wide) {
                wide = Math.min(TILE_COLUMNS, width - left);
                load(channel, (long) (top + done) * columns + now.first + left, high, wide, tile, stride);
                for (int j = 0; j < wide; j++) {
                    Target target = left + j < now.count ? now : later;
                    int start = target.offset + (now.first + left + j - target.first) * rows + top + done;
                    for (int i = 0; i < high; i++) {
                        target.values[start + i] = tile[j + i * stride];
                    }
                }
            }
        }
    }

    /** Fills the tile with pieces of consecutive rows, the first of which starts at this entry of the array. */
    private void load(FileChannel channel, long corner, int high, int wide, double[] tile, int stride)
            throws IOException {
        int bytes = plain.type().bytes();
        long rowBytes = (long) columns * bytes;
        ByteBuffer block = plain.block();
        int together = rowBytes - (long) wide * bytes <= SHORT_GAP_BYTES ? (int) (block.capacity() / rowBytes) : 1;
        for (int row = 0; row < high; row += together) {
            int count = Math.min(together, high - row);
            block.clear().limit((int) ((count - 1) * rowBytes) + wide * bytes);
            Payload.fill(channel, plain.start() + corner * bytes + row * rowBytes, block);
            for (int i = 0; i < count; i++) {
                plain.type().decode(block.position((int) (i * rowBytes)), tile, (row + i) * stride, wide);
            }
        }
    }

    @Override
    public void close() {
        panel = new double[0];
    }
}
