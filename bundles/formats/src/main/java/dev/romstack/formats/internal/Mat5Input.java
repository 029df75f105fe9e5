package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Parses the tagged elements of one variable in a MAT v5 file. No element may reach past the one that holds it. */
final class Mat5Input {
    static final int TYPE_INT8 = 1;
    static final int TYPE_INT32 = 5;
    static final int TYPE_UINT32 = 6;
    static final int TYPE_DOUBLE = 9;
    static final int TYPE_MATRIX = 14;
    static final int TYPE_COMPRESSED = 15;

    static final int CLASS_CELL = 1;
    static final int CLASS_STRUCT = 2;
    static final int CLASS_OBJECT = 3;
    static final int CLASS_CHAR = 4;
    static final int CLASS_SPARSE = 5;
    static final int CLASS_DOUBLE = 6;
    static final int CLASS_UINT64 = 15;
    static final int CLASS_FUNCTION = 16;
    static final int CLASS_OPAQUE = 17;

    static final int TAG_BYTES = 8;

    private static final int FLAG_COMPLEX = 0x800;
    private static final int FLAG_LOGICAL = 0x200;
    private static final int MAX_DESCRIPTOR_BYTES = 1 << 10;
    private static final int MAX_WALKED_DEPTH = 256;
    private static final int MAX_FIELD_NAME_BYTES = 8 << 20;

    /**
     * What precedes an array's data.
     *
     * @param className of an object, else empty
     * @param end the position after the array
     */
    record Header(int flags, List<Long> dimensions, String name, String className, long end) {
        int arrayClass() {
            return flags & 0xFF;
        }

        boolean isScalarStruct() {
            return arrayClass() == CLASS_STRUCT && dimensions.stream().allMatch(side -> side == 1);
        }
    }

    /** The type and size of an element, whose data follow; {@code end} includes its padding. */
    private record Tag(int type, long bytes, long end) {}

    private final Place place;
    private final BinaryInput in;
    private final boolean overstated;

    /**
     * Octave counts 4 bytes too many for a short text or class name, and for all that holds one. If lengths may be so
     * {@code overstated}, an array's end is found by walking through it.
     */
    Mat5Input(Place place, BinaryInput in, boolean overstated) {
        this.overstated = overstated;
        this.place = place;
        this.in = in;
    }

    long position() {
        return in.position();
    }

    /** Reads the start of an array that must end by the limit. */
    Header header(long limit) throws IOException {
        Tag array = arrayTag(limit);
        long end = in.position() + array.bytes;
        if (array.bytes == 0) {
            return new Header(CLASS_DOUBLE, List.of(0L, 0L), "", "", end);
        }
        ByteBuffer flagWords = descriptor(end, MAX_DESCRIPTOR_BYTES);
        if (flagWords.remaining() != 2 * Integer.BYTES) {
            throw place.damaged("an array lacks its flags");
        }
        int flags = flagWords.getInt();
        if ((flags & 0xFF) == CLASS_OPAQUE) {
            String name = name(end);
            name(end); // The type system, such as MCOS.
            return new Header(flags, List.of(), name, name(end), end);
        }
        List<Long> dimensions = new ArrayList<>();
        for (ByteBuffer sides = descriptor(end, MAX_DESCRIPTOR_BYTES); sides.remaining() >= Integer.BYTES; ) {
            dimensions.add((long) sides.getInt());
        }
        String name = name(end);
        return new Header(flags, dimensions, name, (flags & 0xFF) == CLASS_OBJECT ? name(end) : "", end);
    }

    /** Passes over a whole array. */
    void skipArray(long limit) throws IOException {
        if (overstated) {
            skipRest(header(limit));
        } else {
            in.skipTo(arrayTag(limit).end);
        }
    }

    /** Passes over what follows an array's header. */
    void skipRest(Header header) throws IOException {
        skipRest(header, 0);
    }

