package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * G(iω) = D + ∫ h(t) exp(−iωt) dt from samples of h at any times. As in Filon's rule, h is interpolated, here by cubics,
 * and the oscillation is integrated exactly, so the error does not grow with ω.
 */
final class ImpulseTransform {
    private static final int MOST_OWN_FREQUENCIES = 2000;

    /** The last twentieth of the record should stay below this share of its peak. */
    private static final double DECAYED = 0.01;

    /** Below an angle of 1, the series of a moment reaches rounding within so many terms. */
    private static final int SERIES_TERMS = 19;

    private final ImpulseResponses.Measured model;
    private final double[] times;
    private final double[] values;
    private final int channels;
    private final int nodes;

    /** For each interval and each of its nodes, the coefficients of the Lagrange polynomial in τ from 0 to 1. */
    private final double[] lagrange;

    ImpulseTransform(ImpulseResponses.Measured model) {
        this.model = model;
        times = model.times();
        values = model.values().getData();
        channels = model.outputs() * model.inputs();
        nodes = Math.min(4, times.length);
        lagrange = new double[(times.length - 1) * nodes * nodes];
        for (int interval = 0; interval < times.length - 1; interval++) {
            for (int node = 0; node < nodes; node++) {
                expand(interval, node);
            }
        }
    }

    private int firstNode(int interval) {
        return Math.max(0, Math.min(interval - 1, times.length - nodes));
    }

    private void expand(int interval, int node) {
        int at = (interval * nodes + node) * nodes;
        int first = firstNode(interval);
        double step = times[interval + 1] - times[interval];
        lagrange[at] = 1;
        for (int other = 0; other < nodes; other++) {
            if (other != node) {
                double root = (times[first + other] - times[interval]) / step;
                double span = (times[first + node] - times[first + other]) / step;
                for (int power = nodes - 1; power >= 0; power--) {
                    lagrange[at + power] =
                            ((power > 0 ? lagrange[at + power - 1] : 0) - root * lagrange[at + power]) / span;
                }
            }
        }
    }

    /** In hertz: the multiples of 1 / duration up to half the mean sampling rate, or evenly chosen ones among them. */
    double[] ownFrequencies() {
        int highest = (times.length - 1) / 2;
        int stride = (highest + MOST_OWN_FREQUENCIES - 1) / MOST_OWN_FREQUENCIES;
        return IntStream.rangeClosed(0, highest / stride)
                .mapToDouble(k -> k * stride / times[times.length - 1])
                .toArray();
    }

    Response[] at(double[] hertz, Context context) {
        warnIfDoubtful(hertz, context);
        Response[] responses = new Response[hertz.length];
        for (int k = 0; k < hertz.length; k++) {
            context.progress("Transforming the impulse response", (double) k / hertz.length);
            responses[k] = at(Hertz.toAngular(hertz[k]));
        }
        return responses;
    }

    private void warnIfDoubtful(double[] hertz, Context context) {
        double finest = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .min()
                .orElseThrow();
        if (Arrays.stream(hertz).anyMatch(each -> 2 * each * finest > 1 + 1e-6)) {
            context.warn("The samples say nothing of frequencies above " + Hertz.of(Math.PI / finest)
                    + ", half their rate.");
        }
        int tail = (int) Arrays.stream(times)
                .filter(t -> t < 0.95 * times[times.length - 1])
                .count();
        if (IntStream.range(0, channels).anyMatch(channel -> largest(channel, tail) > DECAYED * largest(channel, 0))) {
            context.warn(
                    "The impulse response has not died away by the end of the record, so its transform is distorted. Record for longer.");
        }
    }

    private double largest(int channel, int from) {
        return IntStream.range(from, times.length)
                .mapToDouble(k -> Math.abs(values[k * channels + channel]))
                .max()
                .orElse(0);
    }

    private Response at(double frequency) {
        Response response =
                new Response(Dense.copyOf(model.feedthrough()), new DenseMatrix(model.outputs(), model.inputs()));
        double[] re = response.re().getData();
        double[] im = response.im().getData();
        double[] moments = new double[2 * nodes];
        double knownAngle = Double.NaN;
        for (int interval = 0; interval < times.length - 1; interval++) {
            double step = times[interval + 1] - times[interval];
            if (!(Math.abs(frequency * step - knownAngle) <= 1e-10 * knownAngle)) {
                knownAngle = frequency * step;
                moments(knownAngle, moments);
            }
            double cos = step * Math.cos(frequency * times[interval]);
            double sin = step * Math.sin(frequency * times[interval]);
            for (int node = 0; node < nodes; node++) {
                double x = 0;
                double y = 0;
                for (int power = 0; power < nodes; power++) {
                    double coefficient = lagrange[(interval * nodes + node) * nodes + power];
                    x += coefficient * moments[2 * power];
                    y += coefficient * moments[2 * power + 1];
                }
                for (int channel = 0, from = (firstNode(interval) + node) * channels; channel < channels; channel++) {
                    re[channel] += (cos * x + sin * y) * values[from + channel];
                    im[channel] += (cos * y - sin * x) * values[from + channel];
                }
            }
        }
        return response;
    }

    /** Writes mₖ = ∫ τᵏ exp(−iθτ) dτ over [0, 1], as real and imaginary parts in turn. */
    private void moments(double angle, double[] moments) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int power = 0; power < nodes; power++) {
            double re = 0;
            double im = 0;
            if (angle < 1) {
                // The recurrence would cancel here: mₖ = Σ (−iθ)ⁿ / (n! (n + k + 1)).
                double termRe = 1;
                double termIm = 0;
                for (int n = 0; n < SERIES_TERMS; n++) {
                    re += termRe / (n + power + 1);
                    im += termIm / (n + power + 1);
                    double turned = termIm * angle / (n + 1);
                    termIm = -termRe * angle / (n + 1);
                    termRe = turned;
                }
            } else {
                // By parts, mₖ = i (exp(−iθ) − k mₖ₋₁) / θ, with 1 in place of k mₖ₋₁ for k = 0.
                re = (sin + (power == 0 ? 0 : power * moments[2 * power - 1])) / angle;
                im = (cos - (power == 0 ? 1 : power * moments[2 * power - 2])) / angle;
            }
            moments[2 * power] = re;
            moments[2 * power + 1] = im;
        }
    }
}
