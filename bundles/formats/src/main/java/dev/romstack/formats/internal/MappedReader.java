package dev.romstack.formats.internal;

import dev.romstack.api.SnapshotSource;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Gathers columns from uncompressed rows. Each pass fills the caller's block, and a panel for the blocks that follow.
 * Mapping the file is much faster than a system call for every piece of a row, and unmapping each window at once keeps
 * it out of the resident memory.
 */
final class MappedReader implements SnapshotSource.Reader {
    private static final int WINDOW_BYTES = 16 << 20;

    /** Up to so many passes over a file cost no more than a transposed copy would, even from disk. */
    private static final int FEW_PASSES = 3;

    /** Narrower pieces of a row cost more in addressing than in copying, and the passes multiply. */
    private static final int MIN_WIDTH = 16;

    /** A disk delivers pieces of this size about as fast as a whole file. */
    private static final int LONG_PIECE_BYTES = 1 << 18;

    private static final int TILE_ROWS = 64;
    private static final int TILE_COLUMNS = 128;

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

    MappedReader(Place place, Payload.Plain plain, int rows, int columns, int first) {
        this.place = place;
        this.plain = plain;
        this.rows = rows;
        this.columns = columns;
        this.next = first;
    }

    /** Whether one pass for each panel is cheap. The heap's limit stands in for the memory that can cache the file. */
    static boolean suits(Payload.Plain plain, int rows, int columns) {
        long width = Math.max(1, PanelReader.BUDGET / rows);
        int bytes = plain.type().bytes;
        boolean cached = (double) rows * columns * bytes < Runtime.getRuntime().maxMemory();
        return Unmapper.isAvailable()
                && (width * FEW_PASSES >= columns
                        || width * bytes >= LONG_PIECE_BYTES
                        || (cached && width >= MIN_WIDTH));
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
        long rowBytes = (long) columns * plain.type().bytes;
        int height = (int) Math.max(1, WINDOW_BYTES / rowBytes);
        try (FileChannel channel = FileChannel.open(plain.file())) {
            if (channel.size() < plain.start() + rows * rowBytes) {
                throw new EOFException();
            }
            IntStream.range(0, (rows - 1) / height + 1).parallel().forEach(window -> {
                int top = window * height;
                gather(channel, top, Math.min(height, rows - top), now, later);
            });
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void gather(FileChannel channel, int top, int height, Target now, Target later) {
        int bytes = plain.type().bytes;
        MappedByteBuffer window;
        try {
            window = channel.map(
                    FileChannel.MapMode.READ_ONLY,
                    plain.start() + ((long) top * columns + now.first) * bytes,
                    ((height - 1L) * columns + now.count + later.count) * bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            window.order(plain.order());
            double[] tile = new double[TILE_ROWS * TILE_COLUMNS];
            for (int row = 0; row < height; row += TILE_ROWS) {
                int high = Math.min(TILE_ROWS, height - row);
                copy(window, row * columns, top + row, high, now, tile);
                copy(window, row * columns + now.count, top + row, high, later, tile);
            }
        } finally {
            Unmapper.unmap(window);
        }
    }

    /** Copies so many rows, the first of which starts at this entry of the window. */
    private void copy(ByteBuffer window, int corner, int row, int high, Target target, double[] tile) {
        NumberType type = plain.type();
        for (int column = 0; column < target.count; column += TILE_COLUMNS) {
            int wide = Math.min(TILE_COLUMNS, target.count - column);
            for (int i = 0; i < high; i++) {
                type.decode(window.position((corner + i * columns + column) * type.bytes), tile, i * wide, wide);
            }
            Bands.transpose(tile, high, wide, target.values, target.offset + column * rows + row, rows);
        }
    }

    @Override
    public void close() {
        panel = new double[0];
    }
}
