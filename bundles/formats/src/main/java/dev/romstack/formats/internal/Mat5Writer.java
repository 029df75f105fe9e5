package dev.romstack.formats.internal;

import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Writes an uncompressed MAT v5 file. Documents are left out: their names are no MATLAB names. */
final class Mat5Writer {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,62}");
    private static final int TEXT_BYTES = 116;

    /** Every column costs a pointer, in the file and again in MATLAB: these take 64 and 128 MiB. */
    private static final int MAX_WIDE_COLUMNS = 1 << 24;

    private final Place file;
    private final OutputStream out;

    private Mat5Writer(Place file, OutputStream out) {
        this.file = file;
        this.out = out;
    }

    static void write(Place file, List<Variable> variables, OutputStream out) throws IOException {
        String text = "MATLAB 5.0 MAT-file, written by romstack";
        // After the text: no subsystem data, version 0x0100, little-endian.
        String header = text + " ".repeat(TEXT_BYTES - text.length()) + "\0".repeat(8) + "\0\1IM";
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        Mat5Writer writer = new Mat5Writer(file, out);
        for (Variable variable : variables) {
            writer.add(variable);
        }
    }

    private void add(Variable variable) throws IOException {
        String name = variable.name();
        if (variable instanceof Variable.OfMatrix matrix) {
            if (matrix.value() instanceof DenseMatrix dense) {
                dense(name, new Shape(dense.numRows(), dense.numColumns()), dense.getData());
            } else {
                int width = matrix.value().numColumns();
                sparse(name, SparseArrays.compress(matrix.value()), width, column -> column);
            }
        } else if (variable instanceof Variable.OfCoordinates wide) {
            wide(wide);
        } else if (variable instanceof Variable.OfVector vector) {
            dense(name, new Shape(vector.value().length, 1), vector.value());
        } else if (variable instanceof Variable.OfScalar scalar) {
            dense(name, new Shape(1, 1), scalar.value());
        } else if (variable instanceof Variable.OfComplexArray) {
            throw new IllegalArgumentException(name + " is complex, which only .npz files hold");
        }
    }

    private void dense(String name, Shape shape, double... values) throws IOException {
        header(name, Mat5Input.CLASS_DOUBLE, 0, shape, elementBytes(8L * values.length));
        doubles(values);
    }

    private void wide(Variable.OfCoordinates variable) throws IOException {
        Coordinates entries = variable.value();
        if (entries.columns() > MAX_WIDE_COLUMNS) {
            for (Variable substitute : variable.substitute().get()) {
                add(substitute);
            }
            return;
        }
        long[] used = IntStream.range(0, entries.count())
                .mapToLong(entries::column)
                .sorted()
                .distinct()
                .toArray();
        SparseBuilder narrow = new SparseBuilder(entries.rows(), used.length);
        for (int k = 0; k < entries.count(); k++) {
            narrow.add(entries.row(k), Arrays.binarySearch(used, entries.column(k)), entries.value(k));
        }
        sparse(variable.name(), SparseArrays.compress(narrow.build()), (int) entries.columns(), k -> (int) used[k]);
    }

    /** Writes a matrix of the given width, which has these columns at ascending places and is empty elsewhere. */
    private void sparse(String name, CompColMatrix matrix, int width, IntUnaryOperator places) throws IOException {
        int stored = matrix.getData().length;
        long pointerBytes = 4 * (width + 1L);
        long bytes = elementBytes(4L * stored) + elementBytes(pointerBytes) + elementBytes(8L * stored);
        // MATLAB rejects a sparse matrix without room for one entry.
        header(name, Mat5Input.CLASS_SPARSE, Math.max(1, stored), new Shape(matrix.numRows(), width), bytes);
        ints(Mat5Input.TYPE_INT32, matrix.getRowIndices());
        BinaryOutput.ints(out, Mat5Input.TYPE_INT32, (int) pointerBytes);
        int[] starts = matrix.getColumnPointers();
        int previous = -1;
        for (int column = 0; column < starts.length; column++) {
            int place = column < matrix.numColumns() ? places.applyAsInt(column) : width;
            BinaryOutput.repeat(out, starts[column], (long) place - previous);
            previous = place;
        }
        out.write(new byte[padding(pointerBytes)]);
        doubles(matrix.getData());
    }

    private void header(String name, int arrayClass, int capacity, Shape shape, long dataBytes) throws IOException {
        if (!NAME.matcher(name).matches()) {
            throw file.at(name).refuse("MATLAB does not allow this name. Write an .npz file instead.");
        }
        long bytes = 2 * elementBytes(8) + elementBytes(name.length()) + dataBytes;
        if (bytes > Integer.MAX_VALUE) {
            throw file.at(name)
                    .refuse("it exceeds the 2 GiB that a MAT v5 variable holds. Write an .npz file instead.");
        }
        BinaryOutput.ints(out, Mat5Input.TYPE_MATRIX, (int) bytes);
        ints(Mat5Input.TYPE_UINT32, arrayClass, capacity);
        ints(Mat5Input.TYPE_INT32, shape.rows(), shape.columns());
        BinaryOutput.ints(out, Mat5Input.TYPE_INT8, name.length());
        out.write(name.getBytes(StandardCharsets.US_ASCII));
        out.write(new byte[padding(name.length())]);
    }

    private void ints(int type, int... values) throws IOException {
        BinaryOutput.ints(out, type, 4 * values.length);
        BinaryOutput.ints(out, values);
        out.write(new byte[padding(4L * values.length)]);
    }

    private void doubles(double[] values) throws IOException {
        BinaryOutput.ints(out, Mat5Input.TYPE_DOUBLE, 8 * values.length);
        BinaryOutput.doubles(out, values);
    }

    private static long elementBytes(long dataBytes) {
        return Mat5Input.TAG_BYTES + dataBytes + padding(dataBytes);
    }

    private static int padding(long bytes) {
        return Math.floorMod(-bytes, 8);
    }
}
