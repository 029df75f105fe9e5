package dev.romstack.formats.internal;

import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Writes an uncompressed MAT v5 file. Documents are left out: their names are no MATLAB names. */
final class Mat5Writer {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,62}");
    private static final int TEXT_BYTES = 116;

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
                sparse(name, SparseArrays.compress(matrix.value()));
            }
        } else if (variable instanceof Variable.OfVector vector) {
            dense(name, new Shape(vector.value().length, 1), vector.value());
        } else if (variable instanceof Variable.OfScalar scalar) {
            dense(name, new Shape(1, 1), scalar.value());
        }
    }

    private void dense(String name, Shape shape, double... values) throws IOException {
        header(name, Mat5Input.CLASS_DOUBLE, 0, shape, elementBytes(8L * values.length));
        doubles(values);
    }

    private void sparse(String name, CompColMatrix matrix) throws IOException {
        int stored = matrix.getData().length;
        int[] starts = matrix.getColumnPointers();
        long bytes = elementBytes(4L * stored) + elementBytes(4L * starts.length) + elementBytes(8L * stored);
        // MATLAB rejects a sparse matrix without room for one entry.
        header(
                name,
                Mat5Input.CLASS_SPARSE,
                Math.max(1, stored),
                new Shape(matrix.numRows(), matrix.numColumns()),
                bytes);
        ints(Mat5Input.TYPE_INT32, matrix.getRowIndices());
        ints(Mat5Input.TYPE_INT32, starts);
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
