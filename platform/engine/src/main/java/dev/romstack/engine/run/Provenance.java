package dev.romstack.engine.run;

import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What went into a run and what it warned of, in order of first appearance. Thread-safe. */
public final class Provenance {
    /** A plugin as a result records it. It holds no reference to the plugin, which may since have been unloaded. */
    public record UsedPlugin(String kind, String id, String version, String checksum) {}

    private final Set<UsedPlugin> plugins = new LinkedHashSet<>();
    private final Map<Path, String> inputs = new LinkedHashMap<>();
    private final Map<String, Map<String, Object>> solvers = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public synchronized void used(Installed plugin) {
        plugins.add(new UsedPlugin(
                plugin.kind().label(),
                plugin.id(),
                plugin.origin().version(),
                plugin.origin().checksum()));
    }

    synchronized void usedSolver(String role, Configured solver) {
        used(solver.plugin());
        solvers.put(role, solver.asTable());
    }

    synchronized void read(Path file) {
        try {
            if (!inputs.containsKey(file)) {
                inputs.put(file, Checksums.of(file));
            }
        } catch (IOException e) {
            throw FileProblems.reading(file, e);
        }
    }

    /** Returns whether the warning is new. */
    synchronized boolean warned(String message) {
        return warnings.add(message);
    }

    public synchronized List<UsedPlugin> plugins() {
        return List.copyOf(plugins);
    }

    /** The checksum of each file that was read. */
    public synchronized Map<Path, String> inputs() {
        return new LinkedHashMap<>(inputs);
    }

    /** The options of each solver that was used, by role. */
    public synchronized Map<String, Map<String, Object>> solvers() {
        return new LinkedHashMap<>(solvers);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
