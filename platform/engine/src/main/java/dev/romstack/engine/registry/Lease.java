package dev.romstack.engine.registry;

import dev.romstack.api.InputException;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One run's unchanging view of the installed services. */
public final class Lease implements AutoCloseable {
    private final List<Installed> services;
    private final List<String> problems;
    private final Runnable release;

    /**
     * Takes a snapshot.
     *
     * @param problems one message for each jar that could not be put into service
     * @param release called when the run no longer needs the services
     */
    public Lease(List<Installed> services, List<String> problems, Runnable release) {
        this.services = services.stream()
                .sorted(Comparator.comparing(Installed::kind).thenComparing(Installed::id))
                .toList();
        this.problems = List.copyOf(problems);
        this.release = release;
    }

    /** Every service, by kind and id. */
    public List<Installed> all() {
        return services;
    }

    public List<Installed> all(Kind kind) {
        return services.stream().filter(plugin -> plugin.kind() == kind).toList();
    }

    public List<String> problems() {
        return problems;
    }

    public Optional<Installed> find(Kind kind, String id) {
        return all(kind).stream().filter(plugin -> plugin.id().equals(id)).findFirst();
    }

    /**
     * The service that the setting names.
     *
     * @throws InputException naming the nearest id, if there is no such service
     */
    public Installed require(Kind kind, Setting use) {
        return choose(all(kind), kind.label(), use);
    }

    /** As {@link #require}, among the given candidates, which the noun describes. */
    public static Installed choose(List<Installed> candidates, String noun, Setting use) {
        String id = Values.text("use", use).strip();
        List<String> ids = candidates.stream().map(Installed::id).toList();
        if (!ids.contains(id)) {
            throw use.problem("unknown " + noun + " " + Names.quoted(id) + ". " + Names.alternatives(id, ids));
        }
        return candidates.get(ids.indexOf(id));
    }

    @Override
    public void close() {
        release.run();
    }
}
