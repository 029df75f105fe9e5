package dev.romstack.responsefiles.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The primal or the adjoint responses in a file. Their sizes can be checked before any costly reading.
 *
 * @param arrays one of states x times for each channel, or a single one of states x times x channels
 */
record Run(String name, List<NamedArray> arrays) {
    /** Times that were summed or rounded may miss 0 by this part of a step. */
    private static final double ROUNDING = 1e-9;

    /** Finds NAME, or NAME_1, NAME_2 and so on. */
    static Run find(Variables variables, String name) {
        List<String> numbered = variables.dataset().names().stream()
                .filter(Pattern.compile("(?i)" + name + "_\\d+").asMatchPredicate())
                .toList();
        Optional<String> single = variables.find(name);
        if (single.isPresent() && !numbered.isEmpty()) {
            throw variables.refuse(
                    single.get(), "there is " + numbered.get(0) + " too. Keep one array, or the numbered ones.");
        }
        if (single.isEmpty() && numbered.isEmpty()) {
            throw variables.missing(
                    name,
                    "Save the responses of M w' = K w from M w(0) = B as primal, and those of M^T z' = K^T z from "
                            + "M^T z(0) = C^T as adjoint. If there is no adjoint solver, save the outputs alone, as t and h.");
        }
        List<String> names = new ArrayList<>(single.stream().toList());
        for (int number = variables.find(name + "_0").isPresent() ? 0 : 1; names.size() < numbered.size(); number++) {
            String member = name + "_" + number;
            names.add(variables
                    .find(member)
                    .orElseThrow(
                            () -> variables.missing(member, "Number the responses without gaps or leading zeros.")));
        }
        Run run = new Run(name, names.stream().map(variables::array).toList());
        run.arrays.forEach(run::checkShape);
        return run;
    }

    private void checkShape(NamedArray array) {
        if (array.dimensions() < 2 || array.dimensions() > (arrays.size() == 1 ? 3 : 2) || array.entries() == 0) {
            throw array.refuse("it is " + array.size() + ", but must be states x times"
                    + (arrays.size() == 1 ? ", or states x times x channels." : "."));
        }
        if (array.side(0) != states() || array.side(1) != count()) {
            throw array.refuse("it is " + array.size() + ", but the first " + name + " response is " + size()
                    + ". Give all the same states and times.");
        }
    }

    int states() {
        return arrays.get(0).side(0);
    }

    int count() {
        return arrays.get(0).side(1);
    }

    int channels() {
        return arrays.size() * arrays.get(0).side(2);
    }

    String size() {
        return arrays.get(0).size();
    }

    InputException refuse(String sentences) {
        return arrays.get(0).refuse(sentences);
    }

    /** Takes the advice to give if the clock has another number of times. */
    double[] times(Clock clock, String remedy) {
        if (!clock.fits(count())) {
            throw refuse("it is " + size() + ", but " + clock + ". "
                    + (clock.fits(states()) ? "Transpose it: each column must be the state at one time." : remedy));
        }
        if (count() < Clock.FEWEST_SAMPLES) {
            throw refuse("it is " + size() + ", but a response needs at least " + Clock.FEWEST_SAMPLES
                    + " columns, one per time. Simulate until it has decayed.");
        }
        double[] times = clock.times(count());
        if (Math.abs(times[0]) > ROUNDING * (times[1] - times[0])) {
            throw new InputException(clock.place() + ": the times start at " + times[0] + ", but must start at 0. "
                    + "Save the initial state too, and count the time from it.");
        }
        times[0] = 0;
        return times;
    }

    /** A source per channel. Those of a matrix are streamed; a stored array has no slices along a middle index. */
    List<SnapshotSource> sources(double[] times) {
        List<SnapshotSource> sources = new ArrayList<>();
        for (NamedArray array : arrays) {
            if (array.dimensions() == 2) {
                sources.add(new Source(states(), times, array.slices(Axis.LAST), array.place()));
                continue;
            }
            String remedy = "Save each channel as a matrix of its own, " + name + "_1, " + name
                    + "_2 and so on: those need not fit in memory.";
            for (DenseMatrix page : array.pages(remedy)) {
                StoredArray.Slices columns = StoredArray.of(page).slices(Axis.LAST, done -> {});
                sources.add(new Source(states(), times, columns, array.place() + ", channel " + (sources.size() + 1)));
            }
        }
        return List.copyOf(sources);
    }

    @SuppressWarnings("ArrayRecordComponent") // The interface shares its arrays.
    private record Source(int order, double[] instants, StoredArray.Slices columns, String whole)
            implements SnapshotSource {
        @Override
        public int count() {
            return instants.length;
        }

        @Override
        public Optional<double[]> times() {
            return Optional.of(instants);
        }

        @Override
        public Reader open(int first) {
            return columns.open(first);
        }

        @Override
        public String place(int snapshot) {
            return whole + ", column " + (snapshot + 1) + " (t = " + instants[snapshot] + ")";
        }
    }
}
