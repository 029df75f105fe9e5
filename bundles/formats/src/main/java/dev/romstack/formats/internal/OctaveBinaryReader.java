package dev.romstack.formats.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what Octave's {@code save -binary} and {@code -float-binary} write, zipped or not. No value states its length
 * in bytes, so the layout of each type must be known even to pass it.
 */
final class OctaveBinaryReader {
    /** "Octave-1-", L or B for the byte order, and a byte for the format of floating-point numbers. */
    private static final int HEADER_BYTES = 11;

    private static final int LONGEST_NAME = 1 << 16;
    private static final int MOST_DIMENSIONS = 64;
    private static final int MAX_DEPTH = 256;
    private static final int TYPE_IS_NAMED = 0xFF;
    private static final Pattern INTEGER = Pattern.compile("(u?)int(8|16|32|64) (scalar|matrix)");
    private static final Pattern COMPLEX = Pattern.compile("(?<=^|float |sparse )complex ");
    private static final Pattern ANONYMOUS = Pattern.compile("@<anonymous>(?: (\\d{1,6}))?");

    /** By the byte that precedes real data. Octave narrows doubles that are all small whole numbers. */
    private static final List<NumberType> STORED = List.of(
            NumberType.UINT8,
            NumberType.UINT16,
            NumberType.UINT32,
            NumberType.INT8,
            NumberType.INT16,
            NumberType.INT32,
            NumberType.FLOAT32,
            NumberType.FLOAT64,
            NumberType.UINT64,
            NumberType.INT64);

    /** Numbers that were passed, to be read on request. */
    private record Run(Payload payload, long count) {
        double[] read() throws IOException {
            double[] all = new double[Math.toIntExact(count)];
            try (Payload.Cursor cursor = payload.open(0)) {
                cursor.read(all, 0, all.length);
            }
            return all;
        }
    }

    private final Catalogue catalogue;
    private final Place file;
    private final InputStream bytes;
    private final BinaryInput in;
    private final ByteOrder order;
    private final boolean zipped;

    private OctaveBinaryReader(Catalogue catalogue, InputStream bytes, ByteOrder order) throws IOException {
        this.catalogue = catalogue;
        this.file = catalogue.file();
        this.bytes = bytes;
        this.in = new BinaryInput(bytes, order);
        this.order = order;
        this.zipped = FileKind.isGzipped(file.file());
    }

    static void list(Catalogue catalogue) throws IOException {
        try (InputStream bytes = new BufferedInputStream(Octave.open(catalogue.file(), 0))) {
            byte[] header = new BinaryInput(bytes, ByteOrder.BIG_ENDIAN).array(HEADER_BYTES);
            ByteOrder order = header[HEADER_BYTES - 2] == 'B' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            OctaveBinaryReader reader = new OctaveBinaryReader(catalogue, bytes, order);
            for (bytes.mark(1); bytes.read() >= 0; bytes.mark(1)) {
                bytes.reset();
                reader.variable(Optional.of(""), 0);
            }
        }
    }

