package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.Memory;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import dev.romstack.linalg.Dense;
import org.osgi.service.component.annotations.Component;

/** Steps linear models with the matrix exponential. Stiffness costs nothing; only the input is approximated. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=exact")
public final class ExactIntegrator implements Integrator.Factory<NoOptions> {
    private static final int WORK_MATRICES = 16;

    @Override
    public String summary() {
        return "Exact stepping of small linear models, by the matrix exponential";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public Integrator create(NoOptions options, Context context) {
        return (problem, times, observer) -> {
            if (problem.nonlinear().isPresent()) {
                throw new InputException("The integrator 'exact' solves only linear models, and this one is nonlinear. "
                        + "Choose another under [solvers]; 'romstack list' shows them.");
            }
            double n = problem.linearPart().order();
            Memory.require(
                    8 * n * n * WORK_MATRICES,
                    "Exact stepping of " + problem.linearPart().order() + " states",
                    "Reduce the model first, or choose another integrator.");
            Dense.warnIfSlow(context);
            new ExactStepper(problem, context).run(times, observer);
        };
    }
}
