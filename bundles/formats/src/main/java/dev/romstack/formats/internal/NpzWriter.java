package dev.romstack.formats.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Writes what {@code numpy.savez} would: uncompressed arrays, none pickled. Equal variables give equal bytes. */
final class NpzWriter {
    /** Up to this size a sparse matrix is written dense, so that NumPy users get an ordinary array. */
    static final int MAX_DENSIFIED_ENTRIES = 1_000_000;

    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    @FunctionalInterface
    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final ZipOutputStream zip;

    private NpzWriter(ZipOutputStream zip) {
        this.zip = zip;
    }

    static void write(List<Variable> variables, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            NpzWriter writer = new NpzWriter(zip);
            for (Variable variable : variables) {
                writer.add(variable);
            }
        }
    }

    private void add(Variable variable) throws IOException {
        String name = variable.name();
        if (variable instanceof Variable.OfMatrix matrix) {
            matrix(name, matrix.value());
        } else if (variable instanceof Variable.OfCoordinates wide) {
            coordinates(name, wide.value());
        } else if (variable instanceof Variable.OfVector vector) {
            doubles(name, vector.value(), vector.value().length);
        } else if (variable instanceof Variable.OfComplexArray complex) {
            double[] parts = complex.values();
            array(
                    name,
                    NpyHeader.encode("<c16", complex.shape()),
                    8L * parts.length,
                    out -> BinaryOutput.doubles(out, parts));
        } else if (variable instanceof Variable.OfScalar scalar) {
            doubles(name, new double[] {scalar.value()});
        } else if (variable instanceof Variable.OfText text) {
            byte[] bytes = text.value().getBytes(StandardCharsets.UTF_8);
            entry(name, bytes.length, out -> out.write(bytes));
        }
    }

    private void matrix(String name, Matrix matrix) throws IOException {
        int rows = matrix.numRows();
        int columns = matrix.numColumns();
        if (matrix instanceof DenseMatrix dense) {
            doubles(name, dense.getData(), rows, columns);
        } else if ((long) rows * columns <= MAX_DENSIFIED_ENTRIES) {
            DenseMatrix dense = new DenseMatrix(rows, columns);
            Entries.forEach(matrix, dense::set);
            doubles(name, dense.getData(), rows, columns);
        } else {
            CompColMatrix sparse = SparseArrays.compress(matrix);
            format(name, "csc");
            ints(name + ".shape", rows, columns);
            doubles(name + ".data", sparse.getData(), sparse.getData().length);
            ints(name + ".indices", sparse.getRowIndices());
            ints(name + ".indptr", sparse.getColumnPointers());
        }
    }

    private void coordinates(String name, Coordinates matrix) throws IOException {
        if ((double) matrix.rows() * (double) matrix.columns() <= MAX_DENSIFIED_ENTRIES) {
            DenseMatrix dense = new DenseMatrix(matrix.rows(), (int) matrix.columns());
            for (int k = 0; k < matrix.count(); k++) {
                dense.add(matrix.row(k), (int) matrix.column(k), matrix.value(k));
            }
            matrix(name, dense);
            return;
        }
        double[] values =
                IntStream.range(0, matrix.count()).mapToDouble(matrix::value).toArray();
        format(name, "coo");
        longs(name + ".shape", 2, side -> side == 0 ? matrix.rows() : matrix.columns());
        doubles(name + ".data", values, values.length);
        longs(name + ".row", values.length, matrix::row);
        longs(name + ".col", values.length, matrix::column);
    }

    private void format(String name, String word) throws IOException {
        int[] letters = word.codePoints().toArray();
        array(name + ".format", NpyHeader.encode("<U3"), 4L * letters.length, out -> BinaryOutput.ints(out, letters));
    }

    private void longs(String name, int count, IntToLongFunction values) throws IOException {
        array(name, NpyHeader.encode("<i8", count), 8L * count, out -> BinaryOutput.longs(out, count, values));
    }

    private void doubles(String name, double[] values, int... shape) throws IOException {
        array(name, NpyHeader.encode("<f8", shape), 8L * values.length, out -> BinaryOutput.doubles(out, values));
    }

    private void ints(String name, int... values) throws IOException {
        array(name, NpyHeader.encode("<i4", values.length), 4L * values.length, out -> BinaryOutput.ints(out, values));
    }

    private void array(String name, byte[] header, long dataBytes, Content data) throws IOException {
        entry(name + ".npy", header.length + dataBytes, out -> {
            out.write(header);
            data.writeTo(out);
        });
    }

    /** A stored entry's checksum precedes its content, which is therefore produced twice. */
    private void entry(String name, long size, Content content) throws IOException {
        CRC32 checksum = new CRC32();
        content.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(size);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(FIXED_TIME);
        zip.putNextEntry(entry);
        content.writeTo(zip);
        zip.closeEntry();
    }
}
