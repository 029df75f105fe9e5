package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Simulates full and reduced models with one input, and compares their outputs and their speed. */
@Component(service = Validator.class, property = Plugin.ID + "=time-response")
public final class TimeValidator implements Validator<TimeOptions> {
    @Override
    public String summary() {
        return "Output error and speed-up of reduced models in a simulation";
    }

    @Override
    public Class<TimeOptions> optionsType() {
        return TimeOptions.class;
    }

    /** It runs only on request, and is the only measure that includes nonlinear terms. */
    @Override
    public int priority() {
        return 10;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        Optional<List<Integer>> channels = channels(full);
        return channels.isPresent() && channels.equals(channels(reduced));
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, TimeOptions options, Context context) {
        return meter(full, options).validate(reductions, context);
    }

    @Override
    public Meter meter(Model full, TimeOptions options) {
        return new TimeMeter(full, options);
    }

    private static Optional<List<Integer>> channels(Model model) {
        return model.as(LinearSystem.class).map(system -> List.of(system.inputs(), system.outputs()));
    }
}
