package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** Checks the stability of reduced linear models, measures their H-infinity error and draws their Bode plots. */
@Component(service = Validator.class, property = Plugin.ID + "=frequency-response")
public final class FrequencyValidator implements Validator<FrequencyOptions> {
    /** What two models must share for their responses to be compared. */
    private record Ports(int inputs, int outputs, OptionalDouble sampleTime) {
        static Ports of(LinearSystem system) {
            return new Ports(system.inputs(), system.outputs(), system.sampleTime());
        }

        static Ports continuous(int inputs, int outputs) {
            return new Ports(inputs, outputs, OptionalDouble.empty());
        }
    }

    @Override
    public String summary() {
        return "Stability, errors per channel, H-infinity error and Bode plots of reduced linear models";
    }

    @Override
    public Class<FrequencyOptions> optionsType() {
        return FrequencyOptions.class;
    }

    /** Reductions of a model that is known by its impulse responses alone can still be compared with each other. */
    @Override
    public boolean accepts(Model full, Model reduced) {
        Optional<Ports> ports = full.as(ExactResponse.class)
                .map(exact -> Ports.continuous(exact.inputs(), exact.outputs()))
                .or(() -> full.as(LinearSystem.class).map(Ports::of))
                .or(() -> full.as(ImpulseResponses.class)
                        .map(responses -> Ports.continuous(responses.inputs(), responses.outputs())));
        return ports.isPresent() && ports.equals(reduced.as(LinearSystem.class).map(Ports::of));
    }

    @Override
    public void checkNames(List<String> reductions, FrequencyOptions options) {
        options.reference().ifPresent(name -> ReferenceDistances.requireAmong(name, reductions));
    }

    @Override
    public Validation validate(
            Model full, Map<String, Reduction> reductions, FrequencyOptions options, Context context) {
        return meter(full, options).validate(reductions, context);
    }

    @Override
    public Meter meter(Model full, FrequencyOptions options) {
        return new FrequencyMeter(full, options);
    }
}
