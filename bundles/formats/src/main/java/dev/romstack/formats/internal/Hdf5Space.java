package dev.romstack.formats.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The sides of an HDF5 dataset or attribute, in HDF5's order.
 *
 * @param limits to which the sides may grow; negative where there is no limit
 */
record Hdf5Space(Extent extent, List<Long> limits) {
    private static final int NULL_SPACE = 2;

    static Hdf5Space read(Place place, Hdf5Bytes message) {
        int version = message.u8();
        if (version < 1 || version > 2) {
            throw Hdf5File.newer(place, "dataspace", version);
        }
        int rank = message.u8();
        boolean limited = (message.u8() & 1) != 0;
        if (message.take(version == 1 ? 5 : 1).u8() == NULL_SPACE && version == 2) {
            return new Hdf5Space(Extent.of(place, 0), List.of(0L));
        }
        List<Long> sides = lengths(message, rank);
        List<Long> limits = limited ? lengths(message, rank) : sides;
        Extent extent = Extent.of(place, sides);
        for (int d = 0; d < rank; d++) {
            if (limits.get(d) >= 0 && limits.get(d) < sides.get(d)) {
                throw place.damaged("its header claims a size of " + extent + ", which exceeds its own maximum");
            }
        }
        return new Hdf5Space(extent, limits);
    }

    private static List<Long> lengths(Hdf5Bytes message, int rank) {
        List<Long> lengths = new ArrayList<>();
        for (int d = 0; d < rank; d++) {
            lengths.add(message.length());
        }
        return lengths;
    }
}
