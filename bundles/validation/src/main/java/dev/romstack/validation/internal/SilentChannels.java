package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/**
 * Finds the channels whose response is zero, as by symmetry, and whose computed peak is therefore rounding noise. Size
 * alone cannot tell them from channels in small units. But noise changes wholly when the point moves by a hair, and a
 * true response does not.
 */
final class SilentChannels {
    /** A response above this share of what it would be without cancellation is no noise. */
    private static final double CANCELLED = 1e-11;

    /** Below this share of its own terms a response has so few bits that it can repeat by chance. */
    private static final double LAST_BITS = 1e-13;

    private static final List<Double> HAIRS = List.of(1e-7, -3e-6);
    private static final double STEADY = 1e-3;

    /** Irrational, so that no point is a pole or a zero. */
    private static final double OFFSET = Math.sqrt(0.6);

    private SilentChannels() {}

    /** For each silent channel the size that it would have without cancellation, and zero for the others. */
    static double[] sizes(DirectResponse direct, SplitSystem full, Context context) {
        TransferFunction whole = full.whole();
        double[] sizes = new double[whole.outputs() * whole.inputs()];
        BitSet silent = new BitSet();
        silent.set(0, sizes.length);
        for (double rate : rates(full)) {
            if (silent.isEmpty()) {
                break;
            }
            context.progress("Solving with the full model", 0);
            double point = full.domain().pointAt(new Complex(OFFSET * rate, 0)).re();
            DirectResponse.Probe probe = direct.probe(point, context);
            double[] response = probe.response().getData();
            double[] reach = probe.reach().getData();
            clear(silent, k -> Math.abs(response[k]) > CANCELLED * reach[k]);
            double[] terms = probe.terms().getData();
            BitSet steady = (BitSet) silent.clone();
            clear(steady, k -> Math.abs(response[k]) <= LAST_BITS * terms[k]);
            for (double hair : HAIRS) {
                if (!steady.isEmpty()) {
                    double[] moved =
                            direct.probe(point * (1 + hair), context).response().getData();
                    clear(steady, k -> Math.abs(moved[k] - response[k]) >= STEADY * Math.abs(response[k]));
                }
            }
            silent.andNot(steady);
            Arrays.setAll(sizes, k -> Math.max(sizes[k], reach[k]));
        }
        Arrays.setAll(sizes, k -> silent.get(k) ? sizes[k] : 0);
        return sizes;
    }

    private static void clear(BitSet channels, IntPredicate chosen) {
        Arrays.stream(channels.stream().filter(chosen).toArray()).forEach(channels::clear);
    }

    /** The rates of the slowest, the middle and the fastest pole. */
    private static double[] rates(SplitSystem full) {
        double[] rates = full.poles().stream()
                .mapToDouble(full.domain()::naturalFrequency)
                .filter(rate -> rate > 0 && Double.isFinite(rate))
                .sorted()
                .toArray();
        return rates.length == 0
                ? new double[] {1 / full.domain().sampleTime().orElse(1)}
                : DoubleStream.of(rates[rates.length / 2], rates[0], rates[rates.length - 1])
                        .distinct()
                        .toArray();
    }
}
