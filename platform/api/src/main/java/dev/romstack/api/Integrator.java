package dev.romstack.api;

/** Solves initial value problems in continuous time. A study picks one with {@code integrator = "ID"} in [solvers]. */
@FunctionalInterface
public interface Integrator {
    /**
     * Integrates from the problem's initial state at {@code times[0]}.
     *
     * @param times strictly increasing
     * @param observer called for each of the times in turn, the first included
     * @throws NumericalException naming the time, if the solution cannot be continued
     */
    void integrate(InitialValueProblem problem, double[] times, Observer observer);

    /** Whether it chooses its steps by the problem's tolerances. If not, a user who sets them in vain is warned. */
    default boolean controlsError() {
        return true;
    }

    /** Receives the solution as it is computed. */
    @FunctionalInterface
    interface Observer {
        /** Takes the state at {@code times[sample]}. The array may be reused afterwards. */
        void accept(int sample, double[] state);
    }

    /** What a plugin implements to offer an integrator. It is registered as a {@link SolverFactory}. */
    interface Factory<O extends Record> extends SolverFactory<Integrator, O> {
        @Override
        default String role() {
            return "integrator";
        }

        @Override
        default Class<Integrator> type() {
            return Integrator.class;
        }
    }
}