    private void skipRest(Header header, int depth) throws IOException {
        int arrayClass = header.arrayClass();
        if (!overstated || arrayClass > CLASS_CHAR || depth == MAX_WALKED_DEPTH || in.position() >= header.end) {
            in.skipTo(header.end);
        } else if (arrayClass == CLASS_CHAR) {
            in.skipTo(tag(header.end).end);
        } else {
            int fields = arrayClass == CLASS_CELL ? 1 : fieldNames(header).size();
            long elements =
                    fields == 0 ? 0 : Extent.of(place, header.dimensions).entries();
            for (long element = 0; element < elements; element++) {
                for (int field = 0; field < fields; field++) {
                    skipRest(header(header.end), depth + 1);
                }
            }
        }
    }

    /** Reads the names that follow a struct's header. The fields follow them, as arrays in the same order. */
    List<String> fieldNames(Header struct) throws IOException {
        ByteBuffer widthWord = descriptor(struct.end, MAX_DESCRIPTOR_BYTES);
        int width = widthWord.remaining() == Integer.BYTES ? widthWord.getInt() : -1;
        ByteBuffer table = descriptor(struct.end, MAX_FIELD_NAME_BYTES);
        if (table.hasRemaining() && (width <= 0 || table.remaining() % width != 0)) {
            throw place.damaged("a struct's field names are malformed");
        }
        List<String> names = new ArrayList<>();
        for (int start = 0; start < table.limit(); start += width) {
            Catalogue.requireRoom(place, names.size());
            names.add(untilZero(table.slice(start, width)));
        }
        return names;
    }

    /** Decodes the data that follow a header. */
    Decoded matrix(Header header) throws IOException {
        requireReal(header);
        long[] sides = header.dimensions.stream().mapToLong(Long::longValue).toArray();
        if (in.position() >= header.end && Shape.of(place, sides).entries() == 0) {
            return new Decoded.Dense(Shape.of(place, sides).allocate(place));
        }
        Tag first = tag(header.end);
        return isSparse(header, first)
                ? sparse(header, SparseShape.of(place, sides), first)
                : new Decoded.Dense(dense(Shape.of(place, sides), first));
    }

    /** Moves from a header to the entries of a dense array, and returns their type; empty if it is sparse or empty. */
    Optional<NumberType> enterDense(Header header) throws IOException {
        requireReal(header);
        if (in.position() >= header.end) {
            return Optional.empty();
        }
        Tag first = tag(header.end);
        if (isSparse(header, first)) {
            return Optional.empty();
        }
        Extent.of(place, header.dimensions).requireExactly(place, numberType(first), first.bytes);
        return Optional.of(numberType(first));
    }

    private void requireReal(Header header) {
        if (header.arrayClass() < CLASS_SPARSE || header.arrayClass() > CLASS_UINT64) {
            throw notNumeric(header);
        }
        if ((header.flags & FLAG_COMPLEX) != 0) {
            throw place.complex();
        }
    }

    /** Octave gives a sparse logical matrix the class of a dense one; only the further elements give it away. */
    private static boolean isSparse(Header header, Tag first) {
        return header.arrayClass() == CLASS_SPARSE
                || ((header.flags & FLAG_LOGICAL) != 0 && first.type == TYPE_INT32 && first.end < header.end);
    }

    private InputException notNumeric(Header header) {
        return switch (header.arrayClass()) {
            case CLASS_CELL -> place.notNumeric("a cell array");
            case CLASS_STRUCT -> place.notNumeric(header.isScalarStruct() ? "a struct" : "an array of structs");
            case CLASS_CHAR -> place.notNumeric("text");
            case CLASS_FUNCTION -> place.notNumeric("a function handle");
            case CLASS_OBJECT, CLASS_OPAQUE -> Matlab.object(place, header.className);
            default -> place.damaged("an array has the unknown class " + header.arrayClass());
        };
    }

