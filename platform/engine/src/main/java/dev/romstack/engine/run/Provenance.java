package dev.romstack.engine.run;

import dev.romstack.engine.files.FileState;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What went into a run and what it warned of, in order of first appearance. It holds no reference to any plugin, which
 * may be unloaded while the result is kept. Thread-safe.
 */
public final class Provenance {
    /** A plugin as a result records it. */
    public record UsedPlugin(String kind, String id, String version, String checksum) {
        static UsedPlugin of(Installed plugin) {
            return new UsedPlugin(
                    plugin.kind().label(),
                    plugin.id(),
                    plugin.origin().version(),
                    plugin.origin().checksum());
        }
    }

    /** A file that was read. */
    public record InputFile(String file, String checksum) {}

    private final Set<UsedPlugin> plugins = new LinkedHashSet<>();
    private final Map<Path, ReadFile> inputs = new LinkedHashMap<>();
    private final Map<String, Map<String, Object>> solvers = new LinkedHashMap<>();
    private final Set<FileState> dependencies = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> reused = new LinkedHashSet<>();
    private final Recipes recipes = new Recipes();

    public Recipes recipes() {
        return recipes;
    }

    public synchronized void used(Installed plugin) {
        plugins.add(UsedPlugin.of(plugin));
    }

    /** Takes over what went into a model that an earlier run made. */
    synchronized void inherit(List<UsedPlugin> earlierPlugins, List<ReadFile> earlierInputs) {
        plugins.addAll(earlierPlugins);
        earlierInputs.forEach(this::read);
    }

    /** Takes over what went into a part of this run that had a context of its own, perhaps in another process. */
    public synchronized void include(List<UsedPlugin> partPlugins, List<InputFile> partInputs) {
        inherit(partPlugins, partInputs.stream().map(ReadFile::new).toList());
    }

    synchronized void usedSolver(String role, Configured solver) {
        solvers.put(role, solver.asTable());
    }

    synchronized void read(ReadFile file) {
        inputs.putIfAbsent(file.path(), file);
    }

    synchronized void dependsOn(FileState state) {
        dependencies.add(state);
    }

    /** Returns whether the warning is new. */
    synchronized boolean warned(String message) {
        return warnings.add(message);
    }

    public synchronized void reused(String step) {
        reused.add(step);
    }

    public synchronized List<UsedPlugin> plugins() {
        return List.copyOf(plugins);
    }

    synchronized List<ReadFile> readFiles() {
        return List.copyOf(inputs.values());
    }

    public synchronized List<Path> inputPaths() {
        return List.copyOf(inputs.keySet());
    }

    /** The folders that the run depends on as wholes, since it named none of their files. */
    public synchronized List<FileState> opaqueFolders() {
        return dependencies.stream()
                .filter(state -> inputs.keySet().stream()
                        .noneMatch(file -> file.toAbsolutePath()
                                .normalize()
                                .startsWith(state.path().toAbsolutePath().normalize())))
                .toList();
    }

    /** Waits for the checksums. */
    public List<InputFile> inputs() {
        return readFiles().stream().map(ReadFile::summed).toList();
    }

    /** The options of each solver that was used, by role. */
    public synchronized Map<String, Map<String, Object>> solvers() {
        return new LinkedHashMap<>(solvers);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The steps that were taken from an earlier run. */
    public synchronized List<String> reusedSteps() {
        return List.copyOf(reused);
    }
}
