package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Finds each channel's peak in a band, and that of its error. The transforms of the samples are taken on a logarithmic
 * grid, at the peaks that a scan shows and at the reduced model's poles. Then the worst channels' peaks are closed in on.
 */
final class BandErrors {
    private static final int POINTS_PER_DECADE = 24;
    private static final int MOST_SCANNED = 24;
    private static final int MOST_REFINED = 6;
    private static final int BISECTIONS = 10;

    /** A pole that decays by this exponent within the samples leaves nothing after them. */
    private static final double DIED_AWAY = 30;

    private final Reference full;
    private final LinearSystem model;
    private final SampledResponse reduced;
    private final Spectrum spectrum;
    private final double from;
    private final double to;
    private final Context context;
    private final NavigableSet<Double> taken = new TreeSet<>();
    private final Peaks peaks;
    private final Peaks errors;
    private final Eigenvalues poles;
    private final boolean ringsOn;

    /** The highest gain of each channel so far, and its frequency. */
    private static final class Peaks {
        final double[] gains;
        final double[] places;

        Peaks(int channels, double from) {
            gains = new double[channels];
            places = new double[channels];
            Arrays.fill(places, from);
        }

        /** The values are the real parts of all channels, and then the imaginary ones. */
        void offer(double omega, DenseMatrix values) {
            double[] data = values.getData();
            for (int c = 0; c < gains.length; c++) {
                double gain = Math.hypot(data[c], data[gains.length + c]);
                if (gain > gains[c]) {
                    gains[c] = gain;
                    places[c] = omega;
                }
            }
        }
    }

    /** The reduced response is that of the model, which is stable, at the reference's nodes. */
    BandErrors(Reference full, LinearSystem model, SampledResponse reduced, FrequencyBand band, Context context) {
        this.full = full;
        this.model = model;
        this.reduced = reduced;
        this.context = context;
        spectrum = new Spectrum(reduced.grid());
        from = 2 * Math.PI * band.from();
        to = Math.min(2 * Math.PI * band.to(), Math.max(10 * from, Math.PI / spectrum.finestStep()));
        peaks = new Peaks(model.outputs() * model.inputs(), from);
        errors = new Peaks(peaks.gains.length, from);
        poles = Eigenvalues.of(model.a());
        ringsOn = full.decayed()
                && IntStream.range(0, poles.size()).anyMatch(k -> -poles.real(k) * full.horizon() < DIED_AWAY);
        take(grid());
        int channels = peaks.gains.length;
        scan(
                channels <= MOST_SCANNED
                        ? IntStream.range(0, channels)
                        : IntStream.concat(
                                IntStream.range(0, MOST_SCANNED)
                                        .map(k -> (int) ((long) k * (channels + 1) / MOST_SCANNED)),
                                Arrays.stream(result().worst(MOST_REFINED))));
        for (int round = 0; round < BISECTIONS; round++) {
            bisect();
        }
    }

    ChannelErrors result() {
        return ChannelErrors.of(model.outputs(), errors.gains, peaks.gains);
    }

    /** Where a channel's error is largest. */
    double hertz(int channel) {
        return errors.places[channel] / (2 * Math.PI);
    }

    private Set<Double> grid() {
        Set<Double> grid = new TreeSet<>(List.of(from, to));
        double lowest = Math.max(from, Math.min(to / 10, 0.1 / full.horizon()));
        int count = (int) Math.ceil(POINTS_PER_DECADE * Math.max(1, Math.log10(to / lowest)));
        IntStream.range(0, count).forEach(k -> grid.add(lowest * Math.pow(to / lowest, (double) k / count)));
        for (int k = 0; k < poles.size(); k++) {
            double middle = Math.abs(poles.imaginary(k));
            grid.addAll(List.of(middle + poles.real(k), middle, middle - poles.real(k)));
        }
        return grid;
    }

    private void scan(IntStream channels) {
        Set<Double> found = new TreeSet<>();
        channels.distinct().forEach(channel -> {
            double[] own = full.response().channel(channel % model.outputs(), channel / model.outputs());
            double[] error = reduced.channel(channel % model.outputs(), channel / model.outputs());
            Arrays.setAll(error, node -> own[node] - error[node]);
            spectrum.addPeaks(own, from, to, found);
            spectrum.addPeaks(error, from, to, found);
        });
        take(found);
    }

    private void bisect() {
        Set<Double> middles = new TreeSet<>();
        for (int channel : result().worst(MOST_REFINED)) {
            for (double best : new double[] {peaks.places[channel], errors.places[channel]}) {
                middles.add((best + Objects.requireNonNullElse(taken.lower(best), best)) / 2);
                middles.add((best + Objects.requireNonNullElse(taken.higher(best), best)) / 2);
            }
        }
        take(middles);
    }

    private void take(Set<Double> frequencies) {
        DenseMatrix none = new DenseMatrix(model.outputs(), model.inputs());
        DenseMatrix fullDirect = Dense.joinColumns(Dense.copyOf(full.feedthrough()), none);
        DenseMatrix reducedDirect = Dense.joinColumns(Dense.copyOf(model.d()), none);
        for (double omega : frequencies) {
            if (omega >= from && omega <= to && taken.add(omega)) {
                context.progress("Comparing the channels", taken.size() / (taken.size() + 500.0));
                DenseMatrix factors = spectrum.factors(omega);
                DenseMatrix own = Dense.sum(full.response().summed(factors), 1, fullDirect);
                DenseMatrix other = Dense.sum(reduced.summed(factors), 1, reducedDirect);
                peaks.offer(omega, own);
                errors.offer(omega, Dense.sum(own, -1, ringsOn ? Dense.sum(other, 1, tail(omega)) : other));
            }
        }
    }

    /** What the reduced model adds after the last sample, at time T: exp(−iωT) C (iω − A)⁻¹ x(T). */
    private DenseMatrix tail(double omega) {
        int r = model.order();
        int inputs = model.inputs();
        DenseMatrix last =
                Dense.block(reduced.coordinates(), 0, reduced.coordinates().numColumns() - inputs, r, inputs);
        DenseMatrix pencil = new DenseMatrix(2 * r, 2 * r);
        Dense.setBlock(pencil, 0, 0, Dense.scaled(-1, model.a()));
        Dense.setBlock(pencil, r, r, Dense.scaled(-1, model.a()));
        Dense.setBlock(pencil, r, 0, Dense.scaled(omega, Dense.identity(r)));
        Dense.setBlock(pencil, 0, r, Dense.scaled(-omega, Dense.identity(r)));
        DenseMatrix right = new DenseMatrix(2 * r, inputs);
        Dense.setBlock(right, 0, 0, Dense.scaled(Math.cos(omega * full.horizon()), last));
        Dense.setBlock(right, r, 0, Dense.scaled(-Math.sin(omega * full.horizon()), last));
        DenseMatrix states = Lu.of(pencil).solve(right);
        return Dense.product(
                model.c(),
                Dense.joinColumns(Dense.block(states, 0, 0, r, inputs), Dense.block(states, r, 0, r, inputs)));
    }
}
