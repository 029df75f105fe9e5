package dev.romstack.balancedpod.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A model, as far as the choice of variant and the reduced model depend on it.
 *
 * @param responses the model's own, which take precedence over its matrices
 */
record Subject(Optional<ImpulseResponses> responses, Optional<LinearSystem> linear) {
    static Subject of(Model model) {
        Subject subject = new Subject(model.as(ImpulseResponses.class), model.as(LinearSystem.class));
        if (subject.responses.isEmpty() && subject.linear.isEmpty()) {
            throw new InputException("balanced-pod needs a LinearSystem or ImpulseResponses, and this model offers "
                    + "neither. 'romstack list' shows the other reducers.");
        }
        return subject;
    }

    /** Those that leave every channel as it is. */
    ChannelWeights equalWeights() {
        return new ChannelWeights(
                Scaled.ones(feedthrough().numColumns()),
                Scaled.ones(feedthrough().numRows()));
    }

    OptionalDouble sampleTime() {
        return responses.isPresent()
                ? OptionalDouble.empty()
                : linear.orElseThrow().sampleTime();
    }

    Matrix feedthrough() {
        return responses
                .map(ImpulseResponses::feedthrough)
                .orElseGet(() -> linear.orElseThrow().d());
    }

    Optional<UnaryOperator<DenseMatrix>> operator() {
        Optional<UnaryOperator<DenseMatrix>> own = responses
                .filter(ImpulseResponses.OfStates.class::isInstance)
                .flatMap(known -> ((ImpulseResponses.OfStates) known).operator());
        return own.or(() -> linear.filter(system -> !isMeasured()).map(system -> x -> Dense.product(system.a(), x)));
    }

    List<Variant> variants() {
        return Arrays.stream(Variant.values())
                .filter(variant -> obstacle(variant).isEmpty())
                .toList();
    }

    /** Refuses options that would be ignored or cannot work, before anything is simulated. */
    void check(BalancedPodOptions options) {
        options.variant()
                .ifPresent(variant -> obstacle(variant).ifPresent(why -> {
                    throw new InputException("The variant " + variant.id() + " " + why + ". This model supports "
                            + Variant.ids(variants()) + ".");
                }));
        if (sampleTime().isPresent()) {
            String why = "a discrete-time model, whose snapshots are its own steps";
            refuse("step", options.step(), why);
            refuse("quadrature", options.quadrature(), why);
        } else if (responses.isPresent() && !(responses.get() instanceof ImpulseResponses.Stepped)) {
            String why = "responses that are stored already";
            refuse("step", options.step(), why);
            refuse("stop_norm", options.stopNorm(), why);
            refuse("output_modes", options.outputModes(), why);
        }
    }

    private boolean isMeasured() {
        return responses.filter(ImpulseResponses.Measured.class::isInstance).isPresent();
    }

    private Optional<String> obstacle(Variant variant) {
        if (sampleTime().isPresent() && variant != Variant.MA) {
            return Optional.of("holds only in continuous time");
        }
        if (isMeasured() && variant.usesModes()) {
            return Optional.of("needs primal and adjoint states, but only the outputs were measured");
        }
        return variant == Variant.MA && operator().isEmpty()
                ? Optional.of("needs products with the model's operator, which it does not offer")
                : Optional.empty();
    }

    private static void refuse(String key, Optional<?> value, String why) {
        if (value.isPresent()) {
            throw new InputException("The option " + key + " does not apply to " + why + ". Leave it out.");
        }
    }
}