    /** Without a prefix for its name, the variable is only passed. */
    private void variable(Optional<String> prefix, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw Matlab.nestedTooDeeply(file);
        }
        String own = text();
        Optional<String> name = prefix.map(start -> start + own);
        // Its description, and whether it is global.
        text();
        in.bytes(1);
        if (unsignedByte() != TYPE_IS_NAMED) {
            throw unknown("a value from a very old Octave");
        }
        String type = text();
        if (type.equals(Octave.STRUCT) && depth < Matlab.MAX_NESTING) {
            members(count(), name.map(struct -> struct + "."), depth);
            return;
        }
        String real = COMPLEX.matcher(type).replaceFirst("");
        boolean complex = !real.equals(type);
        Optional<String> listed = complex ? Optional.empty() : name;
        name.ifPresent(shown -> catalogue.addUnreadable(
                shown,
                place -> type.equals(Octave.STRUCT) ? Matlab.nestedTooDeeply(place) : Octave.notAMatrix(place, type)));
        if (Octave.DENSE.matcher(real).matches()) {
            Extent extent = real.endsWith("matrix") ? extent() : Extent.of(file, 1, 1);
            Payload payload =
                    passNumbers(real, extent.entries() * (complex ? 2 : 1)).payload();
            listed.ifPresent(
                    shown -> catalogue.addArray(shown, at -> new FlatArray(at, extent, payload, false, false)));
        } else {
            compact(real, complex ? 2 : 1, depth)
                    .ifPresent(decoder -> listed.ifPresent(shown -> catalogue.add(shown, decoder)));
        }
    }

    /** Passes any value but a dense array, and returns its decoder if it is a matrix. */
    private Optional<Catalogue.Decoder> compact(String type, int parts, int depth) throws IOException {
        if (Octave.SPARSE.matcher(type).matches()) {
            return Optional.of(sparse(type, parts));
        }
        if (Octave.DIAGONAL.matcher(type).matches()) {
            SparseShape shape = new SparseShape(count(), count());
            Run values = passNumbers(type, Math.min(shape.rows(), shape.columns()) * parts);
            return Optional.of(place -> {
                shape.requireFits(place, values.count());
                return Octave.diagonal(place, shape, values.read());
            });
        }
        if (type.equals(Octave.PERMUTATION)) {
            int side = count();
            boolean ofColumns = unsignedByte() != 0;
            Run indices = pass(NumberType.INT64, side);
            return Optional.of(place -> {
                SparseShape.of(place, side, side).requireFits(place, side);
                return Octave.permutation(place, indices.read(), ofColumns);
            });
        }
        if (Octave.RANGE.matcher(type).matches()) {
            double[] range = in.numbers(numberType(type), 3);
            return Optional.of(place -> Octave.range(place, range[0], range[1], range[2]));
        }
        members(passOther(type), Optional.empty(), depth);
        return Optional.empty();
    }

    private Catalogue.Decoder sparse(String type, int parts) throws IOException {
        in.bytes(Integer.BYTES);
        int rows = count();
        int columns = count();
        long stored = count();
        Run starts = pass(NumberType.INT32, columns + 1L);
        Run indices = pass(NumberType.INT32, stored);
        Run values = passNumbers(type, stored * parts);
        return place -> {
            SparseShape shape = SparseShape.of(place, rows, columns);
            shape.requireFits(place, stored);
            SparseArrays arrays = SparseArrays.byColumn(place, shape, indices.read());
            try (Payload.Cursor cursor = starts.payload().open(0)) {
                double[] block = new double[(int) Math.min(starts.count(), 1 << 13)];
                for (long left = starts.count(); left > 0; left -= block.length) {
                    int now = (int) Math.min(left, block.length);
                    cursor.read(block, 0, now);
                    for (int k = 0; k < now; k++) {
                        arrays.pointer(block[k]);
                    }
                }
            }
            return arrays.withValues(values.read());
        };
    }

    /** Passes the start of a value that is no matrix, and returns how many members follow. */
    private long passOther(String type) throws IOException {
        switch (type) {
            case "string", "sq_string", "null_string", "null_sq_string" -> pass(NumberType.UINT8, extent().entries());
            case "cell" -> {
                return extent().entries();
            }
            case "lazy_index" -> {
                return 1;
            }
            case Octave.STRUCT -> {
                return count();
            }
            case "struct" -> {
                extent();
                return count();
            }
            case "class" -> {
                text();
                return count();
            }
            case "function handle" -> {
                return passHandle();
            }
            default -> throw unknown("a value of the type '" + Place.shown(type) + "'");
        }
        return 0;
    }

    private long passHandle() throws IOException {
        String kind = text();
        Matcher anonymous = ANONYMOUS.matcher(kind);
        if (anonymous.matches()) {
            text();
            return anonymous.group(1) == null ? 0 : Long.parseLong(anonymous.group(1));
        }
        if (kind.contains("@<") && !kind.contains("@<simple>")) {
            throw unknown("a handle to a nested or private function");
        }
        return 0;
    }

    private void members(long count, Optional<String> prefix, int depth) throws IOException {
        for (long left = count; left > 0; left--) {
            variable(prefix, depth + 1);
        }
    }

    private Run passNumbers(String type, long count) throws IOException {
        return pass(count == 0 && lacksNumberType() ? NumberType.FLOAT32 : numberType(type), count);
    }

    /** With -float-binary, Octave omits the type of an empty array's numbers. The length of a name follows at once. */
    private boolean lacksNumberType() throws IOException {
        bytes.mark(2);
        int first = bytes.read();
        int second = bytes.read();
        bytes.reset();
        return first <= 0 || (second == 0 && order.equals(ByteOrder.LITTLE_ENDIAN));
    }

    private NumberType numberType(String type) throws IOException {
        Matcher integer = INTEGER.matcher(type);
        if (integer.matches()) {
            return NumberType.integer(
                            Integer.parseInt(integer.group(2)) / Byte.SIZE,
                            integer.group(1).isEmpty())
                    .orElseThrow();
        }
        int code = type.contains("bool") ? 0 : unsignedByte();
        if (code >= STORED.size()) {
            throw file.damaged("the type of its numbers is unknown");
        }
        return STORED.get(code);
    }

    private Run pass(NumberType type, long count) throws IOException {
        long start = HEADER_BYTES + in.position();
        if ((double) count * type.bytes > 0x1p62) {
            throw file.truncated();
        }
        in.skipTo(in.position() + count * type.bytes);
        return new Run(
                zipped
                        ? new Payload.Packed(() -> Octave.open(file, 0), start, type, order, count)
                        : new Payload.Plain(file.file(), start, type, order),
                count);
    }

    /** The number of dimensions is stored negated. */
    private Extent extent() throws IOException {
        int dimensions = -in.bytes(Integer.BYTES).getInt();
        if (dimensions < 1 || dimensions > MOST_DIMENSIONS) {
            throw file.damaged("an array claims " + dimensions + " dimensions");
        }
        long[] sides = new long[dimensions];
        for (int i = 0; i < dimensions; i++) {
            sides[i] = count();
        }
        return Extent.of(file, sides);
    }

    private String text() throws IOException {
        int length = count();
        if (length > LONGEST_NAME) {
            throw file.damaged("a name claims " + length + " characters");
        }
        return new String(in.array(length), StandardCharsets.UTF_8);
    }

    private int count() throws IOException {
        int count = in.bytes(Integer.BYTES).getInt();
        if (count < 0) {
            throw file.damaged("a size is negative");
        }
        return count;
    }

    private int unsignedByte() throws IOException {
        return Byte.toUnsignedInt(in.bytes(1).get());
    }

    private RuntimeException unknown(String what) {
        return file.refuse("it is damaged, or holds " + what + ", which cannot be passed in Octave's binary format."
                + FileKind.convertInOctave(file));
    }
}
