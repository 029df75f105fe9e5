package dev.romstack.launcher;

import dev.romstack.api.InputException;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.registry.Installed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the framework in step with the jars on disk. No bundle is ever updated in place: a changed jar is installed
 * beside the old one, and takes over only once it has started. Not thread-safe.
 */
final class JarSet {
    private static final Logger LOG = LoggerFactory.getLogger(JarSet.class);

    @FunctionalInterface
    private interface Step {
        void take(LoadedJar jar) throws UnusableJar;
    }

    private final EmbeddedFelix felix;
    private final Holds holds;
    private final Set<Path> fixed;
    private final Map<Path, LoadedJar> inService = new LinkedHashMap<>();
    private final Map<Path, String> problems = new LinkedHashMap<>();
    private Map<Path, FileState> seen = Map.of();

    /** The fixed jars are loaded where they lie, once, and never swapped. */
    JarSet(EmbeddedFelix felix, Holds holds, List<Path> fixed) {
        this.felix = felix;
        this.holds = holds;
        this.fixed = Set.copyOf(fixed);
        load(fixed);
    }

    List<LoadedJar> inService() {
        return List.copyOf(inService.values());
    }

    List<String> problems() {
        return List.copyOf(problems.values());
    }

    /** Makes the swappable jars those given. */
    void update(Map<Path, FileState> present) {
        if (present.equals(seen)) {
            return;
        }
        for (Path file : seen.keySet()) {
            if (!present.containsKey(file)) {
                problems.remove(file);
                retire(inService.remove(file));
            }
        }
        // A jar that failed is tried again, since the library that it lacked or its duplicate may have come or gone.
        List<Path> files = present.keySet().stream()
                .filter(file -> problems.containsKey(file) || !Objects.equals(present.get(file), seen.get(file)))
                .toList();
        List<LoadedJar> before = inService();
        load(files);
        reloadUsersOfRetiredJars();
        if (!inService.values().containsAll(before)) {
            // A jar may have failed against the version of another that has just been replaced.
            load(files.stream().filter(problems::containsKey).toList());
            reloadUsersOfRetiredJars();
        }
        // Last, so that the next lease tries again if the temporary folder was full.
        seen = present;
    }

    private void reloadUsersOfRetiredJars() {
        Set<Path> tried = new HashSet<>(fixed);
        while (true) {
            List<LoadedJar> outdated = inService.values().stream()
                    .filter(jar -> !tried.contains(jar.file()) && isOutdated(jar, new HashSet<>()))
                    .toList();
            if (outdated.isEmpty()) {
                return;
            }
            // A jar waits for those that it uses, or it would be bound to their old versions again.
            List<LoadedJar> ready = outdated.stream()
                    .filter(jar -> Collections.disjoint(holds.providersOf(jar), outdated))
                    .toList();
            List<Path> files = (ready.isEmpty() ? outdated : ready)
                    .stream().map(LoadedJar::file).toList();
            tried.addAll(files);
            load(files);
        }
    }

    /** Whether a jar that this one uses, directly or through others, has been retired. */
    private boolean isOutdated(LoadedJar jar, Set<LoadedJar> visited) {
        return holds.providersOf(jar).stream()
                .filter(visited::add)
                .anyMatch(provider -> !inService.containsValue(provider) || isOutdated(provider, visited));
    }

    /** All are installed before any starts, and all start before any service is taken, so their order does not matter. */
    private void load(List<Path> files) {
        List<LoadedJar> installed = new ArrayList<>();
        for (Path file : files) {
            try {
                LoadedJar jar = fixed.contains(file) ? LoadedJar.inPlace(felix, file) : LoadedJar.copyOf(felix, file);
                holds.hold(jar);
                installed.add(jar);
            } catch (UnusableJar e) {
                refuse(file, e);
            } catch (InputException e) {
                installed.forEach(this::retire);
                throw e;
            }
        }
        List<LoadedJar> started = passing(installed, LoadedJar::start);
        // Services are bound when they are taken, and a jar must hold its providers before any of them is retired.
        List<LoadedJar> working = passing(started, jar -> {
            jar.takeServices();
            holds.holdProvidersOf(jar);
        });
        passing(working, jar -> {
            rejectDuplicates(jar);
            problems.remove(jar.file());
            retire(inService.put(jar.file(), jar));
            LOG.debug("Loaded {}", jar.file());
        });
    }

    /** The jars that pass the step; the others are refused. */
    private List<LoadedJar> passing(List<LoadedJar> jars, Step step) {
        List<LoadedJar> passed = new ArrayList<>();
        for (LoadedJar jar : jars) {
            try {
                step.take(jar);
                passed.add(jar);
            } catch (UnusableJar e) {
                retire(jar);
                refuse(jar.file(), e);
            }
        }
        return passed;
    }

    private void rejectDuplicates(LoadedJar jar) throws UnusableJar {
        List<Installed> others = new ArrayList<>();
        inService.values().stream()
                .filter(other -> !other.file().equals(jar.file()))
                .forEach(other -> others.addAll(other.services()));
        for (Installed service : jar.services()) {
            for (Installed other : others) {
                if (other.title().equals(service.title())) {
                    throw new UnusableJar("it is a duplicate: the " + service.title() + " already comes from "
                            + other.origin().file() + ". Remove one of them, or change the id or version.");
                }
            }
            others.add(service);
        }
    }

    private void retire(@Nullable LoadedJar jar) {
        if (jar != null) {
            felix.hide(jar.bundle());
            holds.release(jar);
        }
    }

    private void refuse(Path file, UnusableJar reason) {
        LOG.debug("Refused {}", file, reason);
        LoadedJar lastGood = inService.get(file);
        problems.put(
                file,
                file + " is not loaded: " + reason.getMessage()
                        + (lastGood == null
                                ? ""
                                : " Its last good version, " + lastGood.version() + ", stays in service."));
    }
}
