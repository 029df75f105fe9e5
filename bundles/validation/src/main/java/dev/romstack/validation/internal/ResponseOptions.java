package dev.romstack.validation.internal;

import dev.romstack.api.FrequencyBand;
import dev.romstack.api.Option;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The frequencies at which a response is wanted. */
public record ResponseOptions(
        @Option(help = "The frequencies, in hertz.") List<Double> at,

        @Option(help = "Instead, a range. Its samples are spaced evenly in the logarithm, or evenly if it starts at 0.")
        Optional<FrequencyBand> band,

        @Option(help = "The number of frequencies in the band, both ends included; 401 by default.")
        Optional<Integer> samples) {
    private static final int DEFAULT_SAMPLES = 401;
    private static final int MOST_SAMPLES = 1_000_000;

    public ResponseOptions {
        if (!at.isEmpty() && band.isPresent()) {
            throw new IllegalArgumentException("at and band both set the frequencies: give only one");
        }
        if (at.stream().anyMatch(hertz -> hertz < 0)) {
            throw new IllegalArgumentException("at must not hold a negative frequency");
        }
        if (band.filter(range -> Double.isInfinite(range.to())).isPresent()) {
            throw new IllegalArgumentException("band needs an upper end here, as in 0:2000");
        }
        if (samples.isPresent() && band.isEmpty()) {
            throw new IllegalArgumentException("samples counts the frequencies in a band: give the band too");
        }
        if (samples.filter(count -> count < 2 || count > MOST_SAMPLES).isPresent()) {
            throw new IllegalArgumentException(
                    "samples must lie between 2 and " + MOST_SAMPLES + ", got " + samples.get());
        }
    }

    /** In hertz; none if neither option is given. */
    double[] frequencies() {
        if (band.isEmpty()) {
            return at.stream().mapToDouble(Double::doubleValue).toArray();
        }
        double from = band.get().from();
        double to = band.get().to();
        int last = samples.orElse(DEFAULT_SAMPLES) - 1;
        return IntStream.rangeClosed(0, last)
                .mapToDouble(k ->
                        k == last ? to : from == 0 ? to * k / last : from * Math.pow(to / from, (double) k / last))
                .toArray();
    }
}
