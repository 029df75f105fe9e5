package dev.romstack.formats.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells which dimension of a netCDF variable counts time. */
final class TimeDimension {
    private static final Pattern NAME = Pattern.compile("t|(?i)times?");
    private static final Pattern LONGER_NAME = Pattern.compile("(?i)time_?\\d+|time_counter|\\w+_time");
    private static final Pattern DATE_UNITS = Pattern.compile("(?is)\\w+ +since .*");

    /**
     * One dimension of a variable.
     *
     * @param index which one, from 0
     * @param variable the one that holds its coordinates
     * @param rank how surely it is time; 0 if it is not
     */
    record Candidate(int index, Optional<String> variable, int rank) {}

    private TimeDimension() {}

    /** Takes the attributes of the dimension's coordinates. */
    static int rank(String name, Optional<Attributes> coordinates) {
        if (NAME.matcher(name).matches()) {
            return 3;
        }
        boolean declared = coordinates
                .filter(attributes -> attributes.text("axis").equalsIgnoreCase("T")
                        || attributes.text("standard_name").equals("time")
                        || DATE_UNITS.matcher(attributes.text("units")).matches())
                .isPresent();
        return declared ? 2 : LONGER_NAME.matcher(name).matches() ? 1 : 0;
    }

    /** The surest candidate, unless another dimension is as sure, as in a matrix of correlations in time. */
    static Optional<DescribedArray.Time> choose(List<Candidate> candidates) {
        int best = candidates.stream().mapToInt(Candidate::rank).max().orElse(0);
        List<Candidate> surest =
                candidates.stream().filter(each -> each.rank == best).toList();
        return best > 0 && surest.stream().allMatch(each -> each.index == surest.get(0).index)
                ? Optional.of(new DescribedArray.Time(surest.get(0).index, surest.get(0).variable))
                : Optional.empty();
    }
}
