package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import org.osgi.service.component.annotations.Component;

/** Offers {@link DormandPrince} steps alone. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=dormand-prince")
public final class DormandPrinceIntegrator implements Integrator.Factory<NoOptions> {
    @Override
    public String summary() {
        return "Adaptive explicit steps of order 5, for models that are not stiff";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public Integrator create(NoOptions options, Context context) {
        return (problem, times, observer) -> {
            Equation equation = new Equation(problem, times, context);
            new AdaptiveStepper(equation, new StiffnessAlarm(equation, context), times, observer, context).run();
        };
    }
}
