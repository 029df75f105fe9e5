package dev.romstack.sparse.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Offers MTJ's preconditioned Krylov methods, for matrices whose factors do not fit in memory. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=iterative")
public final class IterativeSolverFactory implements LinearSolver.Factory<IterativeOptions> {
    @Override
    public String summary() {
        return "Preconditioned CG, BiCGStab or GMRES, for matrices whose factors do not fit in memory";
    }

    @Override
    public Class<IterativeOptions> optionsType() {
        return IterativeOptions.class;
    }

    @Override
    public LinearSolver create(IterativeOptions options, Context context) {
        if (options.method() == IterativeOptions.Method.CG || options.method() == IterativeOptions.Method.BICGSTAB) {
            context.noEffect(options, "restart", "only gmres restarts");
        }
        return solver(options, () -> new Progress(context, Progress.QUIET_NANOS));
    }

    static LinearSolver solver(IterativeOptions options, Supplier<Progress> progress) {
        return new PencilSolver((a, shifted) -> matrix -> new IterativeInverse(matrix, options, progress));
    }
}
