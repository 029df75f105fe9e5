package dev.romstack.sparse.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import dev.romstack.blas.Backend;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Offers the direct solver, which is the default. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=direct")
public final class DirectSolverFactory implements LinearSolver.Factory<NoOptions> {
    @Override
    public String summary() {
        return "Sparse multifrontal LU and LDL' factorisations; LAPACK's LU for dense matrices";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public LinearSolver create(NoOptions options, Context context) {
        return solver(Backend.threads(), () -> new Progress(context, Progress.QUIET_NANOS));
    }

    static LinearSolver solver(int threads, Supplier<Progress> progress) {
        return new PencilSolver((a, shifted) -> a.pattern.isFull()
                ? matrix -> DenseLu.invert(matrix, progress.get())
                : new MultifrontalMethod(new Structure(a, shifted, threads, progress.get()), progress));
    }
}