    private DenseMatrix dense(Shape shape, Tag data) throws IOException {
        NumberType type = numberType(data);
        shape.requireStored(place, (double) shape.entries() * type.bytes, (double) data.bytes);
        if (data.bytes != shape.entries() * type.bytes) {
            throw place.damaged("there are more data than a matrix of " + shape + " has");
        }
        DenseMatrix matrix = shape.allocate(place);
        in.readColumns(type, matrix);
        return matrix;
    }

    private Decoded sparse(Header header, SparseShape shape, Tag rowTag) throws IOException {
        double[] rows = numbers(rowTag, numberType(rowTag), shape);
        Tag startTag = tag(header.end);
        SparseArrays arrays = SparseArrays.byColumn(place, shape, rows);
        in.scan(numberType(startTag), startTag.bytes / numberType(startTag).bytes, arrays::pointer);
        in.skipTo(startTag.end);
        Tag valueTag = tag(header.end);
        NumberType type = numberType(valueTag);
        // MATLAB labels the one-byte values of a sparse logical matrix as doubles.
        if ((header.flags & FLAG_LOGICAL) != 0
                && (valueTag.bytes == rows.length || valueTag.bytes < (long) arrays.stored() * type.bytes)) {
            type = NumberType.UINT8;
        }
        return arrays.withValues(numbers(valueTag, type, shape));
    }

    private double[] numbers(Tag tag, NumberType type, SparseShape sparse) throws IOException {
        long count = tag.bytes / type.bytes;
        sparse.requireFits(place, count);
        double[] numbers = in.numbers(type, (int) count);
        in.skipTo(tag.end);
        return numbers;
    }

    private NumberType numberType(Tag tag) {
        return switch (tag.type) {
            case TYPE_INT8 -> NumberType.INT8;
            case 2 -> NumberType.UINT8;
            case 3 -> NumberType.INT16;
            case 4 -> NumberType.UINT16;
            case TYPE_INT32 -> NumberType.INT32;
            case TYPE_UINT32 -> NumberType.UINT32;
            case 7 -> NumberType.FLOAT32;
            case TYPE_DOUBLE -> NumberType.FLOAT64;
            case 12 -> NumberType.INT64;
            case 13 -> NumberType.UINT64;
            default -> throw place.damaged("numbers are stored with the unknown type " + tag.type);
        };
    }

    private String name(long limit) throws IOException {
        return untilZero(descriptor(limit, MAX_DESCRIPTOR_BYTES));
    }

    static String untilZero(ByteBuffer bytes) {
        String text = StandardCharsets.UTF_8.decode(bytes).toString();
        int zero = text.indexOf('\0');
        return zero < 0 ? text : text.substring(0, zero);
    }

    /** The data of an element that describes an array, and so is short. */
    private ByteBuffer descriptor(long limit, int maxBytes) throws IOException {
        Tag tag = tag(limit);
        if (tag.bytes > maxBytes) {
            throw place.damaged("a part of an array's header claims to be " + tag.bytes + " bytes long");
        }
        ByteBuffer data = in.bytes((int) tag.bytes);
        in.skipTo(tag.end);
        return data;
    }

    private Tag arrayTag(long limit) throws IOException {
        Tag tag = tag(limit);
        if (tag.type != TYPE_MATRIX) {
            throw place.damaged("an element of type " + tag.type + " stands where an array should");
        }
        return tag;
    }

    /** An element of up to four bytes packs its size into the upper half of the type word. */
    private Tag tag(long limit) throws IOException {
        int word = in.bytes(Integer.BYTES).getInt();
        boolean small = word >>> 16 != 0;
        long bytes = small
                ? word >>> 16
                : Integer.toUnsignedLong(in.bytes(Integer.BYTES).getInt());
        long room = small ? Math.min(Integer.BYTES, limit - in.position()) : limit - in.position();
        if (bytes > room) {
            throw place.damaged("a header claims " + bytes + " bytes where at most " + Math.max(0, room) + " can be");
        }
        long padded = small ? Integer.BYTES : (bytes + 7) / 8 * 8;
        return new Tag(word & 0xFFFF, bytes, Math.min(limit, in.position() + padded));
    }
}
