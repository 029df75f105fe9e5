package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.validation.internal.PeakSearch.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures each channel's largest error in a band against that channel's own peak there. */
final class BandMeter {
    /** The work that may go into finding the exact peaks of channels that cannot be the worst. */
    private static final double TABLE_FLOPS = 1e10;

    private static final int SAMPLES_PER_CHANNEL = 400;
    private static final int MOST_CHANNELS = 64;

    /** So many channels that could be the worst are always searched. */
    private static final int LEAST_CONTENDERS = 16;

    private final SplitSystem full;
    private final TimeDomain domain;
    private final String scope;
    private final SetAsidePoles setAside;
    private final double low;
    private final double high;
    private final FrequencyGrid grid;
    private final ChannelPeaks peaks;
    private final int outputs;

    /** What each peak counts as at least, so that rounding noise is never the measure. */
    private final double[] leastPeaks;

    /** Throws {@link InputException} if the band lies above the Nyquist frequency. */
    BandMeter(SplitSystem full, DirectResponse direct, FrequencyBand band, Context context) {
        this.full = full;
        domain = full.domain();
        outputs = full.stable().outputs();
        double nyquist = domain.frequency(Double.POSITIVE_INFINITY);
        double from = Hertz.toAngular(band.from());
        double to = Hertz.toAngular(band.to());
        if (from >= nyquist) {
            throw new InputException("The band " + band.inWords() + " lies above the Nyquist frequency, "
                    + Hertz.of(nyquist) + ". Lower validate.band.");
        }
        String range = to <= nyquist || band.equals(FrequencyBand.ALL)
                ? band.inWords()
                : new FrequencyBand(band.from(), Hertz.fromAngular(nyquist)).inWords() + ", the Nyquist frequency";
        setAside = SetAsidePoles.of(full, from, to);
        low = Math.max(domain.abscissa(from), setAside.lowest());
        scope = range
                + setAside.gapAbove(domain.abscissa(from))
                        .map(gap -> ", apart from rigid motion below " + gap)
                        .orElse("");
        high = to < nyquist ? domain.abscissa(to) : Double.POSITIVE_INFINITY;
        grid = FrequencyGrid.of(full.whole(), domain);
        peaks = new ChannelPeaks(
                ChannelCurves.of(setAside.rest(), setAside), grid.within(domain.abscissa(from), high), context);
        leastPeaks = silentSizes(direct, context);
        for (Response typical : setAside.own().at(setAside.typicalPoints().toArray(Complex[]::new))) {
            Arrays.setAll(
                    leastPeaks,
                    k -> Math.max(
                            leastPeaks[k],
                            ChannelScales.FLOOR
                                    * typical.get(k % outputs, k / outputs).abs()));
        }
    }

    /** A silent channel that shares its row and its column with true ones has its floor from those. */
    private double[] silentSizes(DirectResponse direct, Context context) {
        double[] found = peaks.soFar();
        double[] sizes = new double[found.length];
        if (found.length == 1
                && found[0]
                        > 100 * full.stableRounding(domain.points(peaks.exact(0).abscissa()))[0]) {
            return sizes;
        }
        double[] silent;
        try {
            silent = SilentChannels.sizes(direct, full, context);
        } catch (NumericalException | InputException e) {
            return sizes; // Every channel then counts in full, which errs on the side of a miss.
        }
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        IntStream.range(0, sizes.length)
                .filter(k -> silent[k] == 0 && found[k] > 0)
                .forEach(k -> {
                    rows.set(k % outputs);
                    columns.set(k / outputs);
                });
        Arrays.setAll(
                sizes, k -> rows.get(k % outputs) && columns.get(k / outputs) ? 0 : ChannelScales.FLOOR * silent[k]);
        return sizes;
    }

    double[] scales() {
        double[] scales = ChannelScales.of(peaks.soFar(), outputs);
        Arrays.setAll(scales, k -> Math.max(scales[k], leastPeaks[k]));
        return scales;
    }

