package dev.romstack.formats.internal;

import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;

/** The type of the entries of an HDF5 dataset or attribute. An enumeration, such as h5py's bool, is its integers. */
final class Hdf5Type {
    private static final int INTEGER = 0;
    private static final int FLOATING = 1;
    private static final int STRING = 3;
    private static final int BIT_FIELD = 4;
    private static final int COMPOUND = 6;
    private static final int REFERENCE = 7;
    private static final int ENUMERATION = 8;
    private static final int VARIABLE = 9;
    private static final int COMPLEX = 11;

    private static final int IS_SIGNED = 0x08;
    private static final int IS_VAX = 0x40;
    private static final int LEADING_BIT_STORED = 0;
    private static final int LEADING_BIT_IMPLIED = 2;
    private static final int WIDEST = 16;

    private static final Map<Encoding, Encoding> IEEE = Map.of(
            new BitFields.Floating(2, 15, 10, 5, 0, 10, 15, true), NumberType.FLOAT16,
            new BitFields.Floating(4, 31, 23, 8, 0, 23, 127, true), NumberType.FLOAT32,
            new BitFields.Floating(8, 63, 52, 11, 0, 52, 1023, true), NumberType.FLOAT64);

    /** The bytes of one entry. */
    final long size;

    private final int kind;
    private final int flags;
    private final Hdf5Bytes properties;

    Hdf5Type(Hdf5Bytes message) {
        if ((message.copy().u8() & 0xF) == ENUMERATION) {
            message.skip(8);
        }
        kind = message.u8() & 0xF;
        flags = (int) message.unsigned(3);
        size = message.u32();
        properties = message;
    }

    boolean isNumber() {
        return kind == INTEGER || kind == FLOATING || kind == BIT_FIELD;
    }

    boolean isFloating() {
        return kind == FLOATING;
    }

    boolean isText() {
        return kind == STRING || (isVariable() && (flags & 0xF) == 1);
    }

    /** Whether an entry only points to its value, in a global heap. */
    boolean isVariable() {
        return kind == VARIABLE;
    }

    boolean isRecord() {
        return kind == COMPOUND;
    }

    boolean isListOfObjects() {
        Hdf5Bytes member = properties.copy();
        return isVariable() && (member.u8() & 0xF) == REFERENCE && (member.u8() & 0xF) == 0;
    }

    ByteOrder order() {
        return (flags & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** How the entries are stored, which must be real numbers. */
    Encoding encoding(Place place) {
        if (kind == COMPLEX || (kind == COMPOUND && (flags & 0xFFFF) == 2)) {
            throw place.complex();
        }
        if (!isNumber()) {
            throw place.notNumeric("an array of text, references or records");
        }
        Hdf5Bytes fields = properties.copy();
        int offset = fields.u16();
        int precision = fields.u16();
        Optional<Encoding> encoding = size > WIDEST || precision == 0 || offset + precision > Byte.SIZE * size
                ? Optional.empty()
                : kind == FLOATING ? floating(fields) : integer(offset, precision);
        return encoding.orElseThrow(() -> place.refuse("its numbers, of " + precision + " bits in " + size
                + " bytes, have a layout that is not supported. If the file is not damaged, save them as float64."));
    }

    private Optional<Encoding> integer(int offset, int precision) {
        boolean signed = kind == INTEGER && (flags & IS_SIGNED) != 0;
        Optional<NumberType> usual = NumberType.integer((int) size, signed);
        if (precision == Byte.SIZE * size && usual.isPresent()) {
            return Optional.of(usual.get());
        }
        return precision > Long.SIZE
                ? Optional.empty()
                : Optional.of(new BitFields.Whole((int) size, offset, precision, signed));
    }

    private Optional<Encoding> floating(Hdf5Bytes fields) {
        int leadingBit = (flags >> 4) & 3;
        BitFields.Floating layout = new BitFields.Floating(
                (int) size,
                (flags >> 8) & 0xFF,
                fields.u8(),
                fields.u8(),
                fields.u8(),
                fields.u8(),
                (int) fields.u32(),
                leadingBit == LEADING_BIT_IMPLIED);
        boolean known = (flags & IS_VAX) == 0 && (layout.implied() || leadingBit == LEADING_BIT_STORED);
        return known && layout.isPossible() ? Optional.of(IEEE.getOrDefault(layout, layout)) : Optional.empty();
    }
}
