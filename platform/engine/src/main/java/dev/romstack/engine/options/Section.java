package dev.romstack.engine.options;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One table of a study, before it is bound to an options record. Immutable.
 *
 * @param place where it was given, for messages
 */
public record Section(String place, Map<String, Setting> settings) {
    public Section {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    public static Section empty(String place) {
        return new Section(place, Map.of());
    }

    public Optional<Setting> get(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    public Section with(String key, Setting setting) {
        Map<String, Setting> changed = new LinkedHashMap<>(settings);
        changed.put(key, setting);
        return new Section(place, changed);
    }

    public Section without(String... keys) {
        return retaining(key -> !List.of(keys).contains(key));
    }

    public Section retaining(Predicate<String> keys) {
        Map<String, Setting> kept = new LinkedHashMap<>(settings);
        kept.keySet().removeIf(keys.negate());
        return new Section(place, kept);
    }

    /** The settings whose keys start with {@code name.}, without that prefix. */
    public Section subsection(String name) {
        Map<String, Setting> inner = new LinkedHashMap<>();
        settings.forEach((key, setting) -> {
            if (key.startsWith(name + ".")) {
                inner.put(key.substring(name.length() + 1), setting);
            }
        });
        return new Section(place, inner);
    }
}
