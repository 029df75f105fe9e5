package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.LowRank;
import java.util.Arrays;
import java.util.Optional;

/** All work on a full model's matrices that the measurements of its reductions share. */
record FullResponse(
        int order, SplitSystem system, Optional<Surrogate> surrogate, DirectResponse direct, BandMeter meter) {
    /** A surrogate serves a channel whose scale is this many times its estimated error. */
    private static final double RESOLVED = 1e6;

    /** Weights within this range would resolve no channel much better. */
    private static final double EVEN = 1e-2;

    static FullResponse of(LinearSystem model, FrequencyBand band, Context context) {
        DirectResponse direct = new DirectResponse(model);
        FullResponse plain = of(model, surrogate(model, Optional.empty(), context), direct, band, context);
        // The Gramians resolve the large channels. One in small units needs them again, for the weighted model.
        boolean coarse = plain.surrogate
                .filter(used -> Arrays.stream(plain.meter.scales()).anyMatch(scale -> scale < RESOLVED * used.error()))
                .isPresent();
        Optional<ChannelWeights> weights = coarse ? plain.weightsWithDirectSolves(context) : Optional.empty();
        return weights.filter(found -> found.smallest() < EVEN)
                .flatMap(found -> surrogate(model, weights, context))
                .map(weighted -> of(model, Optional.of(weighted), direct, band, context))
                .orElse(plain);
    }

    private static FullResponse of(
            LinearSystem model,
            Optional<Surrogate> surrogate,
            DirectResponse direct,
            FrequencyBand band,
            Context context) {
        context.progress("Finding the full model's poles", 0);
        SplitSystem system = surrogate
                .map(Surrogate::system)
                .orElseGet(() -> SplitSystem.of(model))
                .remembering();
        return new FullResponse(model.order(), system, surrogate, direct, new BandMeter(system, direct, band, context));
    }

    /** Empty where the model is to be handled as a dense matrix. */
    private static Optional<Surrogate> surrogate(
            LinearSystem model, Optional<ChannelWeights> weights, Context context) {
        if (!LowRank.suits(model)) {
            return Optional.empty();
        }
        double smallestWeight = weights.map(ChannelWeights::smallest).orElse(1.0);
        return LowRank.solve(
                weights.map(found -> found.applyTo(model)).orElse(model),
                context,
                gramians -> Optional.of(Surrogate.of(model, gramians, smallestWeight, context)),
                why -> Optional.empty());
    }

    /** Empty for a single channel. */
    Optional<ChannelWeights> weights() {
        return weights(meter.scales());
    }

    /** For channels that the surrogate may have lost altogether. */
    private Optional<ChannelWeights> weightsWithDirectSolves(Context context) {
        double[] sizes = meter.scales();
        int outputs = system.stable().outputs();
        if (sizes.length > 1) {
            for (Complex point : system.domain().points(meter.across(3).toArray())) {
                Response response = direct.at(point, context);
                Arrays.setAll(
                        sizes,
                        k -> Math.max(
                                sizes[k], response.get(k % outputs, k / outputs).abs()));
            }
        }
        return weights(ChannelScales.of(sizes, outputs));
    }

    private Optional<ChannelWeights> weights(double[] scales) {
        return scales.length == 1
                ? Optional.empty()
                : Optional.of(ChannelScales.weights(scales, system.stable().outputs()));
    }
}
