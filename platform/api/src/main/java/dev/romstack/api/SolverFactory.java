package dev.romstack.api;

/**
 * Offers an exchangeable numerical building block. Other services obtain it from {@link Context#solver}; a study picks
 * it with {@code ROLE = "ID"} under {@code [solvers]}.
 *
 * @param <T> the solver's interface, from this API or from a shared bundle
 */
public interface SolverFactory<T, O extends Record> extends Plugin<O> {
    /** The key under {@code [solvers]}, the same for all factories of one type. */
    String role();

    Class<T> type();

    /** Where a study chooses no solver, the highest priority wins. */
    default int priority() {
        return 0;
    }

    T create(O options, Context context);
}
