package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse.Band;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses the frequencies to plot: an even logarithmic grid, every sharp resonance, and the peaks that were found. */
final class PlotFrequencies {
    private static final int GRID_POINTS = 1000;

    /** The plots reach this factor beyond the slowest and the fastest pole. */
    private static final double MARGIN = 10;

    /** The range when only one end is given, or the other does not fit it. */
    private static final double DEFAULT_SPAN = 1e3;

    /** A persistent pole below this fraction of ‖A‖ is an integrator that rounding has moved. */
    private static final double INTEGRATOR = 1e-5;

    /** No point comes closer than this fraction to an undamped resonance, where the gain is infinite. */
    private static final double CLEARANCE = 1e-4;

    private PlotFrequencies() {}

    /** Ascending frequencies in rad/s, for systems of which the first is the full model. */
    static double[] choose(List<SplitSystem> systems, double[] peaks, FrequencyOptions options, Context context) {
        return choose(rates(systems.get(0)), systems, peaks, options, context);
    }

    /** The same for a full model that is known by its band instead of its poles. */
    static double[] choose(
            Band band, List<SplitSystem> systems, double[] peaks, FrequencyOptions options, Context context) {
        // A band has its margins already.
        double middle = Math.sqrt(band.from()) * Math.sqrt(band.to());
        DoubleStream rates =
                DoubleStream.of(Math.min(middle, band.from() * MARGIN), Math.max(middle, band.to() / MARGIN));
        return choose(rates, systems, peaks, options, context);
    }

    private static double[] choose(
            DoubleStream rates, List<SplitSystem> systems, double[] peaks, FrequencyOptions options, Context context) {
        TimeDomain domain = systems.get(0).domain();
        DoubleSummaryStatistics features = DoubleStream.concat(rates, Arrays.stream(peaks))
                .filter(rate -> rate > 0 && Double.isFinite(rate))
                .summaryStatistics();
        double nyquist = domain.frequency(Double.POSITIVE_INFINITY);
        double lowest = features.getCount() == 0 ? 0.1 : features.getMin() / MARGIN;
        double highest = features.getCount() == 0 ? 10 : features.getMax() * MARGIN;
        double from = Math.min(lowest, nyquist / (MARGIN * MARGIN));
        double to = domain.isDiscrete() ? nyquist : highest;

        to = Math.min(nyquist, options.plotTo().orElse(to));
        if (options.plotFrom().isEmpty()) {
            from = from < to ? from : to / DEFAULT_SPAN;
        } else if (options.plotFrom().get() < nyquist) {
            from = options.plotFrom().get();
            to = from < to ? to : from * DEFAULT_SPAN;
        } else {
            context.warn("plot_from is ignored: it must lie below the Nyquist frequency, " + Assessment.brief(nyquist)
                    + " rad/s.");
        }
        return within(from, to, systems, peaks);
    }

    private static DoubleStream rates(SplitSystem system) {
        TimeDomain domain = system.domain();
        Complex rest = domain.points(0)[0];
        return DoubleStream.concat(
                system.stable().poles().stream().mapToDouble(domain::naturalFrequency),
                system.persistent().poles().stream()
                        .filter(pole -> pole.distanceTo(rest)
                                > INTEGRATOR * system.norms().a())
                        .mapToDouble(domain::naturalFrequency));
    }

    private static double[] within(double from, double to, List<SplitSystem> systems, double[] peaks) {
        TimeDomain domain = systems.get(0).domain();
        double spacing = (Math.log(to) - Math.log(from)) / GRID_POINTS;
        List<Complex> sharp = systems.stream()
                .flatMap(system -> system.poles().stream())
                .map(domain::inAbscissaPlane)
                .filter(pole -> pole.im() > 0 && Math.abs(pole.re()) < 2 * spacing * pole.im())
                .toList();
        double[] undamped = systems.stream()
                .flatMap(system -> system.persistent().poles().stream())
                .map(domain::inAbscissaPlane)
                .filter(pole -> pole.im() > 0 && Math.abs(pole.re()) < CLEARANCE * pole.im())
                .mapToDouble(pole -> domain.frequency(pole.im()))
                .toArray();
        // The half-power points either side of a resonance tell which way its phase turns.
        DoubleStream resonances = sharp.stream()
                .flatMapToDouble(pole -> DoubleStream.of(pole.im() + pole.re(), pole.im(), pole.im() - pole.re()))
                .map(domain::frequency);
        DoubleStream flanks = Arrays.stream(undamped)
                .flatMap(centre -> DoubleStream.of(centre * (1 - 2 * CLEARANCE), centre * (1 + 2 * CLEARANCE)));
        DoubleStream grid = IntStream.range(0, GRID_POINTS).mapToDouble(k -> from * Math.exp(k * spacing));
        return List.of(grid, DoubleStream.of(to), resonances, flanks, Arrays.stream(peaks)).stream()
                .flatMapToDouble(frequencies -> frequencies)
                .filter(frequency -> frequency >= from && frequency <= to)
                .filter(frequency ->
                        Arrays.stream(undamped).allMatch(centre -> Math.abs(frequency / centre - 1) > CLEARANCE))
                .sorted()
                .distinct()
                .toArray();
    }
}
