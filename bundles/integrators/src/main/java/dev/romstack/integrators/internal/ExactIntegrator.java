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
    /** Up to here, a missing native BLAS is not felt. */
    private static final int TINY = 100;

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
            Memory.require(
                    ExactStepper.bytes(problem.linearPart()),
                    "Exact stepping of " + problem.linearPart().order() + " states",
                    "Reduce the model first, or choose another integrator.");
            if (problem.linearPart().order() > TINY) {
                Dense.warnIfSlow(context);
            }
            new ExactStepper(problem, times, context).run(observer);
        };
    }
}
