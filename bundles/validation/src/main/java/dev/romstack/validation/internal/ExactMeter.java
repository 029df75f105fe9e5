package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.NumericalException;
import dev.romstack.validation.internal.PeakSearch.Peak;
import dev.romstack.validation.internal.PoleAngle.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Finds the largest gain of an exact transfer function minus a stable system in a band. The former is not rational, so nothing
 * bounds the gain between samples as it does in {@link PeakSearch}: the grid is dense instead.
 */
record ExactMeter(ExactResponse exact, FrequencyBand band, Context context) {
    private static final int LEAST_IN_BAND = 2000;
    private static final int LEAST_IN_USERS_BAND = 200;
    private static final int PER_DECADE_IN_BAND = 400;
    private static final int PER_DECADE_OUTSIDE = 50;

    /** This factor beyond its poles, a system has settled. */
    private static final double MARGIN = 100;

    /** A resonance turns the angle by π. */
    private static final double ANGLE_STEP = Math.PI / 16;

    private static final int MAX_CLIMBED_PEAKS = 64;

    /** Shrinks a bracket by 4e-9, and so the gain's distance from a smooth top to rounding. */
    private static final int CLIMBING_STEPS = 40;

    private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

    /** Frequencies or gains that differ by less than this fraction are the same. */
    private static final double SAME = 1e-12;

    private record Sample(double frequency, double gain) {}

    /** Stands for the exact model where only its ports and its stability matter. */
    SplitSystem withoutPoles() {
        return SplitSystem.zero(exact.outputs(), exact.inputs());
    }

    /** The exact response at points on the imaginary axis. */
    Response[] at(Complex... points) {
        return Arrays.stream(points).map(point -> at(point.im())).toArray(Response[]::new);
    }

    private Response at(double frequency) {
        DenseMatrix re = new DenseMatrix(exact.outputs(), exact.inputs());
        DenseMatrix im = re.copy();
        exact.response(frequency, re, im);
        return new Response(re, im);
    }

    /** The peak's tolerance says only how well that peak is resolved. */
    Peak distanceTo(TransferFunction other) {
        double[] grid = grid(other.poles());
        Progress progress = new Progress(context, "Sweeping frequencies", grid.length);
        Sample[] samples = new Sample[grid.length];
        for (int start = 0; start < grid.length; start += other.batchSize()) {
            Sample[] batch =
                    sample(other, Arrays.copyOfRange(grid, start, Math.min(grid.length, start + other.batchSize())));
            System.arraycopy(batch, 0, samples, start, batch.length);
            progress.advance(batch.length);
        }
        int last = grid.length - 1;
        Progress climbing = new Progress(context, "Locating peaks", MAX_CLIMBED_PEAKS);
        Peak top = IntStream.rangeClosed(0, last)
                .mapToObj(i -> List.of(samples[Math.max(0, i - 1)], samples[i], samples[Math.min(last, i + 1)]))
                .filter(three -> three.get(1).gain >= Math.max(three.get(0).gain, three.get(2).gain))
                .sorted(Comparator.comparingDouble(three -> -three.get(1).gain))
                .limit(MAX_CLIMBED_PEAKS)
                .map(three -> climb(other, three, climbing))
                .max(Comparator.comparingDouble(Peak::gain))
                .orElseThrow();
        // Rounding must not move a peak at the lower end to an arbitrary place nearby.
        return samples[0].gain >= (1 - SAME) * top.gain() ? new Peak(grid[0], top.gain(), top.tolerance()) : top;
    }

    private double[] grid(List<Complex> poles) {
        double low = Hertz.toAngular(band.from());
        double high = Hertz.toAngular(band.to());
        double from = exact.band().from();
        double to = exact.band().to();
        DoubleSummaryStatistics rates = poles.stream().mapToDouble(Complex::abs).summaryStatistics();
        double[] all = Stream.of(
                        spaced(from, to, PER_DECADE_IN_BAND, LEAST_IN_BAND),
                        spaced(Math.min(from, rates.getMin() / MARGIN), from, PER_DECADE_OUTSIDE, 1),
                        spaced(to, Math.max(to, rates.getMax() * MARGIN), PER_DECADE_OUTSIDE, 1),
                        DoubleStream.of(low, high),
                        IntStream.range(1, LEAST_IN_USERS_BAND)
                                .mapToDouble(k -> low + (high - low) * k / LEAST_IN_USERS_BAND),
                        new PoleAngle(poles).grid(ANGLE_STEP).stream().mapToDouble(Node::w))
                .flatMapToDouble(part -> part)
                .filter(frequency -> Double.isFinite(frequency) && frequency >= low && frequency <= high)
                .sorted()
                .toArray();
        // Between twins, rounding would decide on which side a peak is sought.
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] > (1 + SAME) * all[i - 1])
                .mapToDouble(i -> all[i])
                .toArray();
    }

    private static DoubleStream spaced(double from, double to, int perDecade, int least) {
        double start = Math.log10(from);
        double decades = Math.log10(to) - start;
        int intervals = Math.max(least, (int) Math.ceil(perDecade * decades));
        return IntStream.rangeClosed(0, intervals).mapToDouble(k -> Math.pow(10, start + decades * k / intervals));
    }

    /** Golden-section search from three samples, of which the middle one is the highest. */
    private Peak climb(TransferFunction other, List<Sample> bracket, Progress progress) {
        Sample left = bracket.get(0);
        Sample top = bracket.get(1);
        Sample right = bracket.get(2);
        for (int step = 0; step < CLIMBING_STEPS; step++) {
            boolean rightwards = right.frequency - top.frequency > top.frequency - left.frequency;
            double far = rightwards ? right.frequency : left.frequency;
            Sample probe = sample(other, top.frequency + GOLDEN_SECTION * (far - top.frequency))[0];
            boolean higher = probe.gain > top.gain;
            Sample lower = higher ? top : probe;
            if (rightwards == higher) {
                left = lower;
            } else {
                right = lower;
            }
            top = higher ? probe : top;
        }
        progress.advance(1);
        return new Peak(top.frequency, top.gain, top.gain == 0 ? 0 : 1 - Math.min(left.gain, right.gain) / top.gain);
    }

    private Sample[] sample(TransferFunction other, double... frequencies) {
        Response[] actual = other.at(Arrays.stream(frequencies)
                .mapToObj(frequency -> new Complex(0, frequency))
                .toArray(Complex[]::new));
        Sample[] samples = new Sample[frequencies.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = new Sample(
                    frequencies[i], at(frequencies[i]).plus(-1, actual[i]).gain());
            if (!Double.isFinite(samples[i].gain)) {
                throw new NumericalException(
                        "The exact or the reduced response is not finite at " + Hertz.of(frequencies[i]) + ".");
            }
        }
        return samples;
    }
}
