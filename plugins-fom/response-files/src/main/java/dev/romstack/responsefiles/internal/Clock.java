package dev.romstack.responsefiles.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** The times that a file gives for its samples. */
sealed interface Clock {
    /** Fewer do not determine a second-order difference. */
    int FEWEST_SAMPLES = 3;

    /** Whether there can be so many samples. */
    boolean fits(int count);

    /** For a count that fits: finite and increasing. */
    double[] times(int count);

    /** Where the times stand, for messages. */
    String place();

    /** The times that are listed under this name, or else the multiples of {@code dt}. */
    static Clock read(Variables variables, String name) {
        Optional<NamedArray> listed = variables.find(name).map(variables::array);
        Optional<String> step = variables.find("dt");
        // In a saved workspace, a lone number t or T is the last time.
        if (step.isPresent() && listed.filter(array -> array.entries() > 1).isEmpty()) {
            return Even.of(variables.array(step.get()));
        }
        return Listed.of(listed.orElseThrow(() -> variables.missing(
                name, "Save the time of each sample as " + name + ", or the step between them as dt.")));
    }

    /** Takes what a message calls the place of each time. */
    static void requireIncreasing(double[] times, IntFunction<String> place, String remedy) {
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i] - times[0])) {
                throw new InputException(
                        place.apply(i) + ": the time is " + times[i] + ". Correct or remove the sample.");
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InputException(place.apply(i) + ": the time " + times[i] + " follows " + times[i - 1]
                        + ". Times must increase: sort the samples, and save the times with enough digits." + remedy);
            }
        }
    }

    /** A time for each sample. */
    final class Listed implements Clock {
        private final String place;
        private final double[] times;

        private Listed(String place, double[] times) {
            this.place = place;
            this.times = times;
        }

        static Listed of(NamedArray array) {
            if (!array.isVector()) {
                throw array.refuse("the times must be one row or column, but this array is " + array.size() + ".");
            }
            double[] times = array.values();
            requireIncreasing(times, i -> array.place() + ", entry " + (i + 1), "");
            return new Listed(array.place(), times);
        }

        @Override
        public boolean fits(int count) {
            return count == times.length;
        }

        @Override
        public double[] times(int count) {
            return times.clone();
        }

        @Override
        public String place() {
            return place;
        }

        /** The end of a sentence about a count that does not fit. */
        @Override
        public String toString() {
            return "there are " + times.length + " times";
        }
    }

    /** Any number of samples, a step apart from 0. */
    record Even(String place, double step) implements Clock {
        static Even of(NamedArray array) {
            double step = array.entries() == 1 ? array.values()[0] : Double.NaN;
            if (!(step > 0 && Double.isFinite(step * Integer.MAX_VALUE))) {
                throw array.refuse("the step must be one positive number, but it is "
                        + (array.entries() == 1 ? String.valueOf(step) : array.size())
                        + ". For uneven steps, save the times as t.");
            }
            return new Even(array.place(), step);
        }

        @Override
        public boolean fits(int count) {
            return true;
        }

        @Override
        public double[] times(int count) {
            Memory.require((double) Double.BYTES * count, place + ": a list of " + count + " times", "");
            double[] times = new double[count];
            Arrays.setAll(times, i -> i * step);
            return times;
        }
    }
}
