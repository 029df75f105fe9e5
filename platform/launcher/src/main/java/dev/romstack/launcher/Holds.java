package dev.romstack.launcher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts who needs each started jar: the platform while it is in service, each lease, and each jar that uses it. A jar
 * is uninstalled when the last lets go. Not thread-safe.
 */
final class Holds {
    private final EmbeddedFelix felix;
    private final Map<LoadedJar, Integer> counts = new HashMap<>();
    private final Map<LoadedJar, List<LoadedJar>> providers = new HashMap<>();

    Holds(EmbeddedFelix felix) {
        this.felix = felix;
    }

    void hold(LoadedJar jar) {
        counts.merge(jar, 1, Integer::sum);
    }

    /** Makes a jar that has just started hold those whose packages or services it uses. */
    void holdProvidersOf(LoadedJar jar) {
        List<LoadedJar> used = new ArrayList<>(counts.keySet());
        used.removeIf(other -> other == jar || !felix.uses(jar.bundle(), other.bundle()));
        used.forEach(this::hold);
        providers.put(jar, used);
    }

    List<LoadedJar> providersOf(LoadedJar jar) {
        return providers.getOrDefault(jar, List.of());
    }

    void release(LoadedJar jar) {
        if (counts.merge(jar, -1, Integer::sum) == 0) {
            List<LoadedJar> used = providersOf(jar);
            counts.remove(jar);
            providers.remove(jar);
            jar.uninstall();
            used.forEach(this::release);
        }
    }
}
