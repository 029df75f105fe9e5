package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The H-infinity norm of a sampled impulse response: the peak of its Fourier transform. */
final class PeakGain {
    private static final int MOST_CELLS = 1 << 17;

    /** The padding samples the narrowest peak that the horizon allows at eight points. */
    private static final int PADDING = 4;

    /** In values of all channels' transforms together. */
    private static final int MOST_VALUES = 1 << 24;

    private PeakGain() {}

    /** The values have the inputs of one node in adjacent columns. */
    static double of(Grid grid, DenseMatrix values) {
        int outputs = values.numRows();
        int inputs = values.numColumns() / grid.size();
        double[][][] spectra = spectra(grid, values.getData(), outputs * inputs);
        double[] frobenius = new double[spectra[0][0].length / 2 + 1];
        for (double[][] spectrum : spectra) {
            Arrays.setAll(frobenius, k -> Math.hypot(frobenius[k], Math.hypot(spectrum[0][k], spectrum[1][k])));
        }
        int[] descending = IntStream.range(0, frobenius.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -frobenius[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        double peak = 0;
        for (int rank = 0; rank < descending.length && frobenius[descending[rank]] > peak * (1 + 1e-9); rank++) {
            // [Re −Im; Im Re] has the same singular values, each twice.
            DenseMatrix real = new DenseMatrix(2 * outputs, 2 * inputs);
            for (int c = 0; c < spectra.length; c++) {
                double re = spectra[c][0][descending[rank]];
                double im = spectra[c][1][descending[rank]];
                real.set(c % outputs, c / outputs, re);
                real.set(outputs + c % outputs, inputs + c / outputs, re);
                real.set(outputs + c % outputs, c / outputs, im);
                real.set(c % outputs, inputs + c / outputs, -im);
            }
            peak = Math.max(peak, Svd.valuesOf(real)[0]);
        }
        return peak;
    }

    /** Spreads each node's part of the integral over the uniform cells that its own interval covers. */
    private static double[][][] spectra(Grid grid, double[] values, int channels) {
        double[] weights = grid.weights();
        double horizon = Arrays.stream(weights).sum();
        double finest = Arrays.stream(weights).min().orElseThrow();
        int cells = (int) Math.min(
                Math.rint(horizon / finest),
                Math.max(64, Math.min(MOST_CELLS, MOST_VALUES / (4 * PADDING) / channels)));
        double width = horizon / cells;
        double[][][] spectra = new double[channels][2][Fourier.lengthFor(PADDING * cells)];
        double from = 0;
        for (int node = 0; node < weights.length; node++) {
            double to = from + weights[node];
            for (int cell = (int) (from / width); cell < cells && cell * width < to; cell++) {
                double share = Math.min(to, (cell + 1) * width) - Math.max(from, cell * width);
                for (int c = 0; c < channels; c++) {
                    spectra[c][0][cell] += share * values[node * channels + c];
                }
            }
            from = to;
        }
        Arrays.stream(spectra).forEach(Fourier::forward);
        return spectra;
    }
}
