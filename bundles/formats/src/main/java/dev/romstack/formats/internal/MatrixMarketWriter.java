package dev.romstack.formats.internal;

import dev.romstack.api.io.Coordinates;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Writes one Matrix Market file. Numbers have the digits that restore them exactly. */
final class MatrixMarketWriter {
    private static final String SPARSE_BANNER = "%%MatrixMarket matrix coordinate real general\n";

    private MatrixMarketWriter() {}

    static void write(Matrix matrix, Path path) throws IOException {
        try (Writer out = create(path)) {
            String size = matrix.numRows() + " " + matrix.numColumns();
            if (matrix instanceof DenseMatrix dense) {
                out.write("%%MatrixMarket matrix array real general\n" + size + "\n");
                for (double value : dense.getData()) {
                    out.write(value + "\n");
                }
            } else {
                coordinates(SparseArrays.compress(matrix), size, out);
            }
        }
    }

    static void write(Coordinates matrix, Path path) throws IOException {
        try (Writer out = create(path)) {
            out.write(SPARSE_BANNER + matrix.rows() + " " + matrix.columns() + " " + matrix.count() + "\n");
            for (int k = 0; k < matrix.count(); k++) {
                out.write((matrix.row(k) + 1) + " " + (matrix.column(k) + 1) + " " + matrix.value(k) + "\n");
            }
        }
    }

    private static Writer create(Path path) throws IOException {
        return Files.newBufferedWriter(path, StandardCharsets.US_ASCII, StandardOpenOption.CREATE_NEW);
    }

    private static void coordinates(CompColMatrix matrix, String size, Writer out) throws IOException {
        int[] starts = matrix.getColumnPointers();
        int[] rows = matrix.getRowIndices();
        double[] values = matrix.getData();
        out.write(SPARSE_BANNER + size + " " + values.length + "\n");
        for (int column = 0; column < matrix.numColumns(); column++) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                out.write((rows[k] + 1) + " " + (column + 1) + " " + values[k] + "\n");
            }
        }
    }
}
