package dev.romstack.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.util.stream.IntStream;

/**
 * Gathers columns from uncompressed rows. Mapping the file is much faster than a system call for every piece of a row,
 * and unmapping each window at once keeps it out of the resident memory.
 */
final class MappedPanels implements PanelReader.Source {
    private static final int WINDOW_BYTES = 16 << 20;

    /** Up to so many passes over a file cost no more than a transposed copy would, even from disk. */
    private static final int FEW_PASSES = 3;

    /** Narrower pieces of a row cost more in addressing than in copying, and the passes multiply. */
    private static final int MIN_WIDTH = 16;

    /** A disk delivers pieces of this size about as fast as a whole file. */
    private static final int LONG_PIECE_BYTES = 1 << 18;

    private static final int TILE_ROWS = 64;
    private static final int TILE_COLUMNS = 128;

    private final Payload.Plain plain;
    private final int rows;
    private final int columns;

    MappedPanels(Payload.Plain plain, int rows, int columns) {
        this.plain = plain;
        this.rows = rows;
        this.columns = columns;
    }

    /** Whether one pass for each panel is cheap. The heap's limit stands in for the memory that can cache the file. */
    static boolean suits(Payload.Plain plain, int rows, int columns) {
        int width = new MappedPanels(plain, rows, columns).width();
        boolean cached = (double) rows * columns * plain.type().bytes
                < Runtime.getRuntime().maxMemory();
        return Unmapper.isAvailable()
                && ((long) width * FEW_PASSES >= columns
                        || (long) width * plain.type().bytes >= LONG_PIECE_BYTES
                        || (cached && width >= MIN_WIDTH));
    }

    /** Panels of equal width need the least memory for their number. */
    @Override
    public int width() {
        int widest = Math.max(1, PanelReader.BUDGET / rows);
        int passes = (columns - 1) / widest + 1;
        return (columns - 1) / passes + 1;
    }

    @Override
    public void fill(int first, int count, double[] panel) throws IOException {
        long rowBytes = (long) columns * plain.type().bytes;
        int height = (int) Math.max(1, WINDOW_BYTES / rowBytes);
        try (FileChannel channel = FileChannel.open(plain.file())) {
            if (channel.size() < plain.start() + rows * rowBytes) {
                throw new EOFException();
            }
            IntStream.range(0, (rows - 1) / height + 1).parallel().forEach(window -> {
                int top = window * height;
                gather(channel, top, Math.min(height, rows - top), first, count, panel);
            });
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void gather(FileChannel channel, int top, int height, int first, int count, double[] panel) {
        int bytes = plain.type().bytes;
        MappedByteBuffer window;
        try {
            window = channel.map(
                    FileChannel.MapMode.READ_ONLY,
                    plain.start() + ((long) top * columns + first) * bytes,
                    ((height - 1L) * columns + count) * bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            window.order(plain.order());
            double[] tile = new double[TILE_ROWS * TILE_COLUMNS];
            for (int row = 0; row < height; row += TILE_ROWS) {
                int high = Math.min(TILE_ROWS, height - row);
                for (int column = 0; column < count; column += TILE_COLUMNS) {
                    int wide = Math.min(TILE_COLUMNS, count - column);
                    decode(window, row * columns + column, high, wide, tile);
                    Bands.transpose(tile, high, wide, panel, column * rows + top + row, rows);
                }
            }
        } finally {
            Unmapper.unmap(window);
        }
    }

    private void decode(ByteBuffer window, int corner, int high, int wide, double[] tile) {
        NumberType type = plain.type();
        for (int i = 0; i < high; i++) {
            type.decode(window.position((corner + i * columns) * type.bytes), tile, i * wide, wide);
        }
    }
}
