package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the datasets of a plain HDF5 file, or of a netCDF-4 file, which is HDF5 with attributes of set meanings. */
final class Hdf5Reader {
    private static final String BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable";

    /** Precedes the name of a variable that is named like a dimension without being its coordinates. */
    private static final String NOT_COORDINATES = "_nc4_non_coord_";

    private final Hdf5Node root;
    private final Catalogue catalogue;

    /** By address, since that is how a variable refers to its dimensions. */
    private final Map<Long, String> names = new HashMap<>();

    private boolean netCdf;

    private Hdf5Reader(Hdf5Node root, Catalogue catalogue) {
        this.root = root;
        this.catalogue = catalogue;
    }

    static Catalogue list(Hdf5Node root, Catalogue catalogue) {
        Hdf5Reader reader = new Hdf5Reader(root, catalogue);
        reader.netCdf = Stream.of("_NCProperties", "_nc3_strict").anyMatch(root.attributes()::has);
        reader.listGroup(root, "", 0);
        return catalogue;
    }

    private void listGroup(Hdf5Node group, String prefix, int depth) {
        group.members().forEach((own, address) -> {
            Hdf5Node node = group.at(address);
            String name = prefix + (own.startsWith(NOT_COORDINATES) ? own.substring(NOT_COORDINATES.length()) : own);
            if (!node.isGroup()) {
                listLeaf(node, name);
            } else if (OctaveHdf5Reader.isVariable(node)) {
                new OctaveHdf5Reader(catalogue).list(node, name, depth);
            } else if (depth == Matlab.MAX_NESTING) {
                catalogue.addUnreadable(name, Matlab::nestedTooDeeply);
            } else {
                listGroup(node, name + "/", depth + 1);
            }
        });
    }

    private void listLeaf(Hdf5Node node, String name) {
        long address = node.address;
        names.putIfAbsent(address, name);
        Attributes attributes = node.attributes();
        boolean bare = isBareDimension(attributes);
        netCdf |= bare || attributes.has("_Netcdf4Dimid");
        if (!bare && !node.isNamedType()) {
            catalogue.addArray(name, place -> root.file.guarded(place, () -> locate(place, root.at(address))));
        }
    }

    private static boolean isBareDimension(Attributes attributes) {
        return attributes.has("CLASS") && attributes.text("NAME").startsWith(BARE_DIMENSION);
    }

    private StoredArray locate(Place place, Hdf5Node node) {
        Hdf5Dataset dataset = new Hdf5Dataset(place, node, catalogue.warnings());
        Hdf5Attributes attributes = node.attributes();
        Encoding stored = dataset.type.encoding(place);
        boolean floating = dataset.type.isFloating();
        boolean conventional = netCdf || Unpacking.isDeclared(attributes, floating);
        Encoding encoding = conventional ? new Unpacking(place, stored, floating, attributes, netCdf) : stored;
        return dataset.locate(encoding, true)
                .with(conventional, time(attributes, dataset.space.limits().size()));
    }

    private Optional<DescribedArray.Time> time(Hdf5Attributes attributes, int rank) {
        List<List<Long>> scales = attributes.dimensionScales();
        List<TimeDimension.Candidate> candidates = new ArrayList<>();
        for (int d = 0; d < Math.min(rank, scales.size()); d++) {
            for (long address : scales.get(d)) {
                String name = names.get(address);
                if (name != null) {
                    Attributes scale = root.at(address).attributes();
                    candidates.add(new TimeDimension.Candidate(
                            d,
                            isBareDimension(scale) ? Optional.empty() : Optional.of(name),
                            TimeDimension.rank(name.substring(name.lastIndexOf('/') + 1), Optional.of(scale))));
                }
            }
        }
        return TimeDimension.choose(candidates);
    }
}
