package dev.romstack.launcher;

import dev.romstack.engine.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.felix.framework.Felix;
import org.apache.felix.framework.util.FelixConstants;
import org.apache.felix.scr.impl.Activator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Felix with Declarative Services. Its storage is its own, so any number can share an installation. */
final class EmbeddedFelix implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFelix.class);
    private static final long STOP_TIMEOUT_MILLIS = 5000;

    private final Path storage;
    private final Felix felix;

    EmbeddedFelix() throws IOException, BundleException {
        storage = Files.createTempDirectory("romstack-");
        felix = new Felix(configuration(storage.resolve("felix")));
        try {
            felix.start();
        } catch (BundleException e) {
            Folders.discard(storage);
            throw e;
        }
    }

    private static Map<String, Object> configuration(Path cache) throws IOException {
        Map<String, Object> configuration = new HashMap<>();
        configuration.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, ResidentPackages.exports());
        configuration.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
        // The component runtime starts with the system bundle, which saves loading it through bundles of its own.
        configuration.put(FelixConstants.SYSTEMBUNDLE_ACTIVATORS_PROP, List.of(new Activator()));
        configuration.put(
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                "osgi.extender;osgi.extender=osgi.component;version:Version=1.5");
        // A JVM has one URL handler factory, and it may be the host program's.
        configuration.put(FelixConstants.SERVICE_URLHANDLERS_PROP, "false");
        // Both would print to standard output. Their failures reach the user as problems of the jar concerned.
        configuration.put(FelixConstants.LOG_LEVEL_PROP, "0");
        configuration.put("ds.log.enabled", "false");
        return configuration;
    }

    BundleContext context() {
        return felix.getBundleContext();
    }

    /** Installs a jar where it lies, without copying it. */
    Bundle install(Path jar) throws BundleException {
        // Felix decodes percent signs in a location, and nothing else.
        return context()
                .installBundle(
                        "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25"));
    }

    /** The first line of what a component of the bundle threw when it was created, if one did. */
    Optional<String> componentFailure(Bundle bundle) {
        ServiceComponentRuntime runtime =
                context().getService(context().getServiceReference(ServiceComponentRuntime.class));
        return runtime.getComponentDescriptionDTOs(bundle).stream()
                .flatMap(description -> runtime.getComponentConfigurationDTOs(description).stream())
                .map(component -> component.failure)
                .filter(Objects::nonNull)
                .map(EmbeddedFelix::rootCause)
                .findFirst();
    }

    private static String rootCause(String stackTrace) {
        return stackTrace
                .lines()
                .filter(line -> line.startsWith("Caused by: "))
                .reduce((outer, inner) -> inner)
                .map(line -> line.substring("Caused by: ".length()))
                .orElseGet(() -> stackTrace.lines().findFirst().orElse(""));
    }

    @Override
    public void close() {
        try {
            felix.stop();
            felix.waitForStop(STOP_TIMEOUT_MILLIS);
        } catch (BundleException e) {
            LOG.debug("Felix did not stop cleanly", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Folders.discard(storage);
        }
    }
}
