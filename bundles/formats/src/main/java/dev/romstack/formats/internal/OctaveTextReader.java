package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.TextInput;
import dev.romstack.formats.internal.OctaveTextOutline.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.Optional;

/** Reads what Octave's {@code save} writes by default, zipped or not. */
final class OctaveTextReader {
    private final Catalogue catalogue;
    private final OctaveTextOutline outline;

    private OctaveTextReader(Catalogue catalogue, OctaveTextOutline outline) {
        this.catalogue = catalogue;
        this.outline = outline;
    }

    static void list(Catalogue catalogue) throws IOException {
        try (InputStream in = Octave.open(catalogue.file(), 0)) {
            OctaveTextOutline outline = new OctaveTextOutline(catalogue.file(), in);
            OctaveTextReader reader = new OctaveTextReader(catalogue, outline);
            for (Optional<Value> value = outline.next(); value.isPresent(); value = outline.next()) {
                reader.list(value.get(), value.get().name, 0);
            }
        }
    }

    private void list(Value value, String name, int depth) throws IOException {
        String type = value.type();
        if (type.equals(Octave.STRUCT) && depth < Matlab.MAX_NESTING) {
            for (long left = members(value); left > 0; left--) {
                Value field = member();
                list(field, name + "." + field.name, depth + 1);
            }
        } else if (Octave.DENSE.matcher(type).matches()) {
            catalogue.addArray(name, place -> dense(place, value));
        } else {
            catalogue.add(name, place -> decode(place, value));
            for (double left = members(value); left > 0; left--) {
                left += members(member());
            }
        }
    }

    private Value member() throws IOException {
        return outline.next().orElseThrow(catalogue.file()::truncated);
    }

    private long members(Value value) {
        Place place = catalogue.file().at(value.name);
        return switch (value.type()) {
            case "cell" -> extent(place, value).entries();
            case Octave.STRUCT, "struct", "class" -> value.number(place, "length");
            case "function handle" -> value.header.containsKey("length") ? value.number(place, "length") : 0;
            case "lazy_index" -> 1;
            default -> 0;
        };
    }

    private static Extent extent(Place place, Value value) {
        if (!value.dimensions.isEmpty()) {
            return Extent.of(
                    place,
                    Arrays.stream(value.dimensions.split(" +"))
                            .map(side -> Value.whole(place, side))
                            .toList());
        }
        return value.header.containsKey("rows")
                ? Extent.of(place, value.number(place, "rows"), value.number(place, "columns"))
                : Extent.of(place, 1, 1);
    }

    /** A matrix with rows and columns is written row by row, and one with dimensions column by column. */
    private static StoredArray dense(Place place, Value value) {
        Extent extent = extent(place, value);
        requireWords(place, value, extent.entries());
        Payload payload = entry -> new Numbers(place, value, entry);
        return new FlatArray(place, extent, payload, value.dimensions.isEmpty(), false);
    }

    private static Decoded decode(Place place, Value value) throws IOException {
        String type = value.type();
        if (Octave.RANGE.matcher(type).matches()) {
            double[] range = numbers(place, value, 3);
            return Octave.range(place, range[0], range[1], range[2]);
        }
        if (type.equals(Octave.PERMUTATION)) {
            long side = value.number(place, "size");
            requireWords(place, value, side);
            SparseShape.of(place, side, side).requireFits(place, side);
            double[] order = Arrays.stream(numbers(place, value, (int) side))
                    .map(index -> index - 1)
                    .toArray();
            return Octave.permutation(place, order, !"r".equals(value.header.get("orient")));
        }
        boolean diagonal = Octave.DIAGONAL.matcher(type).matches();
        if (!diagonal && !Octave.SPARSE.matcher(type).matches()) {
            throw type.equals(Octave.STRUCT) ? Matlab.nestedTooDeeply(place) : Octave.notAMatrix(place, type);
        }
        SparseShape shape = SparseShape.of(place, value.number(place, "rows"), value.number(place, "columns"));
        long stored = diagonal ? Math.min(shape.rows(), shape.columns()) : value.number(place, "nnz");
        requireWords(place, value, diagonal ? stored : 3 * stored);
        shape.requireFits(place, stored);
        return diagonal
                ? Octave.diagonal(place, shape, numbers(place, value, (int) stored))
                : sparse(place, value, shape, (int) stored);
    }

    private static Decoded sparse(Place place, Value value, SparseShape shape, int stored) throws IOException {
        double[] rows = new double[stored];
        double[] columns = new double[stored];
        double[] values = new double[stored];
        try (Numbers numbers = new Numbers(place, value, 0)) {
            for (int k = 0; k < stored; k++) {
                rows[k] = numbers.next() - 1;
                columns[k] = numbers.next() - 1;
                values[k] = numbers.next();
            }
        }
        return SparseArrays.fromTriplets(place, shape, rows, columns, values);
    }

    private static double[] numbers(Place place, Value value, int count) throws IOException {
        requireWords(place, value, count);
        double[] all = new double[count];
        try (Numbers numbers = new Numbers(place, value, 0)) {
            numbers.read(all, 0, count);
        }
        return all;
    }

    private static void requireWords(Place place, Value value, long count) {
        if (value.words != count) {
            throw place.damaged("its header announces " + count + " numbers, but " + value.words + " follow");
        }
    }

    /** The data of one value, from an entry on. */
    private static final class Numbers implements Payload.Cursor {
        private final Place place;
        private final Reader text;
        private final WordScanner words;
        private long toSkip;

        Numbers(Place place, Value value, long entry) throws IOException {
            this.place = place;
            text = TextInput.reader(Octave.open(place, value.start));
            words = new WordScanner(place, text, value.line);
            toSkip = entry;
        }

        double next() throws IOException {
            for (long left = toSkip + 1; left > 0; left--) {
                if (!words.nextLine() || !words.nextWord()) {
                    throw place.truncated();
                }
            }
            toSkip = 0;
            return words.realNumber();
        }

        @Override
        public void read(double[] target, int offset, int count) throws IOException {
            for (int k = 0; k < count; k++) {
                target[offset + k] = next();
            }
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
