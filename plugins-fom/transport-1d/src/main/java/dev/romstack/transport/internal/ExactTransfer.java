package dev.romstack.transport.internal;

import dev.romstack.api.ExactResponse.Band;

/**
 * The transfer function G of the differential equation. Its impulse response g ends at the time T that it takes to cross
 * the interval, so G has no poles. The closed form has removable ones, which cost digits below ωT = 1; there G is
 * integrated from g instead. Neither way divides by a power of α.
 */
final class ExactTransfer {
    /** The five-point Gauss-Legendre rule on (−1, 1). */
    private static final double[] NODES = {
        -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
    };

    private static final double[] WEIGHTS = {
        0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
    };

    private final double alpha;
    private final double beta;

    /** d = β − α, the speed at the outlet. */
    private final double outlet;

    private final double crossing;
    private final double[] times;
    private final double[] weightedResponse;

    ExactTransfer(double alpha, double beta) {
        this.alpha = alpha;
        this.beta = beta;
        outlet = beta - alpha;
        crossing = crossingTime(alpha, beta);
        // The integrand varies at a rate of at most 2α + 1/T. Panels of a quarter of its inverse reach rounding.
        int panels = (int) Math.ceil(8 * (1 + alpha * crossing));
        double half = crossing / panels / 2;
        times = new double[panels * NODES.length];
        weightedResponse = new double[times.length];
        for (int k = 0; k < times.length; k++) {
            int panel = k / NODES.length;
            times[k] = half * (2 * panel + 1 + NODES[k % NODES.length]);
            weightedResponse[k] = half * WEIGHTS[k % NODES.length] * impulseResponse(times[k]);
        }
    }

    /** T = ln(β / d) / α. */
    private static double crossingTime(double alpha, double beta) {
        return Math.log1p(alpha / (beta - alpha)) / alpha;
    }

    /** Singler's 1e-3 to 1e2 at his coefficients. The lower end follows 1/T, and the upper one the highest speed. */
    Band band() {
        return new Band(1e-3 * (crossingTime(0.4, 0.5) / crossing), 200 * beta);
    }

    /** G(iω). */
    Complex at(double frequency) {
        double phase = frequency * crossing;
        if (Double.isInfinite(phase)) {
            return new Complex(0, 0);
        }
        return phase < 1 ? integrated(frequency) : closedForm(frequency, phase);
    }

    /** g(t) for t ≤ T: the part (0, length) of the profile 1 − x is still inside, squeezed into (front, 1). */
    private double impulseResponse(double t) {
        double front = -beta * (Math.expm1(-alpha * t) / alpha);
        double length = 1 - outlet * (Math.expm1(alpha * t) / alpha);
        double squeezed = length * Math.exp(-alpha * t);
        return squeezed * (front * (1 - length / 2) + squeezed * (0.5 - length / 3));
    }

    private Complex integrated(double frequency) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < times.length; k++) {
            re += weightedResponse[k] * Math.cos(frequency * times[k]);
            im -= weightedResponse[k] * Math.sin(frequency * times[k]);
        }
        return new Complex(re, im);
    }

    /** G = (1/6 + d/2s − (1 + d/s) J) / (s − α), with J = (β² − d (s + α + β) exp(−sT)) / ((s + α)(s + 2α)). */
    private Complex closedForm(double frequency, double phase) {
        Complex delayed = new Complex(alpha + beta, frequency)
                .over(alpha, frequency)
                .times(-outlet * Math.cos(phase), outlet * Math.sin(phase));
        Complex j = new Complex(beta * beta, 0)
                .over(alpha, frequency)
                .plus(delayed.re(), delayed.im())
                .over(2 * alpha, frequency);
        return j.times(-1, outlet / frequency)
                .plus(1.0 / 6, -outlet / frequency / 2)
                .over(-alpha, frequency);
    }
}
