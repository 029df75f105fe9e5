package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import org.osgi.service.component.annotations.Component;

/** Offers {@link Rosenbrock} steps alone. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=rosenbrock")
public final class RosenbrockIntegrator implements Integrator.Factory<NoOptions> {
    @Override
    public String summary() {
        return "Adaptive steps of order 5 for stiff models (Rodas5P)";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public Integrator create(NoOptions options, Context context) {
        return (problem, times, observer) -> {
            Equation equation = new Equation(problem, times, context);
            Mass.requireRegular(problem.linearPart(), context);
            new AdaptiveStepper(equation, new Rosenbrock(equation), times, observer, context).run();
        };
    }
}
