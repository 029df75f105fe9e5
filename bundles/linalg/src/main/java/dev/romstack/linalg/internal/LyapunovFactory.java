package dev.romstack.linalg.internal;

import dev.romstack.api.Context;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import dev.romstack.linalg.LyapunovSolver;
import org.osgi.service.component.annotations.Component;

/** Offers the Lyapunov solvers as services. */
public abstract class LyapunovFactory implements SolverFactory<LyapunovSolver, NoOptions> {
    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public String role() {
        return LyapunovSolver.ROLE;
    }

    @Override
    public Class<LyapunovSolver> type() {
        return LyapunovSolver.class;
    }

    /** The default. */
    @Component(service = SolverFactory.class, property = Plugin.ID + "=automatic-lyapunov")
    public static final class BySize extends LyapunovFactory {
        @Override
        public String summary() {
            return "Gramian factors by low-rank ADI for large sparse models, else with dense matrices";
        }

        @Override
        public int priority() {
            return 20;
        }

        @Override
        public LyapunovSolver create(NoOptions options, Context context) {
            return LowRankLyapunov.AUTOMATIC;
        }
    }

    /** Needs no n × n array. */
    @Component(service = SolverFactory.class, property = Plugin.ID + "=low-rank-adi")
    public static final class Adi extends LyapunovFactory {
        @Override
        public String summary() {
            return "Low-rank Gramian factors by the ADI iteration, on sparse factorisations";
        }

        @Override
        public LyapunovSolver create(NoOptions options, Context context) {
            return LowRankLyapunov.ADI;
        }
    }

    /** The dense path, whatever the size. */
    @Component(service = SolverFactory.class, property = Plugin.ID + "=dense-lyapunov")
    public static final class Automatic extends LyapunovFactory {
        @Override
        public String summary() {
            return "Gramian factors by the sign iteration or Hammarling's method, whichever suits the model";
        }

        @Override
        public int priority() {
            return 10;
        }

        @Override
        public LyapunovSolver create(NoOptions options, Context context) {
            return DenseLyapunov.AUTOMATIC;
        }
    }

    /** Quickest for large, well-damped models. */
    @Component(service = SolverFactory.class, property = Plugin.ID + "=sign-iteration")
    public static final class Sign extends LyapunovFactory {
        @Override
        public String summary() {
            return "Gramian factors by the matrix sign iteration";
        }

        @Override
        public LyapunovSolver create(NoOptions options, Context context) {
            return DenseLyapunov.SIGN;
        }
    }

    /** Its cost does not depend on the spectrum. */
    @Component(service = SolverFactory.class, property = Plugin.ID + "=hammarling")
    public static final class SchurBased extends LyapunovFactory {
        @Override
        public String summary() {
            return "Gramian factors from the Schur form, by Hammarling's method";
        }

        @Override
        public LyapunovSolver create(NoOptions options, Context context) {
            return DenseLyapunov.HAMMARLING;
        }
    }
}
