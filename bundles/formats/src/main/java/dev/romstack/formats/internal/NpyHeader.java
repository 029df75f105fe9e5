package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The header of an array in NumPy's npy format, versions 1 to 3.
 *
 * @param dtype NumPy's type string, such as {@code <f8}; empty for a structured type
 * @param length the bytes before the data
 */
record NpyHeader(String dtype, boolean fortranOrder, List<Long> dimensions, int length) {
    private static final byte[] MAGIC = "\223NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final int MAX_LENGTH = 1 << 16;
    private static final int ALIGNMENT = 64;
    private static final Pattern DTYPE = Pattern.compile("['\"]descr['\"]\\s*+:\\s*+(?:['\"]([^'\"]++)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([-\\dL,\\s]*+)\\)");
    private static final Pattern SIMPLE_TYPE = Pattern.compile("[<>|=]?([a-zA-Z])(\\d{0,6}).*", Pattern.DOTALL);

    static NpyHeader read(Place place, InputStream stream) throws IOException {
        BinaryInput in = new BinaryInput(stream, ByteOrder.LITTLE_ENDIAN);
        if (!in.bytes(MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
            throw place.damaged("this entry is not a NumPy array");
        }
        int version = in.bytes(2).get();
        if (version < 1 || version > 3) {
            throw place.refuse("it has npy format version " + version
                    + ", but only 1 to 3 are known. Save it again with numpy.savez.");
        }
        int length = version == 1 ? in.bytes(2).getChar() : in.bytes(4).getInt();
        if (length < 0 || length > MAX_LENGTH) {
            throw place.damaged("the array's header claims to be " + Integer.toUnsignedString(length) + " bytes long");
        }
        String text = StandardCharsets.ISO_8859_1.decode(in.bytes(length)).toString();
        Matcher dtype = DTYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!dtype.find() || !order.find() || !shape.find()) {
            throw place.damaged("the array's header lacks its type, order or shape");
        }
        return new NpyHeader(
                Objects.requireNonNullElse(dtype.group(1), ""),
                order.group(1).equals("True"),
                dimensions(place, shape.group(1)),
                (int) in.position());
    }

    private static List<Long> dimensions(Place place, String tuple) {
        try {
            // Python 2 wrote long integers with an L.
            return Arrays.stream(tuple.replace("L", "").split(",", -1))
                    .filter(side -> !side.isBlank())
                    .map(side -> Long.valueOf(side.strip()))
                    .toList();
        } catch (NumberFormatException e) {
            throw Place.causedBy(e, place.damaged("the array's header claims the shape (" + Place.shown(tuple) + ")"));
        }
    }

    /** A version 1 header for data stored column after column, padded so that they are aligned. */
    static byte[] encode(String dtype, int... dimensions) {
        String shape = Arrays.stream(dimensions).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        String text = "{'descr': '" + dtype + "', 'fortran_order': " + (dimensions.length > 1 ? "True" : "False")
                + ", 'shape': (" + shape + (dimensions.length == 1 ? "," : "") + "), }";
        int prefix = MAGIC.length + 4;
        text += " ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)) + "\n";
        byte[] header = new byte[prefix + text.length()];
        ByteBuffer.wrap(header)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII));
        return header;
    }

    ByteOrder order() {
        return dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    Shape shape(Place place) {
        return Shape.of(place, dimensions.stream().mapToLong(Long::longValue).toArray());
    }

    /** The type of the entries, which must be real numbers. */
    NumberType numberType(Place place) {
        Matcher parts = SIMPLE_TYPE.matcher(dtype);
        if (!parts.matches()) {
            throw place.notNumeric("a structured array");
        }
        int bytes = parts.group(2).isEmpty() ? 0 : Integer.parseInt(parts.group(2));
        Optional<NumberType> type =
                switch (parts.group(1)) {
                    case "f" -> NumberType.floating(bytes);
                    case "i" -> NumberType.integer(bytes, true);
                    case "u", "b" -> NumberType.integer(bytes, false);
                    case "c" -> throw place.complex();
                    case "S", "U" -> throw place.notNumeric("text");
                    case "O" ->
                        throw place.refuse("it is a pickled Python object, which is never loaded. numpy.savez "
                                + "pickles SciPy sparse matrices, dictionaries and None. Save a sparse matrix with "
                                + ".toarray(), or keep it sparse with scipy.io.savemat; leave out what is None.");
                    default -> Optional.empty();
                };
        return type.orElseThrow(() -> place.refuse(
                "its NumPy type " + Place.shown(dtype) + " is not supported. Save it with .astype(float)."));
    }
}
