package dev.romstack.formats.internal;

import dev.romstack.api.io.StoredArray;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * An array with what its file says about it.
 *
 * @param warning runs when the entries are wanted, since an array that is only looked at deserves none
 */
record DescribedArray(InnerAxes array, Runnable warning, boolean isMasked, Optional<Time> time) implements StoredArray {
    /** The dimension that counts time, and the variable that holds the times. */
    record Time(int dimension, Optional<String> variable) {}

    DescribedArray(InnerAxes array, Runnable warning) {
        this(array, warning, false, Optional.empty());
    }

    DescribedArray with(boolean masked, Optional<Time> axis) {
        return new DescribedArray(array, warning, masked, axis);
    }

    @Override
    public List<Integer> shape() {
        return array.shape();
    }

    @Override
    public boolean isRowMajor() {
        return array.isRowMajor();
    }

    @Override
    public Slices slices(Axis axis, DoubleConsumer progress) {
        warning.run();
        return array.slices(axis, progress);
    }

    @Override
    public Optional<TimeAxis> timeAxis() {
        return time.map(axis -> new TimeAxis() {
            @Override
            public int dimension() {
                return axis.dimension;
            }

            @Override
            public Optional<String> variable() {
                return axis.variable;
            }

            @Override
            public Slices slices(DoubleConsumer progress) {
                warning.run();
                return axis.dimension == 0 || axis.dimension == shape().size() - 1
                        ? array.slices(axis.dimension == 0 ? Axis.FIRST : Axis.LAST, progress)
                        : array.innerSlices(axis.dimension, progress);
            }
        });
    }
}
