package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.Store;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.files.ModelCache;
import dev.romstack.engine.output.Writes;
import dev.romstack.engine.registry.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * A store in a folder. An entry is named by its key and then by its own checksum, so that one rename publishes both and
 * any damage shows before it is read.
 *
 * @param caller the checksum of the plugin that uses it
 * @param trim keeps the cache within its limit
 * @param computed the entries that this run has made, and which it does not report as reused
 */
record DiskStore(Path home, String caller, Runnable trim, Set<Path> computed, RunContext context) implements Store {
    static final String OWN_FILES = "files";

    private static final String EXTENSION = ".npz";
    private static final String WARNINGS = "romstack_warnings.txt";
    private static final String USED_KEYS = "romstack_used_keys.txt";
    private static final String SEPARATOR = "\f";

    /** Threads that need one entry wait for the first to compute it. */
    private static final Turns ENTRIES = new Turns();

    @Override
    public Path folder() {
        return home.resolve(OWN_FILES);
    }

    @Override
    public Dataset remember(String key, Supplier<List<Variable>> work) {
        String stem = Checksums.nameOf(caller + "\n" + key) + "-";
        return ENTRIES.take(home.resolve(stem), () -> recallOrCompute(stem, work));
    }

    private Dataset recallOrCompute(String stem, Supplier<List<Variable>> work) {
        Installed format = context.formats().forWriting(Path.of(stem + EXTENSION));
        Optional<Dataset> known = recall(stem, format);
        if (known.isPresent()) {
            if (!computed.contains(home.resolve(stem))) {
                context.provenance().reused("cache");
            }
            recalled(known.get(), WARNINGS).forEach(context::warn);
            recalled(known.get(), USED_KEYS).forEach(context::usedKey);
            return known.get();
        }
        computed.add(home.resolve(stem));
        Trace trace = new Trace();
        List<Variable> variables = new ArrayList<>(context.tracing(trace, work));
        if (!trace.warnings.isEmpty()) {
            variables.add(new Variable.OfText(WARNINGS, String.join(SEPARATOR, trace.warnings)));
        }
        if (!trace.usage.keys().isEmpty()) {
            variables.add(new Variable.OfText(USED_KEYS, String.join(SEPARATOR, new TreeSet<>(trace.usage.keys()))));
        }
        try {
            return Formats.service(format).open(write(stem, format, variables));
        } catch (IOException e) {
            context.warn("A result could not be cached in " + home.getParent() + ", so later runs compute it again: "
                    + FileProblems.described(e) + ". Make room there, or name another folder in ROMSTACK_CACHE_DIR.");
            return new HeldDataset(variables);
        }
    }

    private static List<String> recalled(Dataset entry, String name) {
        return entry.text(name).map(all -> List.of(all.split(SEPARATOR))).orElse(List.of());
    }

    private Optional<Dataset> recall(String stem, Installed format) {
        try {
            for (Path file : Folders.entries(home)) {
                String name = String.valueOf(file.getFileName());
                if (name.startsWith(stem) && name.endsWith(EXTENSION)) {
                    if (name.equals(nameOf(stem, file))) {
                        return Optional.of(Formats.service(format).open(file));
                    }
                    context.warn("The cached " + file + " was damaged, and is computed again.");
                    Folders.discard(file);
                }
            }
        } catch (IOException | InputException e) {
            LoggerFactory.getLogger(DiskStore.class).debug("Could not read {} in {}", stem, home, e);
        }
        return Optional.empty();
    }

    private Path write(String stem, Installed format, List<Variable> variables) throws IOException {
        Path partial = home.resolve(UUID.randomUUID() + ModelCache.PARTIAL);
        try {
            Writes.by(format, () -> Formats.service(format).write(variables, partial));
            return Files.move(partial, home.resolve(nameOf(stem, partial)), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Folders.discard(partial);
            trim.run();
        }
    }

    private static String nameOf(String stem, Path file) throws IOException {
        return stem + Checksums.nameOf(Checksums.of(file)) + EXTENSION;
    }
}
