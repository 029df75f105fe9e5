package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.TextInput;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The dataset of every format: names in the file's order, each with a decoder that runs on request. */
final class Catalogue implements Dataset {
    static final int MAX_VARIABLES = 100_000;
    static final int MAX_TEXT_BYTES = 16 << 20;
    private static final int MAX_NAME_LENGTH = 1024;

    /** Decodes one variable. */
    @FunctionalInterface
    interface Decoder {
        Decoded decode(Place place) throws IOException;
    }

    /** Finds one variable for reading in slices. */
    @FunctionalInterface
    interface Locator {
        StoredArray locate(Place place) throws IOException;
    }

    /** Finds the variables of a file. */
    @FunctionalInterface
    interface Lister {
        void list(Catalogue catalogue) throws IOException;
    }

    private final Place file;
    private final Closeable source;
    private final Map<String, Decoder> decoders = new LinkedHashMap<>();
    private final Map<String, Locator> locators = new HashMap<>();
    private final Map<String, Place.Reading<InputStream>> texts = new HashMap<>();
    private Consumer<String> warnings = text -> {};

    private Catalogue(Place file, Closeable source) {
        this.file = file;
        this.source = source;
    }

    /** Lists an open source, which is closed with the dataset, or at once if listing fails. */
    static Dataset of(Place file, Closeable source, Lister lister) {
        Catalogue catalogue = new Catalogue(file, source);
        try {
            return file.read(() -> {
                lister.list(catalogue);
                return catalogue;
            });
        } catch (RuntimeException e) {
            catalogue.close();
            throw e;
        }
    }

    Place file() {
        return file;
    }

    Consumer<String> warnings() {
        return warnings;
    }

    @Override
    public void warnTo(Consumer<String> listener) {
        warnings = listener;
    }

    void add(String name, Decoder decoder) {
        requireShort(file, name);
        requireRoom(file, decoders.size());
        decoders.put(name, decoder);
        locators.remove(name);
    }

    void add(String name, Decoder decoder, Locator locator) {
        add(name, decoder);
        locators.put(name, locator);
    }

    /** Lists a variable that is read in slices even when it is wanted whole. */
    void addArray(String name, Locator locator) {
        add(name, place -> new Decoded.Dense(whole(place, locator.locate(place))), locator);
    }

    static DenseMatrix whole(Place place, StoredArray array) {
        Shape shape =
                Shape.of(place, array.shape().stream().mapToLong(side -> side).toArray());
        DenseMatrix matrix = shape.allocate(place);
        if (shape.entries() == 0) {
            return matrix;
        }
        int dimensions = array.shape().size();
        // The last index of an m x n x 1 array has one slice, in the order of the array's language.
        boolean byRows = dimensions > 2 && array.isRowMajor();
        StoredArray.Axis axis = byRows ? StoredArray.Axis.FIRST : StoredArray.Axis.LAST;
        try (SnapshotSource.Reader reader = array.slices(axis, fraction -> {}).open(0)) {
            if (byRows) {
                DenseMatrix row = new DenseMatrix(shape.columns(), 1);
                for (int i = 0; i < shape.rows(); i++) {
                    reader.read(row);
                    Bands.transpose(row.getData(), 1, shape.columns(), matrix.getData(), i, shape.rows());
                }
            } else {
                int slices = array.shape().get(dimensions - 1);
                reader.read(new DenseMatrix(matrix.getData().length / slices, slices, matrix.getData(), false));
            }
        }
        return matrix;
    }

    /** Lists a variable that is refused only if it is asked for. */
    void addUnreadable(String name, Function<Place, InputException> refusal) {
        add(name, place -> {
            throw refusal.apply(place);
        });
    }

    void addText(String name, Place.Reading<InputStream> opener) {
        texts.put(name, opener);
    }

    static void requireShort(Place file, String name) {
        if (name.length() > MAX_NAME_LENGTH) {
            throw file.at(name).refuse("its name exceeds the limit of " + MAX_NAME_LENGTH + " characters. Shorten it.");
        }
    }

    /** Checks that one more variable may follow those counted so far. */
    static void requireRoom(Place file, int count) {
        if (count >= MAX_VARIABLES) {
            throw file.refuse("it holds more than " + MAX_VARIABLES
                    + " variables and struct fields, which is the limit. Save only those that are needed.");
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(decoders.keySet());
    }

    @Override
    public Matrix matrix(String name) {
        Decoded decoded = decode(name);
        return file.at(name).read(decoded::matrix);
    }

    @Override
    public Coordinates coordinates(String name) {
        Decoded decoded = decode(name);
        return decoded instanceof Decoded.Sparse sparse ? sparse.entries() : Coordinates.of(decoded.matrix());
    }

    @Override
    public StoredArray array(String name, DoubleConsumer progress) {
        Locator locator = locators.get(name);
        Place place = file.at(name);
        return locator == null ? StoredArray.of(matrix(name)) : place.read(() -> locator.locate(place));
    }

    private Decoded decode(String name) {
        Decoder decoder = decoders.get(name);
        if (decoder == null) {
            throw file.refuse("there is no variable " + Place.shown(name) + ". Choose one of: "
                    + Place.shown(String.join(", ", decoders.keySet())) + ".");
        }
        Place place = file.at(name);
        return place.read(() -> decoder.decode(place));
    }

    @Override
    public Optional<String> text(String name) {
        Place place = file.at(name);
        return Optional.ofNullable(texts.get(name)).map(opener -> place.read(() -> decodeText(place, opener)));
    }

    private static String decodeText(Place place, Place.Reading<InputStream> opener) throws IOException {
        try (InputStream stream = opener.run()) {
            byte[] bytes = stream.readNBytes(MAX_TEXT_BYTES + 1);
            if (bytes.length > MAX_TEXT_BYTES) {
                throw place.damaged("this document exceeds the limit of " + (MAX_TEXT_BYTES >> 20) + " MiB");
            }
            StringWriter text = new StringWriter();
            TextInput.reader(new ByteArrayInputStream(bytes)).transferTo(text);
            return text.toString();
        }
    }

    @Override
    public void close() {
        file.run(source::close);
    }
}
