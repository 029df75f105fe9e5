package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.DenseMatrix;

/** What Octave's text, binary and HDF5 formats share: the names of its types, and the values that it stores in brief. */
final class Octave {
    /** Real arrays that are stored entry by entry. */
    static final Pattern DENSE = Pattern.compile("((float|bool|u?int(8|16|32|64)) )?(scalar|matrix)|bool|null_matrix");

    static final Pattern SPARSE = Pattern.compile("sparse (bool )?matrix");
    static final Pattern DIAGONAL = Pattern.compile("(float )?diagonal matrix");
    static final Pattern RANGE = Pattern.compile("(double_)?range");
    static final String PERMUTATION = "permutation matrix";
    static final String STRUCT = "scalar struct";

    /** Octave's own allowance for a limit that rounding keeps a range from reaching. */
    private static final double RANGE_TOLERANCE = 3 * Math.ulp(1.0);

    private Octave() {}

    /** The content of a file, unzipped, from this byte on. */
    static InputStream open(Place file, long start) throws IOException {
        InputStream bytes = Files.newInputStream(file.file());
        try {
            InputStream content = TextInput.unzipped(bytes);
            content.skipNBytes(start);
            return content;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    static InputException notAMatrix(Place place, String type) {
        if (type.contains("complex")) {
            return place.complex();
        }
        if (type.equals("class")) {
            return place.refuse("it is an Octave object, which cannot be read. If it is a model, save its matrices: "
                    + "[A, B, C, D, E, Ts] = dssdata(" + Place.shown(place.variable())
                    + "); save model.mat A B C D E Ts");
        }
        return place.notNumeric(type.endsWith("string") ? "text" : "an Octave " + Place.shown(type));
    }

    /** base:step:limit, as a row. Up to version 6, a step of 0 comes with the length in place of the limit. */
    static Decoded range(Place place, double base, double limit, double step) {
        double count = step == 0 ? limit : Math.floor((limit - base + step) / step * (1 + RANGE_TOLERANCE));
        DenseMatrix row = Shape.of(place, 1, (long) Math.max(0, count)).allocate(place);
        double[] values = row.getData();
        for (int i = 0; i < values.length; i++) {
            double value = base + i * step;
            values[i] = step > 0 ? Math.min(value, limit) : step < 0 ? Math.max(value, limit) : value;
        }
        return new Decoded.Dense(row);
    }

    /** Takes the row of the 1 in each column, or else its column in each row, counting from 0. */
    static Decoded permutation(Place place, double[] order, boolean ofColumns) {
        if (Arrays.stream(order).distinct().count() != order.length) {
            throw place.damaged("an index appears twice in a permutation");
        }
        double[] lines = new double[order.length];
        double[] ones = new double[order.length];
        Arrays.setAll(lines, k -> k);
        Arrays.fill(ones, 1);
        SparseShape shape = SparseShape.of(place, order.length, order.length);
        return SparseArrays.fromTriplets(place, shape, ofColumns ? order : lines, ofColumns ? lines : order, ones);
    }

    /** The caller has checked that the values fit. */
    static Decoded diagonal(Place place, SparseShape shape, double[] values) {
        Coordinates entries = new Coordinates(shape.rows(), shape.columns());
        for (int i = 0; i < values.length; i++) {
            entries.add(i, i, values[i]);
        }
        return new Decoded.Sparse(place, entries);
    }
}
