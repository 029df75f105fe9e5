package dev.romstack.formats.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns stored numbers into values as netCDF's attribute conventions say. A missing value becomes NaN. */
final class Unpacking implements Encoding {
    private static final String FILL = "_FillValue";
    private static final String MISSING = "missing_value";
    private static final String SCALE = "scale_factor";
    private static final String OFFSET = "add_offset";
    private static final String RANGE = "valid_range";
    private static final String MINIMUM = "valid_min";
    private static final String MAXIMUM = "valid_max";

    /** What netCDF stores where nothing was written. Bytes have too few values to spare one. */
    private static final Map<Encoding, Double> DEFAULT_FILL = Map.of(
            NumberType.INT16, -32767.0,
            NumberType.UINT16, 65535.0,
            NumberType.INT32, -2147483647.0,
            NumberType.UINT32, 4294967295.0,
            NumberType.INT64, -0x1p63,
            NumberType.UINT64, 0x1p64,
            NumberType.FLOAT32, 0x1.ep122,
            NumberType.FLOAT64, 0x1.ep122);

    private final Encoding stored;
    private final double[] missing;
    private final double lowest;
    private final double highest;
    private final double scale;
    private final double shift;

    /** Takes whether the file is netCDF, rather than HDF5 that borrows some of its attributes. */
    Unpacking(Place place, Encoding declared, boolean floating, Attributes attributes, boolean netCdf) {
        Optional<NumberType> unsigned = NumberType.integer(declared.bytes(), false)
                .filter(type -> !floating && attributes.text("_Unsigned").equalsIgnoreCase("true"));
        stored = unsigned.isPresent() ? unsigned.get() : declared;
        double wrap = unsigned.isPresent() ? Math.scalb(1.0, Byte.SIZE * stored.bytes()) : 0;
        scale = factor(place, attributes, SCALE, 1);
        shift = factor(place, attributes, OFFSET, 0);
        List<Double> marks = new ArrayList<>(numbers(attributes, FILL));
        if (netCdf && !attributes.has(FILL) && DEFAULT_FILL.containsKey(declared)) {
            marks.add(DEFAULT_FILL.get(declared));
        }
        marks.addAll(numbers(attributes, MISSING));
        missing = marks.stream().mapToDouble(mark -> asStored(mark, wrap)).toArray();

        List<Double> range = numbers(attributes, RANGE);
        boolean both = range.size() == 2;
        double low = both ? range.get(0) : first(attributes, MINIMUM, Double.NEGATIVE_INFINITY);
        double high = both ? range.get(1) : first(attributes, MAXIMUM, Double.POSITIVE_INFINITY);
        if (!floating
                && (scale != 1 || shift != 0)
                && Stream.of(RANGE, MINIMUM, MAXIMUM).anyMatch(attributes::isFloating)) {
            // Limits of the unpacked type are in its units. Packing has rounded the values by up to half a step.
            lowest = ((scale > 0 ? low : high) - shift) / scale - 0.5;
            highest = ((scale > 0 ? high : low) - shift) / scale + 0.5;
        } else {
            lowest = asStored(low, wrap);
            highest = asStored(high, wrap);
        }
    }

    /** Whether a variable outside netCDF follows these conventions. A scale on floats alone may mean anything. */
    static boolean isDeclared(Attributes attributes, boolean floating) {
        return Stream.of(FILL, MISSING, OFFSET, RANGE, MINIMUM, MAXIMUM, "_Unsigned")
                        .anyMatch(attributes::has)
                || (!floating && attributes.has(SCALE));
    }

    /** Attributes may be more precise than the variable, or signed where it is not. */
    private double asStored(double value, double wrap) {
        return stored.equals(NumberType.FLOAT32) ? (float) value : value < 0 ? value + wrap : value;
    }

    private static double factor(Place place, Attributes attributes, String name, double neutral) {
        List<Double> values = attributes.has(name) ? numbers(attributes, name) : List.of(neutral);
        if (values.size() != 1 || !Double.isFinite(values.get(0))) {
            throw place.refuse("its attribute " + name + " is not one finite number, so its values cannot be unpacked. "
                    + "Correct the attribute, or remove it.");
        }
        return values.get(0);
    }

    private static double first(Attributes attributes, String name, double otherwise) {
        return numbers(attributes, name).stream().findFirst().orElse(otherwise);
    }

    /** Some programs write a number as text. */
    private static List<Double> numbers(Attributes attributes, String name) {
        try {
            String text = attributes.text(name);
            return text.isEmpty() ? attributes.numbers(name) : List.of(Double.valueOf(text));
        } catch (NumberFormatException words) {
            return List.of();
        }
    }

    @Override
    public int bytes() {
        return stored.bytes();
    }

    @Override
    public void decode(ByteBuffer source, double[] target, int offset, int count) {
        stored.decode(source, target, offset, count);
        for (int i = offset; i < offset + count; i++) {
            double value = target[i];
            boolean absent = value < lowest || value > highest;
            for (double mark : missing) {
                absent |= value == mark;
            }
            target[i] = absent ? Double.NaN : value * scale + shift;
        }
    }
}
