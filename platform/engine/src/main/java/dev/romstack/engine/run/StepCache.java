package dev.romstack.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Remembers the steps of recent runs, so that a run redoes only what a change affects. A step is known by its plugin,
 * options and operands, and stays valid while the files, formats and solvers that it used are unchanged.
 */
public final class StepCache {
    /** Remembers nothing. */
    public static final StepCache NONE = new StepCache(0);

    private record Entry(Object value, Trace trace, long run) {}

    private final int runsKept;
    private final Map<List<?>, Entry> entries = new HashMap<>();
    private long run;

    /** Keeps the steps of this many finished runs. */
    public StepCache(int runsKept) {
        this.runsKept = runsKept;
    }

    /** Drops what can never be used again, and with it the classes of plugins that were replaced. */
    synchronized void dropOutdated(RunContext context) {
        entries.values().removeIf(entry -> !entry.trace().pluginsAreIn(context));
    }

    public synchronized void endRun() {
        run++;
        entries.values().removeIf(entry -> run - entry.run() > runsKept);
    }

    /** The step's value, if it is still valid; then the context learns what the step had used and warned of. */
    <T> Optional<T> recall(List<?> key, Class<T> type, RunContext context) {
        Entry entry;
        synchronized (this) {
            entry = entries.remove(key);
            if (entry == null || !entry.trace().isValidIn(context)) {
                return Optional.empty();
            }
            entries.put(key, new Entry(entry.value(), entry.trace(), run));
        }
        entry.trace().replay(context);
        return Optional.of(type.cast(entry.value()));
    }

    synchronized void remember(List<?> key, Object value, Trace trace) {
        if (runsKept > 0) {
            entries.put(key, new Entry(value, trace, run));
        }
    }
}
