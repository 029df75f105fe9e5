package dev.romstack.launcher;

import dev.romstack.api.Plugin;
import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.registry.PluginFailure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** One version of one jar in the framework, and the services that it registered. */
final class LoadedJar implements Origin {
    private final EmbeddedFelix felix;
    private final Path file;
    private final Path content;
    private final Bundle bundle;
    private final List<Installed> services = new ArrayList<>();
    private @Nullable String checksum;

    private LoadedJar(EmbeddedFelix felix, Path file, Path content) throws UnusableJar {
        this.felix = felix;
        this.file = file;
        this.content = content;
        try {
            this.bundle = felix.install(content);
        } catch (BundleException | IllegalArgumentException e) {
            Diagnosis.requireWholeBundle(content);
            if (e instanceof BundleException failure) {
                EmbeddedFelix.requireWorkingStorage(failure);
            }
            throw new UnusableJar("its manifest is malformed: " + e.getMessage(), e);
        }
    }

    /** Installs a jar that will not change while the platform runs. */
    static LoadedJar inPlace(EmbeddedFelix felix, Path file) throws UnusableJar {
        return new LoadedJar(felix, file, file);
    }

    /** Installs a private copy, so that overwriting or deleting the file cannot disturb a run. */
    static LoadedJar copyOf(EmbeddedFelix felix, Path file) throws UnusableJar {
        Path copy = felix.newScratchFile();
        boolean installed = false;
        try {
            copy(file, copy);
            Diagnosis.requireWholeBundle(copy);
            LoadedJar jar = new LoadedJar(felix, file, copy);
            installed = true;
            return jar;
        } catch (IOException e) {
            throw new UnusableJar(String.valueOf(FileProblems.reading(file, e).getMessage()), e);
        } finally {
            if (!installed) {
                Folders.discard(copy);
            }
        }
    }

    /** Throws an {@link IOException} only if the jar is to blame. */
    private static void copy(Path file, Path copy) throws IOException {
        try {
            Files.copy(file, copy);
        } catch (IOException e) {
            try (InputStream jar = Files.newInputStream(file)) {
                jar.transferTo(OutputStream.nullOutputStream());
            }
            throw FileProblems.writingScratch(e);
        }
    }

    /** Starts the bundle. Its components appear once the services that they refer to are there. */
    void start() throws UnusableJar {
        try {
            bundle.start();
        } catch (BundleException e) {
            throw Diagnosis.ofStart(felix, bundle, e);
        }
    }

    /** Takes the started bundle's services from the registry. */
    void takeServices() throws UnusableJar {
        ServiceReference<?>[] references = bundle.getRegisteredServices();
        for (ServiceReference<?> reference : references == null ? new ServiceReference<?>[0] : references) {
            List<String> interfaces = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
            for (Kind kind : Kind.values()) {
                if (interfaces.contains(kind.service().getName())) {
                    services.add(activate(kind, reference));
                }
            }
            // A service of the plugin's own type is created now as well, which shows what the jar uses.
            felix.context().getService(reference);
        }
        Diagnosis.requireWorkingComponents(felix, bundle);
        if (references == null && bundle.getHeaders().get(Constants.EXPORT_PACKAGE) == null) {
            throw new UnusableJar("it offers no service and exports no package. Annotate the plugin's class, as in "
                    + "@Component(service = Reducer.class, property = Plugin.ID + \"=my-id\"), and build with bnd.");
        }
    }

    private Installed activate(Kind kind, ServiceReference<?> reference) throws UnusableJar {
        if (!(reference.getProperty(Plugin.ID) instanceof String id) || !Installed.isValidId(id)) {
            throw new UnusableJar("its " + kind.label() + " has no valid id. Give its @Component the property "
                    + "Plugin.ID + \"=my-id\", in lower-case letters, digits and hyphens.");
        }
        Object service = felix.context().getService(reference);
        if (!kind.service().isInstance(service)) {
            Diagnosis.requireWorkingComponents(felix, bundle);
            throw new UnusableJar(
                    service == null
                            ? "its " + kind.label() + " " + id
                                    + " could not be created. It needs a public constructor without arguments."
                            : "it carries its own copy of romstack's API. Give that dependency the scope 'provided'.");
        }
        try {
            return new Installed(kind, id, this, (Plugin<?>) service).checked();
        } catch (PluginFailure e) {
            throw new UnusableJar(
                    "its " + kind.label() + " " + id + " cannot describe itself: " + e.getCause() + ".", e);
        }
    }

    void uninstall() {
        felix.uninstall(bundle);
        if (!content.equals(file)) {
            Folders.discard(content);
        }
    }

    Bundle bundle() {
        return bundle;
    }

    List<Installed> services() {
        return services;
    }

    @Override
    public String version() {
        return bundle.getVersion().toString();
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public synchronized String checksum() {
        if (checksum == null) {
            try {
                checksum = Checksums.of(content);
            } catch (IOException e) {
                throw FileProblems.reading(file, e);
            }
        }
        return checksum;
    }
}
