package dev.romstack.validation.internal;

import dev.romstack.api.FrequencyBand;
import dev.romstack.api.Option;
import java.util.Optional;

/** The target, the range of the plots, which does not affect the errors, and the reduction to compare the others with. */
public record FrequencyOptions(
        @Option(help = "The frequencies that matter; by default all.")
        Optional<FrequencyBand> band,

        @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
        double maxError,

        @Option(help = "The lowest frequency in the plots, in rad/s; by default it is chosen from the poles.")
        Optional<Double> plotFrom,

        @Option(help = "The highest frequency in the plots, in rad/s; by default it is chosen from the poles.")
        Optional<Double> plotTo,

        @Option(help = "The name of one reduction; each other linear one also gets its distance from that one.")
        Optional<String> reference) {
    public FrequencyOptions {
        plotFrom.ifPresent(frequency -> requirePlottable("plot_from", frequency));
        plotTo.ifPresent(frequency -> requirePlottable("plot_to", frequency));
        if (plotFrom.isPresent() && plotTo.isPresent() && plotFrom.get() >= plotTo.get()) {
            throw new IllegalArgumentException(
                    "plot_from (" + plotFrom.get() + ") must be less than plot_to (" + plotTo.get() + ").");
        }
    }

    private static void requirePlottable(String key, double frequency) {
        if (!(frequency >= 1e-100 && frequency <= 1e100)) {
            throw new IllegalArgumentException(
                    key + " must lie between 1e-100 and 1e100, as the frequency axis is logarithmic; got " + frequency
                            + ".");
        }
    }
}