    ChannelCurves errorCurves(SplitSystem reduced) {
        return new ChannelCurves(full.whole(), reduced.whole(), setAside.own(), scales(), setAside);
    }

    /** Whether errors are measured at this abscissa. */
    boolean covers(double abscissa) {
        return abscissa >= low && abscissa <= high && setAside.isClear(domain.points(abscissa)[0]);
    }

    /** So many abscissae across the band, spaced like the grid. */
    DoubleStream across(int count) {
        double[] all = grid.within(low, high).abscissae();
        return IntStream.range(0, count).mapToDouble(k -> all[(2 * k + 1) * all.length / (2 * count)]);
    }

    /** With the exact errors of as many channels as are cheap to find, for the table. */
    BandError measure(SplitSystem reduced, Context context) {
        double work = SAMPLES_PER_CHANNEL * full.whole().channels(0, 0, 1, 1).flops();
        return measure(reduced, (int) Math.min(MOST_CHANNELS, TABLE_FLOPS / work), Double.POSITIVE_INFINITY, context);
    }

    /** Stops at the first channel whose error exceeds the target. */
    BandError measureAgainst(double target, SplitSystem reduced, Context context) {
        return measure(reduced, 1, target, context);
    }

    private BandError measure(SplitSystem reduced, int wanted, double enough, Context context) {
        FrequencyGrid joint = grid.refinedFor(reduced.poles(), domain).within(low, high);
        ChannelCurves curves = errorCurves(reduced);
        ChannelPeaks errors = new ChannelPeaks(curves, joint, context);
        double[] rough = errors.soFar();
        List<Integer> worstFirst = IntStream.range(0, rough.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -rough[k]))
                .toList();
        List<BandError.Channel> channels = new ArrayList<>();
        double worst = 0;
        for (int k : worstFirst) {
            boolean contends =
                    rough[k] > FrequencyGrid.LEAST_SHARE_OF_PEAK * worst && channels.size() < LEAST_CONTENDERS + wanted;
            if (worst > enough || !(contends || channels.size() < Math.max(1, wanted))) {
                break;
            }
            context.progress("Locating peaks", (double) channels.size() / (LEAST_CONTENDERS + wanted));
            double scale = exactScale(k);
            // The sweep divided by a rough scale. That only stretches the curve, unless poles are set aside.
            double stretch = scale > 0 ? curves.scales()[k] / scale : 1;
            Peak error = setAside.own().order() == 0
                    ? errors.exact(k)
                    : new ChannelPeaks(errorCurves(reduced).only(k), joint, context).exact(0);
            channels.add(channel(k, error.gain() * (setAside.own().order() == 0 ? stretch : 1), error.abscissa()));
            worst = Math.max(worst, channels.get(channels.size() - 1).error());
        }
        return new BandError(channels, rough.length, scope, setAside.explanation());
    }

    /** A channel whose relative error at this abscissa is known. */
    BandError.Channel channel(int k, double error, double abscissa) {
        Peak peak = peaks.exact(k);
        return new BandError.Channel(
                k % outputs,
                k / outputs,
                peak.gain(),
                domain.frequency(peak.abscissa()),
                exactScale(k),
                error,
                domain.frequency(abscissa));
    }

    private double exactScale(int channel) {
        double peak = peaks.exact(channel).gain();
        double[] rough = peaks.soFar();
        int[] leaders = ChannelScales.leaders(channel, rough, outputs).toArray();
        boolean nearFloor = Arrays.stream(leaders).allMatch(k -> peak < 2 * ChannelScales.FLOOR * rough[k]);
        double floor = nearFloor
                ? ChannelScales.FLOOR
                        * Math.min(
                                peaks.exact(leaders[0]).gain(),
                                peaks.exact(leaders[1]).gain())
                : 0;
        return Math.max(Math.max(peak, floor), leastPeaks[channel]);
    }
}
