package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import org.osgi.service.component.annotations.Component;

/** Offers {@link Bdf2}. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=bdf2")
public final class Bdf2Integrator implements Integrator.Factory<FixedStepOptions> {
    @Override
    public String summary() {
        return "Backward differences with a fixed step: order 2, and damps what it cannot resolve";
    }

    @Override
    public Class<FixedStepOptions> optionsType() {
        return FixedStepOptions.class;
    }

    @Override
    public Integrator create(FixedStepOptions options, Context context) {
        return new FixedStepper(Bdf2::new, options, context);
    }
}
