package dev.romstack.launcher;

import dev.romstack.api.InputException;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.BundleException;

/** The running platform: every jar of an installation and of the user's plugin folders, in one framework. */
public final class Platform implements Registry, AutoCloseable {
    private final EmbeddedFelix felix;
    private final List<Installed> services = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private Platform(EmbeddedFelix felix) {
        this.felix = felix;
    }

    /**
     * Starts the platform. A jar that cannot be used is reported by every lease, and the rest work.
     *
     * @param home the installation, with its folders {@code bundles} and {@code plugins}
     */
    public static Platform start(Path home, List<Path> pluginFolders) {
        List<Path> jars = new ArrayList<>();
        for (Path folder : List.of(home.resolve("bundles"), home.resolve("plugins"))) {
            jars.addAll(Files.isDirectory(folder) ? jarsIn(folder) : List.of());
        }
        pluginFolders.forEach(folder -> jars.addAll(jarsIn(folder)));
        try {
            Platform platform = new Platform(new EmbeddedFelix());
            platform.load(jars);
            return platform;
        } catch (IOException e) {
            throw FileProblems.writing(Path.of(System.getProperty("java.io.tmpdir")), e);
        } catch (BundleException e) {
            throw new IllegalStateException("Felix did not start", e);
        }
    }

    @Override
    public Lease lease() {
        return new Lease(services, problems, () -> {});
    }

    @Override
    public void close() {
        felix.close();
    }

    /** All are installed before any starts, so their order does not matter. */
    private void load(List<Path> files) {
        List<LoadedJar> jars = new ArrayList<>();
        for (Path file : files) {
            try {
                jars.add(new LoadedJar(felix, file));
            } catch (BundleException e) {
                problems.add(file + " is not loaded: it is not a complete jar.");
            }
        }
        for (LoadedJar jar : jars) {
            try {
                services.addAll(jar.start());
            } catch (BundleException e) {
                problems.add(jar.file() + " is not loaded: " + e.getMessage());
            }
        }
    }

    private static List<Path> jarsIn(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new InputException(folder + " is a file. Name the folder that holds the plugin jars.");
        }
        try {
            return Folders.entries(folder).stream()
                    .filter(file -> file.toString().endsWith(".jar"))
                    .toList();
        } catch (IOException e) {
            throw FileProblems.reading(folder, e);
        }
    }
}
