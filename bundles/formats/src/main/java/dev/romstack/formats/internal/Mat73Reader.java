package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads MAT files of version 7.3: HDF5, with attributes that tell what each dataset or group is to MATLAB. */
final class Mat73Reader {
    private static final String CLASS = "MATLAB_class";
    private static final String SPARSE_ROWS = "MATLAB_sparse";
    private static final String EMPTY = "MATLAB_empty";
    private static final Pattern NUMERIC_CLASS = Pattern.compile("|double|single|logical|u?int(8|16|32|64)");

    private final Hdf5File hdf5;
    private final Catalogue catalogue;

    private Mat73Reader(Hdf5File hdf5, Catalogue catalogue) {
        this.hdf5 = hdf5;
        this.catalogue = catalogue;
    }

    static void list(FileKind kind, FileChannel channel, Catalogue catalogue) throws IOException {
        Hdf5File hdf5 = Hdf5File.open(catalogue.file(), channel);
        hdf5.guarded(catalogue.file(), () -> {
            new Mat73Reader(hdf5, catalogue).listVariables(kind);
            return catalogue;
        });
    }

    private void listVariables(FileKind kind) {
        Hdf5Node root = hdf5.root(catalogue.file());
        Map<String, Hdf5Node> variables = new LinkedHashMap<>();
        root.members().forEach((name, address) -> variables.put(name, root.at(address)));
        // The groups #refs# and #subsystem# hold the contents of cells and objects.
        variables.keySet().removeIf(name -> name.startsWith("#"));
        variables.values().removeIf(Hdf5Node::isNamedType);
        if (variables.values().stream().anyMatch(OctaveHdf5Reader::isVariable)) {
            variables.forEach((name, node) -> new OctaveHdf5Reader(catalogue).list(node, name, 0));
            return;
        }
        if (kind == FileKind.HDF5
                && variables.values().stream().allMatch(node -> className(node).isEmpty())) {
            throw kind.refusal(catalogue.file(), "");
        }
        Map<String, String> models = new LinkedHashMap<>();
        variables.forEach((name, node) -> {
            listNode(node, name, 0);
            if (Matlab.isModel(className(node))) {
                models.put(name, className(node));
            }
        });
        Matlab.refuseOnlyModels(catalogue.file(), models, variables.size());
    }

    private void listNode(Hdf5Node node, String name, int depth) {
        Map<String, Long> fields = node.isGroup() && isStruct(node) ? node.members() : Map.of();
        if (fields.isEmpty()) {
            catalogue.add(
                    name,
                    place -> hdf5.guarded(place, () -> decode(place, node)),
                    place -> hdf5.guarded(place, () -> locate(place, node)));
        } else if (depth == Matlab.MAX_NESTING) {
            catalogue.addUnreadable(name, Matlab::nestedTooDeeply);
        } else {
            fields.forEach((field, address) -> listNode(node.at(address), name + "." + field, depth + 1));
        }
    }

    private static boolean isStruct(Hdf5Node group) {
        String className = className(group);
        return !group.attributes().has(SPARSE_ROWS) && (className.isEmpty() || className.equals("struct"));
    }

    private StoredArray locate(Place place, Hdf5Node node) {
        return !node.isGroup() && NUMERIC_CLASS.matcher(className(node)).matches() && number(node, EMPTY) == 0
                ? dataset(place, node).columnMajor()
                : StoredArray.of(decode(place, node).matrix());
    }

    private Decoded decode(Place place, Hdf5Node node) {
        String className = className(node);
        if (!NUMERIC_CLASS.matcher(className).matches()) {
            throw Matlab.object(place, className);
        }
        if (node.isGroup() && node.attributes().has(SPARSE_ROWS)) {
            return sparse(place, node);
        }
        DenseMatrix stored = dataset(place, node).matrix();
        if (number(node, EMPTY) == 0) {
            return new Decoded.Dense(stored);
        }
        // In place of an empty array's entries stand its dimensions.
        Shape shape = Shape.of(
                place,
                Arrays.stream(stored.getData()).limit(64).mapToLong(Math::round).toArray());
        if (shape.entries() != 0) {
            throw place.damaged("a matrix of " + shape + " is marked as empty");
        }
        return new Decoded.Dense(shape.allocate(place));
    }

    private Decoded sparse(Place place, Hdf5Node group) {
        Hdf5Dataset starts = group.member("jc")
                .map(node -> dataset(place, node))
                .filter(pointers -> pointers.space.extent().entries() > 0)
                .orElseThrow(() -> place.damaged("a sparse matrix lacks its column pointers"));
        SparseShape shape = SparseShape.of(
                place, number(group, SPARSE_ROWS), starts.space.extent().entries() - 1);
        SparseArrays arrays = SparseArrays.byColumn(place, shape, part(place, group, "ir"));
        starts.scan(arrays::pointer);
        return arrays.withValues(part(place, group, "data"));
    }

    /** A matrix of zeros has neither indices nor data. */
    private double[] part(Place place, Hdf5Node sparse, String name) {
        return sparse.member(name)
                .map(node -> dataset(place, node).matrix().getData())
                .orElse(new double[0]);
    }

    private Hdf5Dataset dataset(Place place, Hdf5Node node) {
        return new Hdf5Dataset(place, node, catalogue.warnings());
    }

    private static String className(Hdf5Node node) {
        return node.attributes().text(CLASS);
    }

    private static long number(Hdf5Node node, String name) {
        return node.attributes().numbers(name).stream().findFirst().orElse(0.0).longValue();
    }
}
