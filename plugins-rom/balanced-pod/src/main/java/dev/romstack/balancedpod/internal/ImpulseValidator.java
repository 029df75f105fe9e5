package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Measures reduced models against a full one that has neither matrices nor a known transfer function. */
@Component(service = Validator.class, property = Plugin.ID + "=impulse-response")
public final class ImpulseValidator implements Validator<ImpulseValidator.Options> {
    /** The target. */
    public record Options(
            @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
            double maxError,

            @Option(help = "The frequencies that matter; by default all.")
            Optional<FrequencyBand> band) {
        public Options {
            if (maxError <= 0) {
                throw new IllegalArgumentException("max_error must be positive, got " + maxError);
            }
        }
    }

    @Override
    public String summary() {
        return "Stability and errors of reduced models, from the full model's impulse response";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        return hasOnlyResponses(full)
                && full.as(ImpulseResponses.class)
                        .flatMap(model -> reduced.as(LinearSystem.class)
                                .filter(system -> system.inputs() == model.inputs()
                                        && system.outputs() == model.outputs()
                                        && system.e().isEmpty()
                                        && system.sampleTime().isEmpty()))
                        .isPresent();
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, Options options, Context context) {
        return new ImpulseMeter(full.as(ImpulseResponses.class).orElseThrow(), options.band())
                .validate(reductions, context);
    }

    @Override
    public Meter meter(Model full, Options options) {
        // Every validator is asked for the channels' weights, before there is a reduced model for it to accept.
        return hasOnlyResponses(full)
                ? new ImpulseMeter(full.as(ImpulseResponses.class).orElseThrow(), options.band())
                : Validator.super.meter(full, options);
    }

    private static boolean hasOnlyResponses(Model full) {
        return full.as(ImpulseResponses.class).isPresent()
                && full.as(LinearSystem.class).isEmpty()
                && full.as(ExactResponse.class).isEmpty();
    }
}
