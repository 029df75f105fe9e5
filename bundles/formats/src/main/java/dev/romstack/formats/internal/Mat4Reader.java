package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads MAT files of version 4: a plain sequence of matrices, each after five integers and its name. */
final class Mat4Reader {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 1024;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> TYPES = List.of(
            NumberType.FLOAT64,
            NumberType.FLOAT32,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private record Header(ByteOrder order, NumberType type, int kind, int rows, int columns, int parts, int nameBytes) {
        /** The first integer's decimal digits give byte order, a zero, number type and kind. */
        static Optional<Header> parse(ByteBuffer bytes) {
            boolean little =
                    Integer.compareUnsigned(bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(0), 1000) < 0;
            bytes.order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int code = bytes.getInt() - (little ? 0 : 1000);
            int rows = bytes.getInt();
            int columns = bytes.getInt();
            int imaginary = bytes.getInt();
            int nameBytes = bytes.getInt();
            boolean known = code >= 0 && code / 10 < TYPES.size() && code % 10 <= SPARSE;
            boolean sized = rows >= 0 && columns >= 0 && nameBytes > 1 && nameBytes <= MAX_NAME_BYTES;
            if (!known || !sized || (imaginary != 0 && imaginary != 1)) {
                return Optional.empty();
            }
            return Optional.of(new Header(
                    bytes.order(), TYPES.get(code / 10), code % 10, rows, columns, 1 + imaginary, nameBytes));
        }
    }

    private Mat4Reader() {}

    static boolean startsVariable(byte[] head) {
        return head.length >= HEADER_BYTES
                && Header.parse(ByteBuffer.wrap(head)).isPresent();
    }

    static void list(FileChannel channel, Catalogue catalogue) throws IOException {
        Place file = catalogue.file();
        long size = channel.size();
        BinaryInput in = new BinaryInput(new FileSlice(channel, 0, size), ByteOrder.LITTLE_ENDIAN);
        for (int count = 0; in.position() < size; count++) {
            Catalogue.requireRoom(file, count);
            Header header = Header.parse(in.bytes(HEADER_BYTES))
                    .orElseThrow(() -> file.damaged("a variable's header is malformed"));
            String name = Mat5Input.untilZero(in.bytes(header.nameBytes));
            long start = in.position();
            double bytes = (double) header.rows * header.columns * header.parts * header.type.bytes;
            new Shape(header.rows, header.columns).requireStored(file.at(name), bytes, (double) (size - start));
            catalogue.add(name, place -> decode(place, header, new FileSlice(channel, start, (long) bytes)));
            in.skipTo(start + (long) bytes);
        }
    }

    private static Decoded decode(Place place, Header header, InputStream data) throws IOException {
        if (header.kind == TEXT) {
            throw place.notNumeric("text");
        }
        if (header.parts == 2 || (header.kind == SPARSE && header.columns == 4)) {
            throw place.complex();
        }
        Shape shape = Shape.of(place, header.rows, header.columns);
        BinaryInput in = new BinaryInput(data, header.order);
        if (header.kind == SPARSE) {
            return sparse(place, shape, header.type, in);
        }
        DenseMatrix matrix = shape.allocate(place);
        in.readColumns(header.type, matrix);
        return new Decoded.Dense(matrix);
    }

    /** A sparse matrix is a table of row, column and value, counting from 1, whose last line gives the size. */
    private static Decoded sparse(Place place, Shape table, NumberType type, BinaryInput in) throws IOException {
        if (table.columns() != 3 || table.rows() == 0) {
            throw place.damaged("the table of a sparse matrix is " + table);
        }
        int stored = table.rows() - 1;
        new SparseShape(table.rows(), table.columns()).requireFits(place, stored);
        double[] rows = in.numbers(type, stored);
        long rowCount = (long) in.numbers(type, 1)[0];
        double[] columns = in.numbers(type, stored);
        long columnCount = (long) in.numbers(type, 1)[0];
        Arrays.setAll(rows, k -> rows[k] - 1);
        Arrays.setAll(columns, k -> columns[k] - 1);
        return SparseArrays.fromTriplets(
                place, SparseShape.of(place, rowCount, columnCount), rows, columns, in.numbers(type, stored));
    }
}
