package dev.romstack.formats.internal;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The attributes of one HDF5 object. Only those that are asked for are decoded. */
final class Hdf5Attributes implements Attributes {
    /** No attribute that matters here is longer. */
    private static final int MOST_VALUES = 1024;

    private record Stored(int flags, Hdf5Bytes type, Hdf5Bytes space, Hdf5Bytes data) {}

    private record Value(Hdf5Type type, long count, Hdf5Bytes data) {
        Hdf5Bytes next() {
            return data.take(type.size);
        }
    }

    private final Hdf5Node owner;
    private final Place place;
    private final Map<String, Stored> stored = new HashMap<>();

    Hdf5Attributes(Hdf5Node owner, Place place) {
        this.owner = owner;
        this.place = place;
    }

    void add(Hdf5Bytes message) {
        int version = message.u8();
        int flags = message.u8();
        long[] lengths = {message.u16(), message.u16(), message.u16()};
        message.skip(version >= 3 ? 1 : 0);
        List<Hdf5Bytes> parts = new ArrayList<>();
        for (long length : lengths) {
            parts.add(message.take(version == 1 ? Hdf5Bytes.padded(length) : length));
        }
        stored.put(parts.get(0).text(), new Stored(version == 1 ? 0 : flags, parts.get(1), parts.get(2), message));
    }

    private Optional<Value> value(String name) {
        return Optional.ofNullable(stored.get(name))
                .map(found -> new Value(
                        new Hdf5Type(owner.resolved(Hdf5Node.DATATYPE, found.type.copy(), (found.flags & 1) != 0)),
                        Hdf5Space.read(
                                        place,
                                        owner.resolved(Hdf5Node.DATASPACE, found.space.copy(), (found.flags & 2) != 0))
                                .extent()
                                .entries(),
                        found.data.copy()))
                .filter(value -> value.count > 0 && value.count <= MOST_VALUES);
    }

    @Override
    public boolean has(String name) {
        return stored.containsKey(name);
    }

    @Override
    public String text(String name) {
        return value(name)
                .filter(value -> value.count == 1 && value.type.isText())
                .map(value -> value.type.isVariable() ? Hdf5Heap.global(owner.file, value.next()) : value.next())
                .map(bytes -> bytes.text().strip())
                .orElse("");
    }

    @Override
    public List<Double> numbers(String name) {
        List<Double> numbers = new ArrayList<>();
        value(name).filter(value -> value.type.isNumber()).ifPresent(value -> {
            Encoding encoding = value.type.encoding(place);
            ByteOrder order = value.type.order();
            while (numbers.size() < value.count) {
                numbers.add(encoding.first(value.next().buffer(order)));
            }
        });
        return numbers;
    }

    @Override
    public boolean isFloating(String name) {
        return value(name).filter(value -> value.type.isFloating()).isPresent();
    }

    /** For each dimension, the addresses of the datasets that are attached to it as scales. */
    List<List<Long>> dimensionScales() {
        List<List<Long>> scales = new ArrayList<>();
        value("DIMENSION_LIST").filter(value -> value.type.isListOfObjects()).ifPresent(value -> {
            while (scales.size() < value.count) {
                Hdf5Bytes references = Hdf5Heap.global(owner.file, value.next());
                List<Long> addresses = new ArrayList<>();
                while (references.remaining() > 0 && addresses.size() < MOST_VALUES) {
                    addresses.add(references.address());
                }
                scales.add(addresses);
            }
        });
        return scales;
    }
}
