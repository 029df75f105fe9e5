package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** Reads what Octave's {@code save -hdf5} writes: a group for each variable, with its {@code type} and {@code value}. */
final class OctaveHdf5Reader {
    private static final String VALUE = "value";
    private static final int LONGEST_TYPE = 64;
    private static final int RANGE_BYTES = 3 * Double.BYTES;

    private final Catalogue catalogue;

    OctaveHdf5Reader(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    static boolean isVariable(Hdf5Node node) {
        return node.isGroup() && node.attributes().has("OCTAVE_NEW_FORMAT");
    }

    void list(Hdf5Node variable, String name, int depth) {
        if (!variable.isGroup()) {
            catalogue.addUnreadable(name, place -> place.damaged("it is no variable of Octave"));
            return;
        }
        String type = type(catalogue.file().at(name), variable);
        Optional<Hdf5Node> fields = type.equals(Octave.STRUCT) ? parts(variable) : Optional.empty();
        if (Octave.DENSE.matcher(type).matches()) {
            catalogue.addArray(name, place -> variable.file.guarded(place, () -> dense(place, variable)));
        } else if (fields.isEmpty()) {
            catalogue.add(name, place -> variable.file.guarded(place, () -> decode(place, variable, type)));
        } else if (depth == Matlab.MAX_NESTING) {
            catalogue.addUnreadable(name, Matlab::nestedTooDeeply);
        } else {
            fields.get().members().forEach((field, at) -> list(variable.at(at), name + "." + field, depth + 1));
        }
    }

    private static Optional<Hdf5Node> parts(Hdf5Node variable) {
        return variable.member(VALUE).filter(Hdf5Node::isGroup);
    }

    private String type(Place place, Hdf5Node variable) {
        return dataset(place, variable.member("type"))
                .filter(dataset -> dataset.type.isText())
                .flatMap(dataset -> dataset.onlyEntry(LONGEST_TYPE))
                .map(Hdf5Bytes::text)
                .orElse("value of no type");
    }

    private StoredArray dense(Place place, Hdf5Node variable) {
        return isEmpty(variable)
                ? StoredArray.of(empty(place, variable).matrix())
                : dataset(place, variable, VALUE).columnMajor();
    }

    private Decoded decode(Place place, Hdf5Node variable, String type) {
        if (Octave.RANGE.matcher(type).matches()) {
            Hdf5Dataset range = dataset(place, variable, VALUE);
            ByteBuffer bytes = range.onlyEntry(RANGE_BYTES)
                    .filter(entry -> range.type.isRecord() && entry.remaining() == RANGE_BYTES)
                    .orElseThrow(() -> place.damaged("a range is not three numbers"))
                    .buffer(ByteOrder.LITTLE_ENDIAN);
            return Octave.range(place, bytes.getDouble(), bytes.getDouble(), bytes.getDouble());
        }
        if (!Octave.SPARSE.matcher(type).matches()) {
            throw Octave.notAMatrix(place, type);
        }
        return parts(variable).map(parts -> sparse(place, parts)).orElseGet(() -> empty(place, variable));
    }

    private Decoded sparse(Place place, Hdf5Node parts) {
        SparseShape shape = SparseShape.of(place, side(place, parts, "nr"), side(place, parts, "nc"));
        SparseArrays arrays = SparseArrays.byColumn(place, shape, numbers(place, parts, "ridx"));
        dataset(place, parts, "cidx").scan(arrays::pointer);
        return arrays.withValues(numbers(place, parts, "data"));
    }

    private static boolean isEmpty(Hdf5Node variable) {
        return variable.attributes().has("OCTAVE_EMPTY_MATRIX");
    }

    /** In place of an empty array's entries stand its dimensions. */
    private Decoded empty(Place place, Hdf5Node variable) {
        Shape shape = Shape.of(
                place,
                Arrays.stream(numbers(place, variable, VALUE))
                        .limit(64)
                        .mapToLong(Math::round)
                        .toArray());
        if (shape.entries() != 0) {
            throw place.damaged("a matrix of " + shape + " has no entries");
        }
        return new Decoded.Dense(shape.allocate(place));
    }

    private long side(Place place, Hdf5Node group, String name) {
        return (long) Arrays.stream(numbers(place, group, name)).findFirst().orElse(-1);
    }

    private double[] numbers(Place place, Hdf5Node group, String name) {
        return dataset(place, group, name).matrix().getData();
    }

    private Hdf5Dataset dataset(Place place, Hdf5Node group, String name) {
        return dataset(place, group.member(name)).orElseThrow(() -> place.damaged("its " + name + " is missing"));
    }

    private Optional<Hdf5Dataset> dataset(Place place, Optional<Hdf5Node> member) {
        return member.filter(node -> node.has(Hdf5Node.LAYOUT))
                .map(node -> new Hdf5Dataset(place, node, catalogue.warnings()));
    }
}
