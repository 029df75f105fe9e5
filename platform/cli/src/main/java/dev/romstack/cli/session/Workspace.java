package dev.romstack.cli.session;

import dev.romstack.api.InputException;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models and results that a shell keeps by name. They outlive the plugins that made them. */
public final class Workspace {
    private static final int RUNS_CACHED = 4;

    /**
     * A kept model, as it is listed.
     *
     * @param source what it was loaded or reduced from
     * @param order the number of states, if it is known
     * @param madeBy the plugin's id and version
     * @param error the headline error of a validated reduction
     */
    public record Item(
            String name,
            @Nullable Integer order,
            String source,
            String madeBy,
            @Nullable Double error) {}

    private record Entry(Item item, HeldModel model, Optional<Lease> plugins) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final StepCache cache = new StepCache(RUNS_CACHED);
    private int unnamed;

    /** Refuses a name that could be mistaken for a path or an option. */
    public static void requireName(String name) {
        if (!name.matches("\\p{L}[\\p{L}\\d_-]{0,63}")) {
            throw new InputException(
                    "--as " + Names.quoted(name) + ": start with a letter, then use letters, digits, - or _.");
        }
    }

    StepCache cache() {
        return cache;
    }

    /** A name that is not in use, such as r1. */
    public String freshName(String prefix) {
        while (entries.containsKey(prefix + (unnamed + 1))) {
            unnamed++;
        }
        return prefix + ++unnamed;
    }

    /** Keeps a model in place of any other of its name, and with it the leased plugins if it runs their code. */
    public void keep(Item item, HeldModel model, Lease lease) {
        Optional<Lease> plugins = model.needsPlugins() ? Optional.of(lease.extend()) : Optional.empty();
        Entry replaced = entries.put(item.name(), new Entry(item, model, plugins));
        if (replaced != null) {
            replaced.plugins().ifPresent(Lease::close);
        }
    }

    public void drop(String name) {
        Entry dropped = entries.remove(name);
        if (dropped == null) {
            throw new InputException(
                    "Nothing is kept as " + Names.quoted(name) + ". " + Names.alternatives(name, entries.keySet()));
        }
        dropped.plugins().ifPresent(Lease::close);
    }

    public Optional<HeldModel> find(String name) {
        return Optional.ofNullable(entries.get(name)).map(Entry::model);
    }

    public List<Item> items() {
        return entries.values().stream().map(Entry::item).toList();
    }
}
