package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Samples of the outputs as a file has them, on a clock that need not start at the impulse. */
final class Measurement {
    /** A sample this part of a step from the impulse lies at it: times are rounded when they are saved. */
    private static final double ROUNDING = 1e-3;

    /** How many steps the response may be extended back to the impulse. */
    private static final double REACH = 1.25;

    /** A logarithmic grid starts many steps late, but by less than this part of its span and of the peak. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A signal of this part of the peak before the impulse is more than noise. */
    private static final double RESTLESS = 0.1;

    /** A step so many times those on both sides is a hole in the record, not a change of grid. */
    private static final double HOLE = 5;

    private static final String OPTION = "--set model.impulse_time=";

    private final String whole;
    private final IntFunction<String> place;
    private final double[] times;
    private final double[] values;
    private final int channels;

    /**
     * Takes finite times that increase.
     *
     * @param whole what messages call the response
     * @param place what they call each sample
     * @param values a column per time, with the outputs varying fastest
     */
    Measurement(String whole, IntFunction<String> place, double[] times, DenseMatrix values) {
        this.whole = whole;
        this.place = place;
        this.times = times;
        this.values = values.getData();
        this.channels = values.numRows();
    }

    /** The number of inputs that these columns are shared among, with the outputs varying fastest. */
    static int inputs(String whole, int columns, ResponseOptions options) {
        int inputs = options.inputs().orElse(1);
        if (columns % inputs != 0) {
            throw new InputException(whole + ": model.inputs is " + inputs + ", which does not divide the number of "
                    + "response columns, " + columns + ". Give one column per pair of output and input.");
        }
        return inputs;
    }

    /** Refuses an option that contradicts the number of inputs in the file. */
    static void requireInputs(String whole, int inputs, ResponseOptions options) {
        if (options.inputs().orElse(inputs) != inputs) {
            throw new InputException(whole + ": model.inputs is "
                    + options.inputs().orElseThrow() + ", but the file shows " + inputs + ". Leave the option out.");
        }
    }

    /** The response from the impulse on, with the times counted from it. */
    ImpulseResponses.Measured after(double impulse, Matrix feedthrough, Context context) {
        int first = firstAfter(impulse);
        double peak = checkedPeak(first);
        double delay = times[first] - impulse;
        int added = delay > ROUNDING * step(first) ? 1 : 0;

        int count = times.length - first + added;
        double[] shifted = new double[count];
        Arrays.setAll(shifted, k -> k == 0 ? 0 : times[first + k - added] - impulse);
        Clock.requireIncreasing(shifted, k -> place.apply(first + k - added), "");
        DenseMatrix kept = new DenseMatrix(channels, count);
        System.arraycopy(values, first * channels, kept.getData(), added * channels, (count - added) * channels);
        if (added > 0) {
            extrapolate(first, impulse, peak, kept.getData());
            context.warn(place.apply(first) + ": the first sample comes " + brief(delay) + " after the impulse, so the "
                    + "response at the impulse is extrapolated. If it struck at this sample, say " + OPTION
                    + times[first] + ".");
        }
        warnOfDoubts(first, peak, context);
        return new MeasuredResponse(shifted, kept, feedthrough);
    }

    private int firstAfter(double impulse) {
        int first = 0;
        while (first < times.length && times[first] < impulse - ROUNDING * step(first)) {
            first++;
        }
        if (times.length - first < Clock.FEWEST_SAMPLES) {
            throw new InputException(whole + ": a response needs at least " + Clock.FEWEST_SAMPLES
                    + " samples, but this has " + (times.length - first)
                    + (first == 0
                            ? ". Record it until it has decayed."
                            : " from the impulse at t = " + impulse + " on. Say when it struck with " + OPTION + "T."));
        }
        return first;
    }

    /** The step that follows a sample; 0 after the last. */
    private double step(int sample) {
        return times[Math.min(sample + 1, times.length - 1)] - times[sample];
    }

    private double checkedPeak(int first) {
        double peak = 0;
        for (int k = first * channels; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new InputException(place.apply(k / channels) + ": the response is " + values[k]
                        + ". Fill in or remove this sample; the times need not be evenly spaced.");
            }
            peak = Math.max(peak, Math.abs(values[k]));
        }
        if (peak == 0) {
            throw new InputException(whole + ": the response is zero at every time from the impulse on, so there is "
                    + "nothing to model. Check that the right signal was saved, with enough digits.");
        }
        return peak;
    }

    /** Uses the first two samples after the impulse, since the response may jump there. */
    private void extrapolate(int first, double impulse, double peak, double[] start) {
        double delay = times[first] - impulse;
        double largestChange = 0;
        for (int i = 0, at = first * channels; i < channels; i++, at++) {
            double change = (values[at] - values[at + channels]) * (delay / step(first));
            start[i] = values[at] + change;
            largestChange = Math.max(largestChange, Math.abs(change));
        }
        boolean negligible =
                delay <= NEGLIGIBLE * (times[times.length - 1] - impulse) && largestChange <= NEGLIGIBLE * peak;
        if (delay > REACH * step(first) && !negligible) {
            throw new InputException(place.apply(first) + ": the first sample after the impulse at t = " + impulse
                    + " is at t = " + times[first] + ", " + brief(delay / step(first)) + " steps later, so the start "
                    + "of the response is missing. Say when the impulse struck, as in " + OPTION + times[first] + ".");
        }
    }

    private void warnOfDoubts(int first, double peak, Context context) {
        for (int k = 0; k < first * channels; k++) {
            if (Math.abs(values[k]) > RESTLESS * peak) {
                context.warn(place.apply(k / channels) + ": the signal is " + values[k] + " before the impulse, and at "
                        + "most " + brief(peak) + " after it. Remove any offset, or correct " + OPTION + "T.");
                break;
            }
        }
        for (int k = first + 1; k + 2 < times.length; k++) {
            if (step(k) > HOLE * Math.max(step(k - 1), step(k + 1))) {
                context.warn(place.apply(k + 1) + ": there are no samples between t = " + times[k] + " and "
                        + times[k + 1] + ", which makes the model less accurate. Fill the gap if you can.");
                break;
            }
        }
    }

    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
