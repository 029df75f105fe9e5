package dev.romstack.launcher;

import dev.romstack.api.InputException;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.registry.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleException;

/**
 * The running platform. Each lease sees the jars that are in the plugin folders at that moment; a jar that cannot be
 * used is reported by the lease, and the rest work. Thread-safe.
 */
public final class Platform implements Registry, AutoCloseable {
    private final EmbeddedFelix felix;
    private final PluginFolders folders = new PluginFolders();
    private final Holds holds;
    private final JarSet jars;
    private final List<Path> fixedJars;
    private boolean closed;

    private Platform(List<Path> fixedJars) {
        try {
            felix = new EmbeddedFelix();
        } catch (IOException e) {
            throw FileProblems.writingScratch(e);
        } catch (BundleException e) {
            throw new IllegalStateException("Felix did not start", e);
        }
        this.fixedJars = fixedJars;
        holds = new Holds(felix);
        try {
            jars = new JarSet(felix, holds, fixedJars);
        } catch (InputException e) {
            felix.close();
            throw e;
        }
    }

    /** Starts an installation. Its {@code plugins} and the user's own can be swapped; its {@code bundles} cannot. */
    public static Platform ofInstallation(Path home, Path userPlugins) {
        Platform platform = new Platform(PluginFolders.jarsIn(home.resolve("bundles")));
        platform.folders.add(home.resolve("plugins"));
        platform.folders.add(userPlugins);
        return platform;
    }

    /** Starts with the bundles for romstack that are on the class path. */
    public static Platform ofClassPath() {
        return new Platform(ClassPathJars.bundles());
    }

    /** Adds a folder of plugin jars, which must exist now. */
    public void watch(Path folder) {
        PluginFolders.requireReadable(folder);
        folders.add(folder);
    }

    /** The state of the swappable jars on disk. It differs from an earlier one once a jar has come, gone or changed. */
    public Map<Path, FileState> jarStates() {
        return folders.scan();
    }

    @Override
    public synchronized Lease lease() {
        if (closed) {
            throw new IllegalStateException("The platform is closed.");
        }
        jars.update(folders.scan());
        List<LoadedJar> leased = jars.inService();
        return new Lease(
                leased.stream().flatMap(jar -> jar.services().stream()).toList(),
                leased.stream()
                        .filter(jar -> jar.services().isEmpty() || fixedJars.contains(jar.file()))
                        .map(Origin.class::cast)
                        .toList(),
                jars.problems(),
                () -> hold(leased));
    }

    /** What a jar would offer, or why it cannot be used. It is started for the moment, but not put into service. */
    public synchronized JarDescription inspect(Path file) {
        try {
            LoadedJar jar = LoadedJar.copyOf(felix, file);
            try {
                jar.start();
                jar.takeServices();
                return new JarDescription(
                        jar.bundle().getSymbolicName(),
                        jar.version(),
                        jar.services().stream().map(PluginDescription::of).toList());
            } finally {
                jar.uninstall();
            }
        } catch (UnusableJar e) {
            throw new InputException(file + " cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** A bundle's identity and services. */
    public record JarDescription(String name, String version, List<PluginDescription> plugins) {}

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            felix.close();
        }
    }

    private synchronized Runnable hold(List<LoadedJar> leased) {
        leased.forEach(holds::hold);
        return () -> release(leased);
    }

    private synchronized void release(List<LoadedJar> leased) {
        if (!closed) {
            leased.forEach(holds::release);
        }
    }
}
