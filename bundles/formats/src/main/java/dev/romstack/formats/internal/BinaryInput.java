package dev.romstack.formats.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads numbers in bulk from a stream and counts the bytes. Running out of them is an {@link EOFException}. */
final class BinaryInput implements Closeable {
    private static final int BLOCK_BYTES = 1 << 16;

    /** Rows transposed at a time: enough to fill whole cache lines of the columns. */
    private static final int PANEL_ROWS = 32;

    private final InputStream stream;
    private final ByteOrder order;
    private long position;

    BinaryInput(InputStream stream, ByteOrder order) {
        this.stream = stream;
        this.order = order;
    }

    long position() {
        return position;
    }

    /** The next bytes, in a buffer of this input's byte order. The caller bounds the count. */
    ByteBuffer bytes(int count) throws IOException {
        return ByteBuffer.wrap(array(count)).order(order);
    }

    byte[] array(int count) throws IOException {
        byte[] bytes = new byte[count];
        fill(bytes, count);
        return bytes;
    }

    /** The next bytes, or as many as are left. */
    byte[] upTo(int count) throws IOException {
        byte[] bytes = stream.readNBytes(count);
        position += bytes.length;
        return bytes;
    }

    /** Moves forward to a position, unless it has been passed. */
    void skipTo(long target) throws IOException {
        if (target > position) {
            stream.skipNBytes(target - position);
            position = target;
        }
    }

    /** Whether no byte is left. Reaching its end makes a compressed stream verify its checksum. */
    boolean isExhausted() throws IOException {
        return stream.read() < 0;
    }

    /** Reads to the end, where a compressed stream verifies its checksum. */
    void drain() throws IOException {
        position += stream.transferTo(OutputStream.nullOutputStream());
    }

    double[] numbers(Encoding type, int count) throws IOException {
        double[] numbers = new double[count];
        read(type, numbers, count);
        return numbers;
    }

    /** Passes on numbers without keeping them. */
    void scan(Encoding type, long count, DoubleConsumer consumer) throws IOException {
        double[] block = new double[(int) Math.min(count, BLOCK_BYTES)];
        for (long done = 0; done < count; done += block.length) {
            int now = (int) Math.min(block.length, count - done);
            read(type, block, now);
            for (int k = 0; k < now; k++) {
                consumer.accept(block[k]);
            }
        }
    }

    /** Fills a matrix from entries stored column after column. */
    void readColumns(Encoding type, DenseMatrix target) throws IOException {
        read(type, target.getData(), target.getData().length);
    }

    /** Fills a matrix from entries stored row after row. */
    void readRows(Encoding type, DenseMatrix target) throws IOException {
        int rows = target.numRows();
        int columns = target.numColumns();
        if (rows <= 1 || columns <= 1) {
            readColumns(type, target);
            return;
        }
        double[] data = target.getData();
        int panelRows = Math.min(rows, Math.max(PANEL_ROWS, BLOCK_BYTES / Double.BYTES / columns));
        double[] panel = new double[panelRows * columns];
        for (int first = 0; first < rows; first += panelRows) {
            int height = Math.min(panelRows, rows - first);
            read(type, panel, height * columns);
            for (int column = 0; column < columns; column++) {
                for (int row = 0; row < height; row++) {
                    data[first + row + column * rows] = panel[column + row * columns];
                }
            }
        }
    }

    private void read(Encoding type, double[] target, int count) throws IOException {
        read(type, target, 0, count);
    }

    void read(Encoding type, double[] target, int offset, int count) throws IOException {
        int perBlock = Math.min(count, BLOCK_BYTES / type.bytes());
        byte[] block = new byte[perBlock * type.bytes()];
        ByteBuffer view = ByteBuffer.wrap(block).order(order);
        int done = 0;
        while (done < count) {
            int now = Math.min(perBlock, count - done);
            fill(block, now * type.bytes());
            type.decode(view, target, offset + done, now);
            done += now;
        }
    }

    private void fill(byte[] bytes, int count) throws IOException {
        if (stream.readNBytes(bytes, 0, count) < count) {
            throw new EOFException();
        }
        position += count;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
