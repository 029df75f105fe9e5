package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The columns of a matrix that can only be read row by row. One pass writes bands of rows to a temporary file, each
 * column by column, so that a panel of columns is one piece of every band.
 */
final class Bands implements PanelReader.Source {
    /** Entries read between two reports of progress. */
    private static final int STEP = 1 << 18;

    private static final int TILE_ROWS = 64;

    private final Scratch scratch;
    private final int rows;
    private final int columns;
    private final int height;

    private Bands(Scratch scratch, int rows, int columns, int height) {
        this.scratch = scratch;
        this.rows = rows;
        this.columns = columns;
        this.height = height;
    }

    static StoredArray.Slices transpose(Place place, Payload payload, int rows, int columns, DoubleConsumer progress)
            throws IOException {
        int height = Math.max(1, Math.min(rows, PanelReader.BUDGET / 2 / columns));
        try (Payload.Cursor cursor = payload.open(0)) {
            if (height == rows) {
                DenseMatrix whole = new DenseMatrix(rows, columns);
                readBand(cursor, rows, columns, whole.getData(), done -> progress.accept(done / rows));
                return StoredArray.of(whole).slices(StoredArray.Axis.LAST, progress);
            }
            Bands bands = new Bands(new Scratch(place, (double) rows * columns), rows, columns, height);
            try {
                bands.write(cursor, progress);
            } catch (IOException | RuntimeException e) {
                bands.scratch.close();
                throw e;
            }
            return first -> new PanelReader(place, bands, rows, columns, first);
        }
    }

    private void write(Payload.Cursor cursor, DoubleConsumer progress) throws IOException {
        double[] band = new double[height * columns];
        for (int top = 0, high; top < rows; top += high) {
            int above = top;
            high = Math.min(height, rows - top);
            readBand(cursor, high, columns, band, done -> progress.accept((above + done) / rows));
            scratch.append(band, high * columns);
        }
    }

    private static void readBand(Payload.Cursor cursor, int high, int columns, double[] band, DoubleConsumer rowsDone)
            throws IOException {
        int step = Math.max(1, Math.min(high, STEP / columns));
        double[] stored = new double[step * columns];
        for (int row = 0, now; row < high; row += now) {
            rowsDone.accept(row);
            now = Math.min(step, high - row);
            cursor.read(stored, 0, now * columns);
            transpose(stored, now, columns, band, row, high);
        }
    }

    /** Copies a matrix that is stored row by row into columns that start at the offset and lie a stride apart. */
    static void transpose(double[] source, int rows, int columns, double[] target, int offset, int stride) {
        for (int top = 0; top < rows; top += TILE_ROWS) {
            int bottom = Math.min(rows, top + TILE_ROWS);
            for (int column = 0; column < columns; column++) {
                int start = offset + column * stride;
                for (int row = top, from = top * columns + column; row < bottom; row++, from += columns) {
                    target[start + row] = source[from];
                }
            }
        }
    }

    @Override
    public int width() {
        return Math.max(1, PanelReader.BUDGET / 2 / rows);
    }

    @Override
    public void fill(int first, int count, double[] panel) throws IOException {
        double[] piece = new double[count * height];
        for (int top = 0, high; top < rows; top += high) {
            high = Math.min(height, rows - top);
            scratch.read((long) top * columns + (long) first * high, piece, 0, count * high);
            for (int column = 0; column < count; column++) {
                System.arraycopy(piece, column * high, panel, column * rows + top, high);
            }
        }
    }
}
