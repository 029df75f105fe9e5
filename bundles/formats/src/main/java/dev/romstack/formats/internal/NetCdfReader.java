package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import dev.romstack.formats.internal.NetCdfHeader.Dimension;
import dev.romstack.formats.internal.NetCdfHeader.Variable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads classic netCDF files. The variables that can grow take turns: a record holds one slice of each. */
final class NetCdfReader {
    private final NetCdfHeader header;
    private final long size;
    private final long recordBytes;
    private final long records;

    private NetCdfReader(Place file) throws IOException {
        header = NetCdfHeader.read(file);
        size = Files.size(file.file());
        List<Variable> growing =
                header.variables.values().stream().filter(Variable::hasRecords).toList();
        // A record of a single variable has no padding.
        recordBytes = (long) growing.stream()
                .mapToLong(variable -> extent(file, variable, 1).entries() * variable.type().bytes)
                .mapToDouble(bytes -> (double) (growing.size() == 1 ? bytes : NetCdfHeader.padded(bytes)))
                .sum();
        records = header.records != -1 || growing.isEmpty()
                ? header.records
                : (size - growing.get(0).start()) / Math.max(1, recordBytes);
    }

    static void list(Catalogue catalogue) throws IOException {
        NetCdfReader reader = new NetCdfReader(catalogue.file());
        reader.header.variables.forEach(
                (name, variable) -> catalogue.addArray(name, place -> reader.locate(place, variable)));
    }

    private static Extent extent(Place place, Variable variable, long records) {
        return Extent.of(
                place,
                variable.dimensions().stream()
                        .map(dimension -> dimension.length() == 0 ? records : dimension.length())
                        .toList());
    }

    private StoredArray locate(Place place, Variable variable) {
        if (variable.isText()) {
            throw place.notNumeric("text");
        }
        if (variable.dimensions().stream().skip(1).anyMatch(dimension -> dimension.length() == 0)) {
            throw place.damaged("a dimension that can grow is not the first");
        }
        Extent extent = extent(place, variable, records);
        NumberType type = variable.type();
        long slice = extent(place, variable, 1).entries();
        double before = variable.hasRecords() ? (double) (records - 1) * (double) recordBytes : 0;
        double end = (double) variable.start() + before + (double) slice * type.bytes;
        if (extent.entries() > 0 && (variable.start() < 0 || end > (double) size)) {
            throw place.truncated();
        }
        Encoding encoding = new Unpacking(place, type, NetCdfHeader.isFloating(type), variable.attributes(), true);
        Payload.Plain first = new Payload.Plain(place.file(), variable.start(), encoding, ByteOrder.BIG_ENDIAN);
        Payload payload = variable.hasRecords() ? entry -> first.open(entry, slice, recordBytes) : first;
        return new DescribedArray(new FlatArray(place, extent, payload, true, true), () -> {}, true, time(variable));
    }

    private Optional<DescribedArray.Time> time(Variable variable) {
        return TimeDimension.choose(IntStream.range(0, variable.dimensions().size())
                .mapToObj(d -> {
                    Dimension dimension = variable.dimensions().get(d);
                    Optional<Variable> coordinates = Optional.ofNullable(header.variables.get(dimension.name()))
                            .filter(other -> other.dimensions().equals(List.of(dimension)) && !other.equals(variable));
                    return new TimeDimension.Candidate(
                            d,
                            coordinates.map(other -> dimension.name()),
                            TimeDimension.rank(dimension.name(), coordinates.map(Variable::attributes)));
                })
                .toList());
    }
}
