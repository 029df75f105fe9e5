package dev.romstack.balancedpod.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Fourier transforms, at any frequency, of responses that were sampled from time 0 on. Frequencies are in rad/s. */
final class Spectrum {
    /** The scan for peaks has four bins to the narrowest that its window allows. */
    private static final int PADDING = 4;

    /** Each window of that scan is so many times shorter than the one before it. */
    private static final int ZOOM = 8;

    private static final int FEWEST_CELLS = 1024;
    private static final int PEAKS_PER_WINDOW = 3;

    /** Below this angle of a step, series replace formulas that would cancel. */
    private static final double SMALL_ANGLE = 0.01;

    private final double[] times;
    private final double horizon;
    private final boolean uniform;
    private final double finestStep;

    Spectrum(Grid grid) {
        times = grid.times();
        horizon = times[times.length - 1];
        uniform = Samples.isUniform(times);
        finestStep = uniform
                ? horizon / (times.length - 1)
                : IntStream.range(1, times.length)
                        .mapToDouble(k -> times[k] - times[k - 1])
                        .min()
                        .orElseThrow();
    }

    double finestStep() {
        return finestStep;
    }

    /** The real and the imaginary part of the factor of each sample in ∫ h(t) exp(−iωt) dt, as two columns. */
    DenseMatrix factors(double omega) {
        DenseMatrix factors = new DenseMatrix(times.length, 2);
        if (uniform && omega * finestStep <= Math.PI * (1 + 1e-9)) {
            bandLimited(omega, factors.getData());
        } else {
            piecewiseLinear(omega, factors.getData());
        }
        return factors;
    }

    /** The trapezoid rule, which is exact for a resolved oscillation, with the error of the jumps at both ends removed. */
    private void bandLimited(double omega, double[] factors) {
        int count = times.length;
        double half = omega * finestStep / 2;
        double jump = half < SMALL_ANGLE ? half / 6 : (1 / half - 1 / Math.tan(half)) / 2;
        for (int k = 0; k < count; k++) {
            double real = k == 0 || k == count - 1 ? 0.5 : 1;
            double imaginary = k == 0 ? -jump : k == count - 1 ? jump : 0;
            double cos = finestStep * Math.cos(2 * half * k);
            double sin = finestStep * Math.sin(2 * half * k);
            factors[k] = real * cos + imaginary * sin;
            factors[count + k] = imaginary * cos - real * sin;
        }
    }

    /** Exact for the polygon through the samples, however many periods a step spans. */
    private void piecewiseLinear(double omega, double[] factors) {
        int count = times.length;
        for (int k = 1; k < count; k++) {
            double step = times[k] - times[k - 1];
            double half = omega * step / 2;
            // About the middle of the step, the mean contributes the even part and the slope the odd one.
            double even = half < SMALL_ANGLE ? 1 - half * half / 6 : Math.sin(half) / half;
            double odd = half < SMALL_ANGLE ? half / 3 : (even - Math.cos(half)) / half;
            double cos = step / 2 * Math.cos(omega * times[k] - half);
            double sin = step / 2 * Math.sin(omega * times[k] - half);
            factors[k - 1] += even * cos + odd * sin;
            factors[count + k - 1] += odd * cos - even * sin;
            factors[k] += even * cos - odd * sin;
            factors[count + k] -= odd * cos + even * sin;
        }
    }

    /**
     * Adds the frequencies of one channel's highest peaks, each with a neighbour on both sides. Graded samples hold fast
     * oscillations only at their start, so ever shorter windows are scanned.
     */
    void addPeaks(double[] channel, double from, double to, Set<Double> frequencies) {
        int cells = uniform ? times.length - 1 : Math.max(FEWEST_CELLS, times.length);
        for (double window = horizon; ; window /= ZOOM) {
            double step = window / cells;
            double[] gains = gains(channel, step, cells);
            double bin = Math.PI / step / (gains.length - 1);
            IntStream.range(1, gains.length - 1)
                    .filter(k ->
                            gains[k] > gains[k - 1] && gains[k] >= gains[k + 1] && k * bin >= from && k * bin <= to)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -gains[k]))
                    .limit(PEAKS_PER_WINDOW)
                    .forEach(k -> frequencies.addAll(List.of((k - 1) * bin, k * bin, (k + 1) * bin)));
            if (step < 2 * finestStep || to * step < 1) {
                return;
            }
        }
    }

    private double[] gains(double[] channel, double step, int cells) {
        double[][] values = new double[2][Fourier.lengthFor(PADDING * cells)];
        int node = 1;
        for (int cell = 0; cell < cells; cell++) {
            double time = (cell + 0.5) * step;
            while (node < times.length - 1 && times[node] < time) {
                node++;
            }
            double share = (time - times[node - 1]) / (times[node] - times[node - 1]);
            values[0][cell] = uniform ? channel[cell] : channel[node - 1] + share * (channel[node] - channel[node - 1]);
        }
        Fourier.forward(values);
        return IntStream.rangeClosed(0, values[0].length / 2)
                .mapToDouble(k -> Math.hypot(values[0][k], values[1][k]))
                .toArray();
    }
}
