package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import org.osgi.service.component.annotations.Component;

/** Offers the {@link Trapezoid} rule. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=trapezoid")
public final class TrapezoidIntegrator implements Integrator.Factory<FixedStepOptions> {
    @Override
    public String summary() {
        return "The trapezoid rule with a fixed step: order 2, and no numerical damping";
    }

    @Override
    public Class<FixedStepOptions> optionsType() {
        return FixedStepOptions.class;
    }

    @Override
    public Integrator create(FixedStepOptions options, Context context) {
        return new FixedStepper(Trapezoid::new, options, context);
    }
}
