package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.util.function.DoubleConsumer;

/** An array that can also be sliced along a dimension between its first and its last, if it is row-major. */
interface InnerAxes extends StoredArray {
    /** Takes the dimension, counting from 0. */
    Slices innerSlices(int dimension, DoubleConsumer progress);
}
