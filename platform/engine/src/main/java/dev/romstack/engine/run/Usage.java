package dev.romstack.engine.run;

import dev.romstack.api.ClosureChoice;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a run, or a part of it, made of its settings: the evidence for {@link UnusedSettings}. Thread-safe. */
public final class Usage {
    /** One key of an options record. Records compare by value, so a reused step speaks for a later run's options. */
    private record Option(Record options, String key) {}

    private final List<Configured> services = new CopyOnWriteArrayList<>();
    private final Set<String> keys = ConcurrentHashMap.newKeySet();
    private final Map<Option, String> reasons = new ConcurrentHashMap<>();
    private final Map<ClosureChoice, Record> trainerOptions = new ConcurrentHashMap<>();

    /** Adds what another part of the run used. */
    public void include(Usage part) {
        part.services.forEach(this::ran);
        keys.addAll(part.keys);
        reasons.putAll(part.reasons);
        trainerOptions.putAll(part.trainerOptions);
    }

    /** Notes a plugin that ran, and so used each of its options of which it does not say otherwise. */
    synchronized void ran(Configured service) {
        if (services.stream()
                .noneMatch(known -> known.equals(service) && known.place().equals(service.place()))) {
            services.add(service);
        }
    }

    /** Notes a key, such as simulate.rtol, that the engine itself used. */
    void used(String dottedKey) {
        keys.add(dottedKey);
    }

    void noEffect(Record options, String key, String reason) {
        reasons.putIfAbsent(new Option(options, key), reason);
    }

    /** Lets what a plugin said of options that the engine derived count for those that the study gave. */
    void copyReasons(Record derived, Record given) {
        Map.copyOf(reasons).forEach((option, reason) -> {
            if (option.options().equals(derived)) {
                noEffect(given, option.key(), reason);
            }
        });
    }

    void trained(ClosureChoice choice, Configured trainer) {
        trainerOptions.put(choice, trainer.options());
    }

    List<Configured> services(Kind kind) {
        return services.stream()
                .filter(service -> service.plugin().kind() == kind)
                .toList();
    }

    Set<String> keys() {
        return Set.copyOf(keys);
    }

    /** Why the plugin with these options did not use the key, which may be one of a closure, as in closure.epochs. */
    Optional<String> reasonAgainst(Record options, String key) {
        String[] parts = key.split("\\.", 2);
        return Optional.ofNullable(reasons.get(new Option(options, parts[0])))
                .or(() -> Options.closure(options, parts[0])
                        .filter(choice -> parts.length == 2)
                        .map(trainerOptions::get)
                        .flatMap(trainer -> reasonAgainst(trainer, parts[1])));
    }
}
