package dev.romstack.engine.run;

import dev.romstack.engine.files.FileState;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What one step took from its context, and what it told it. */
final class Trace {
    final CopyOnWriteArrayList<Installed> plugins = new CopyOnWriteArrayList<>();
    final Map<Class<?>, Configured> solvers = new ConcurrentHashMap<>();
    final Map<FileState, List<ReadFile>> files = new ConcurrentHashMap<>();
    final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    final Map<String, Installed> trainers = new ConcurrentHashMap<>();
    final Usage usage = new Usage();
    volatile @Nullable SimulateOptions simulatedWith;

    /** What the step's stores were keyed by, since a result from one leaves no trace of the solvers that made it. */
    volatile @Nullable String storedIn;

    boolean pluginsAreIn(RunContext context) {
        return context.lease().everyVersion().containsAll(plugins);
    }

    boolean isValidIn(RunContext context) {
        return pluginsAreIn(context)
                && (simulatedWith == null || context.simulateOptions().equals(simulatedWith))
                && (storedIn == null || context.surroundings().equals(storedIn))
                && trainers.entrySet().stream()
                        .allMatch(used -> context.lease()
                                .find(Kind.CLOSURE, used.getKey())
                                .equals(Optional.of(used.getValue())))
                && files.keySet().stream().allMatch(FileState::isCurrent)
                && solvers.entrySet().stream()
                        .allMatch(used -> context.solverFor(used.getKey()).equals(used.getValue()));
    }

    void replay(RunContext context) {
        plugins.forEach(context::used);
        solvers.forEach(context::usedSolver);
        files.forEach(context::read);
        warnings.forEach(context::warn);
        context.noteUsage(each -> each.include(usage));
    }
}
