package dev.romstack.formats.internal;

import java.util.List;

/** The named notes on a variable of an HDF5 or netCDF file. */
interface Attributes {
    boolean has(String name);

    /** Empty if there is no such attribute, or it holds something else. */
    String text(String name);

    /** Empty if there is no such attribute, or it holds something else. */
    List<Double> numbers(String name);

    /** Whether the attribute is of a floating-point type. */
    boolean isFloating(String name);
}
