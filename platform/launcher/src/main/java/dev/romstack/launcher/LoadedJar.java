package dev.romstack.launcher;

import dev.romstack.api.Plugin;
import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** One jar in the framework, and the services that it registered. */
final class LoadedJar implements Origin {
    private final EmbeddedFelix felix;
    private final Path file;
    private final Bundle bundle;
    private @Nullable String checksum;

    LoadedJar(EmbeddedFelix felix, Path file) throws BundleException {
        this.felix = felix;
        this.file = file;
        this.bundle = felix.install(file);
    }

    /** Starts the bundle, and takes its services from the registry. */
    List<Installed> start() throws BundleException {
        if (bundle.getSymbolicName() == null) {
            throw new BundleException("it is a plain jar, not an OSGi bundle");
        }
        bundle.start();
        List<Installed> services = new ArrayList<>();
        ServiceReference<?>[] references = bundle.getRegisteredServices();
        for (ServiceReference<?> reference : references == null ? new ServiceReference<?>[0] : references) {
            List<String> interfaces = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
            for (Kind kind : Kind.values()) {
                if (interfaces.contains(kind.service().getName())) {
                    services.add(activate(kind, reference));
                }
            }
        }
        return services;
    }

    private Installed activate(Kind kind, ServiceReference<?> reference) throws BundleException {
        if (!(reference.getProperty(Plugin.ID) instanceof String id)) {
            throw new BundleException("its " + kind.label() + " has no property " + Plugin.ID);
        }
        if (!(felix.context().getService(reference) instanceof Plugin<?> service)) {
            throw new BundleException(
                    id + " failed to start: " + felix.componentFailure(bundle).orElse("no cause given"));
        }
        try {
            Options.specs(service.optionsType());
        } catch (RuntimeException | LinkageError e) {
            throw new BundleException(id + ": " + e.getMessage(), e);
        }
        return new Installed(kind, id, this, service);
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
                checksum = Checksums.of(file);
            } catch (IOException e) {
                throw FileProblems.reading(file, e);
            }
        }
        return checksum;
    }
}
