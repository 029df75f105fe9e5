package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.validation.internal.PeakSearch.Peak;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The peak of each channel's curve in a band: roughly for all from one sweep, and exactly for those that are asked for. */
final class ChannelPeaks {
    /** Up to so many numbers, the sweep is kept, and refining a channel need not repeat it. */
    private static final int MOST_KEPT = 1 << 22;

    private static final int HALVING_SAMPLES = 64;
    private static final int CLIMBED_PEAKS = 8;

    /** Climbing ends this close to the top. */
    private static final double FLAT = 1e-7;

    private final ChannelCurves curves;
    private final FrequencyGrid grid;
    private final double[] abscissae;
    private final double[][] kept;
    private final double[] peaks;
    private final Map<Integer, Peak> refined = new HashMap<>();

    ChannelPeaks(ChannelCurves curves, FrequencyGrid grid, Context context) {
        this.curves = curves;
        this.grid = grid;
        abscissae = grid.abscissae();
        kept = new double[(long) abscissae.length * curves.count() <= MOST_KEPT ? abscissae.length : 0][];
        peaks = new double[curves.count()];
        Progress progress = new Progress(context, "Sweeping the band", abscissae.length);
        curves.sweep(abscissae, (values, index) -> {
            for (int k = 0; k < values.length; k++) {
                peaks[k] = Math.max(peaks[k], values[k]);
            }
            if (kept.length > 0) {
                kept[index] = values;
            }
            progress.advance(1);
        });
    }

    /** The best that is known of each peak. None is too high. */
    double[] soFar() {
        return peaks.clone();
    }

    Peak exact(int channel) {
        Peak peak = refined.computeIfAbsent(channel, this::search);
        peaks[channel] = peak.gain();
        return peak;
    }

    private Peak search(int channel) {
        ChannelCurves single = curves.only(channel);
        UnaryOperator<double[]> curve = at -> {
            double[] gains = new double[at.length];
            single.sweep(at, (values, index) -> gains[index] = values[0]);
            return gains;
        };
        double[] gains = kept.length > 0
                ? Arrays.stream(kept).mapToDouble(values -> values[channel]).toArray()
                : curve.apply(abscissae);
        PeakSearch search = new PeakSearch(grid.angle(), curve, grid.nodes(), gains, FLAT * peaks[channel]);
        search.refine(HALVING_SAMPLES, CLIMBED_PEAKS);
        return search.peak();
    }
}
