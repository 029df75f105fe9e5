package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Eigenvalues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks the variant, and holds its model against the impulse response and against the other variants. */
final class Selection {
    /** A model may miss the impulse response by this many times what the best variant does. */
    private static final double WORSE = 3;

    private static final double NOTICEABLE = 0.01;
    private static final double POOR = 0.5;

    /** That of eight samples to a period. */
    private static final double ROUGH = 0.6;

    /** The indirect variants equal h0, and maf is no better than hdf. */
    private static final List<Variant> CONTENDERS = List.of(Variant.MA, Variant.H0, Variant.HDF);

    /**
     * A variant's model.
     *
     * @param misfit the relative L2 error of its impulse response: infinite if it is unstable, NaN if not measured
     */
    record Trial(Variant variant, LinearSystem system, boolean stable, double misfit) {}

    private final Subject subject;
    private final Realisation realisation;
    private final Hankel hankel;
    private final Optional<SampledResponse> sampled;
    private final Context context;
    private final Map<Variant, Trial> trials = new EnumMap<>(Variant.class);

    Selection(Subject subject, Realisation realisation, Hankel hankel, Context context) {
        this.hankel = hankel;
        this.subject = subject;
        this.realisation = realisation;
        sampled = hankel.sampled();
        this.context = context;
    }

    Trial choose(Optional<Variant> asked) {
        Trial chosen = asked.map(this::requested).orElseGet(this::mostAccurate);
        String name = "The model of variant " + chosen.variant().id();
        Optional<Trial> better = clearlyBetterThan(chosen);
        String advice = better.map(best -> " That of " + best.variant().id()
                        + " is stable and misses the impulse response by " + Text.percent(best.misfit()) + ".")
                .orElse(" Try another order, or shorter steps and a longer horizon.");
        if (chosen.variant() != Variant.MA
                && sampled.filter(known -> known.roughness() > ROUGH).isPresent()) {
            context.warn(
                    "The impulse response changes too fast for its samples, so the model may have a wrong gain that no check on "
                            + "those samples can show. Sample it more densely, above all at the start.");
        }
        if (!chosen.stable()) {
            context.warn(
                    name + " is unstable at order " + chosen.system().order() + ", so do not rely on it." + advice);
        } else if (better.isPresent() || chosen.misfit() > POOR || exceedsWhatWasDropped(chosen)) {
            context.warn(name + " misses the impulse response by " + Text.percent(chosen.misfit()) + "." + advice);
        }
        return chosen;
    }

    private Trial requested(Variant variant) {
        if (!realisation.allows(variant)) {
            int first = realisation.firstRepeatedValue().orElseThrow();
            throw new NumericalException(
                    "The variant " + variant.id() + " divides by differences of singular values, but numbers "
                            + first + " and " + (first + 1) + " are equal. These variants work here: "
                            + Variant.ids(subject.variants().stream()
                                    .filter(realisation::allows)
                                    .toList()) + ".");
        }
        return trial(variant);
    }

    /** Projection sees the operator itself, so it is free of the stepper's errors that the others copy. */
    private Trial mostAccurate() {
        if (!subject.variants().contains(Variant.MA)) {
            return best().orElseThrow();
        }
        Trial projected = trial(Variant.MA);
        Optional<Trial> better = clearlyBetterThan(projected);
        if (better.isPresent() && projected.stable()) {
            context.warn("The model's operator disagrees with its responses: projecting it misses them by "
                    + Text.percent(projected.misfit()) + ", so variant "
                    + better.get().variant().id() + " is used. Check K, or shorten the steps.");
        }
        return better.orElse(projected);
    }

    /** Our own steps are no judge of the matrices from which they come. */
    private Optional<Trial> clearlyBetterThan(Trial trial) {
        boolean beyondDoubt = trial.variant() == Variant.MA
                && trial.stable()
                && subject.responses().isEmpty();
        return sampled.filter(known -> !beyondDoubt)
                .flatMap(known -> best())
                .filter(best -> trial.misfit() > Math.max(NOTICEABLE, WORSE * best.misfit()));
    }

    /** Whether the error in frequency is far above what the dropped singular values and the noise explain. */
    private boolean exceedsWhatWasDropped(Trial trial) {
        if (!(trial.misfit() > NOTICEABLE) || subject.responses().isEmpty()) {
            return false;
        }
        SampledResponse known = sampled.orElseThrow();
        double[] values = hankel.values();
        double[] signal =
                Arrays.stream(values).filter(value -> value > hankel.noise()).toArray();
        double explained = OrderChoice.twiceTheTail(
                        signal, Math.min(signal.length, trial.system().order()))
                + 2 * hankel.noise();
        double error = PeakGain.of(known.grid(), known.minus(known.of(trial.system(), context)));
        return error > WORSE * Math.max(explained, NOTICEABLE * values[0]);
    }

    private Optional<Trial> best() {
        return CONTENDERS.stream()
                .filter(subject.variants()::contains)
                .filter(realisation::allows)
                .map(this::trial)
                .min(Comparator.comparingDouble(Trial::misfit));
    }

    private Trial trial(Variant variant) {
        return trials.computeIfAbsent(variant, untried -> {
            LinearSystem system = realisation.system(variant);
            if (!isStable(system, subject.sampleTime().isPresent())) {
                return new Trial(variant, system, false, Double.POSITIVE_INFINITY);
            }
            return new Trial(
                    variant,
                    system,
                    true,
                    sampled.map(known -> known.misfit(known.of(system, context)))
                            .orElse(Double.NaN));
        });
    }

    static boolean isStable(LinearSystem system, boolean discrete) {
        Eigenvalues poles = Eigenvalues.of(system.a());
        return IntStream.range(0, poles.size()).allMatch(k -> poles.decay(k, discrete) > 0);
    }
}
