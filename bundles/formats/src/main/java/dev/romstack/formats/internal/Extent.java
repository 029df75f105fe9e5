package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sides of an array that is streamed, and so may have any number of them and any number of entries. */
record Extent(List<Integer> sides) {
    /** Keeps every position in bytes within a long. */
    private static final double MAX_ENTRIES = 0x1p59;

    /** A scalar gets one side. */
    static Extent of(Place place, List<Long> claimed) {
        double entries = claimed.stream().mapToDouble(side -> Math.max(1, side)).reduce(1, (a, b) -> a * b);
        if (entries > MAX_ENTRIES || claimed.stream().anyMatch(side -> side < 0 || side > Shape.MAX_ENTRIES)) {
            throw place.damaged("its header claims a size of " + text(claimed));
        }
        return new Extent(
                claimed.isEmpty()
                        ? List.of(1)
                        : claimed.stream().map(Long::intValue).toList());
    }

    static Extent of(Place place, long... claimed) {
        return of(place, Arrays.stream(claimed).boxed().toList());
    }

    long entries() {
        return sides.stream().mapToLong(side -> side).reduce(1, (a, b) -> a * b);
    }

    /** The product of the sides from one dimension up to, but without, another. */
    long between(int from, int to) {
        return new Extent(sides.subList(from, to)).entries();
    }

    Extent reversed() {
        List<Integer> reversed = new ArrayList<>(sides);
        Collections.reverse(reversed);
        return new Extent(List.copyOf(reversed));
    }

    /** The number of slices. */
    int count(Axis axis) {
        return sides.get(axis == Axis.FIRST ? 0 : sides.size() - 1);
    }

    /** The extent of one slice. */
    Extent slice(Axis axis) {
        return new Extent(axis == Axis.FIRST ? sides.subList(1, sides.size()) : sides.subList(0, sides.size() - 1));
    }

    /** The entries of one slice, which must fit in an array. */
    int sliceLength(Place place, Axis axis) {
        return sliceLength(place, axis == Axis.FIRST ? 0 : sides.size() - 1);
    }

    /** The same along any dimension, counting from 0. */
    int sliceLength(Place place, int dimension) {
        long length = between(0, dimension) * between(dimension + 1, sides.size());
        if (length > Shape.MAX_ENTRIES) {
            throw place.refuse("one slice of this array of " + this + " exceeds the limit of " + Shape.MAX_ENTRIES
                    + " values. Check which of its dimensions counts the snapshots.");
        }
        return (int) length;
    }

    /** Refuses a header that claims more bytes than can be there. */
    void requireStored(Place place, Encoding type, double available) {
        double claimed = (double) entries() * type.bytes();
        if (claimed > available) {
            throw place.refuse(String.format(
                    Locale.ROOT,
                    "its header claims a size of %s, which takes %.0f bytes, but at most %.0f are there. "
                            + "The file is truncated or damaged: save or copy it again.",
                    this,
                    claimed,
                    available));
        }
    }

    /** Refuses data of any other length than the header implies. */
    void requireExactly(Place place, Encoding type, long stored) {
        requireStored(place, type, (double) stored);
        if (stored != entries() * type.bytes()) {
            throw place.damaged("there are more data than an array of " + this + " has");
        }
    }

    private static String text(List<? extends Number> sides) {
        return Place.shown(sides.stream().map(String::valueOf).collect(Collectors.joining(" x ")));
    }

    @Override
    public String toString() {
        return text(sides);
    }
}
