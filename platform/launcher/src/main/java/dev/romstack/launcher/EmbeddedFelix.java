package dev.romstack.launcher;

import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.ScratchFolder;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.felix.framework.Felix;
import org.apache.felix.framework.util.FelixConstants;
import org.apache.felix.scr.impl.Activator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Felix with Declarative Services. Its storage is its own, so any number can share an installation. */
final class EmbeddedFelix implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFelix.class);
    private static final long STOP_TIMEOUT_MILLIS = 5000;

    private final ScratchFolder storage;
    private final Felix felix;
    private final RetiredBundles retired = new RetiredBundles();
    private ScratchFolder copies;
    private int scratchFiles;

    EmbeddedFelix() throws IOException, BundleException {
        storage = new ScratchFolder();
        copies = storage;
        felix = new Felix(configuration(storage.path().resolve("felix")));
        try {
            felix.start();
        } catch (BundleException e) {
            storage.close();
            requireWorkingStorage(e);
            throw e;
        }
        context().registerService(ResolverHookFactory.class, triggers -> retired, null);
        context().registerService(FindHook.class, retired, null);
    }

    private static Map<String, Object> configuration(Path cache) {
        Map<String, Object> configuration = new HashMap<>();
        configuration.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        // Felix's own list has versions in the default locale's digits, and with Arabic ones it cannot read them.
        configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES, "${osgi-exports}," + runtimePackages());
        configuration.put(FelixConstants.USE_PROPERTY_SUBSTITUTION_IN_SYSTEMPACKAGES, "true");
        configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, ClassPathJars.residentPackages());
        configuration.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
        // The component runtime starts with the system bundle, which saves loading it through bundles of its own.
        configuration.put(FelixConstants.SYSTEMBUNDLE_ACTIVATORS_PROP, List.of(new Activator()));
        configuration.put(
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                "osgi.extender;osgi.extender=osgi.component;version:Version=1.5");
        // Otherwise a class that a plugin lacks could be found among the launcher's own libraries.
        configuration.put(FelixConstants.IMPLICIT_BOOT_DELEGATION_PROP, "false");
        // A JVM has one URL handler factory, and it may be the host program's.
        configuration.put(FelixConstants.SERVICE_URLHANDLERS_PROP, "false");
        // Both would print to standard output. Their failures reach the user as problems of the jar concerned.
        configuration.put(FelixConstants.LOG_LEVEL_PROP, "0");
        configuration.put("ds.log.enabled", "false");
        return configuration;
    }

    private static String runtimePackages() {
        return ModuleLayer.boot().modules().stream()
                .flatMap(module -> module.getDescriptor().exports().stream())
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.joining(","));
    }

    /** Refuses to go on if the failure came from writing, and so is not the fault of any jar. */
    static void requireWorkingStorage(BundleException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IOException writing) {
                throw FileProblems.writingScratch(writing);
            }
        }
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

    /** Stops offering the bundle's packages and services to bundles installed from now on. */
    void hide(Bundle bundle) {
        retired.add(bundle);
    }

    void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException e) {
            LOG.debug("Could not uninstall {}", bundle, e);
        }
    }

    /** A path that nothing uses yet, and that is removed on closing. */
    Path newScratchFile() {
        if (!Files.isDirectory(copies.path())) {
            // Systems clear out their temporary folder, even under a shell that is still open.
            try {
                ScratchFolder lost = copies;
                copies = new ScratchFolder();
                lost.close();
            } catch (IOException e) {
                throw FileProblems.writingScratch(e);
            }
        }
        return copies.path().resolve(scratchFiles++ + ".jar");
    }

    ServiceComponentRuntime components() {
        return context().getService(context().getServiceReference(ServiceComponentRuntime.class));
    }

    /** Whether a started bundle imports a package or holds a service of the other. */
    boolean uses(Bundle user, Bundle provider) {
        ServiceReference<?>[] services = user.getServicesInUse();
        return user.adapt(BundleWiring.class).getRequiredWires(null).stream()
                        .anyMatch(wire -> wire.getProvider().getBundle().equals(provider))
                || (services != null && Arrays.stream(services).anyMatch(used -> provider.equals(used.getBundle())));
    }

    boolean isProvided(BundleRequirement requirement) {
        return !felix.adapt(FrameworkWiring.class).findProviders(requirement).stream()
                .allMatch(retired::provides);
    }

    /** The version in which some bundle exports the package. */
    Optional<String> exportedVersion(String name) {
        return Arrays.stream(context().getBundles())
                .flatMap(bundle ->
                        bundle
                                .adapt(BundleRevision.class)
                                .getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)
                                .stream())
                .filter(export -> !retired.provides(export)
                        && name.equals(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE)))
                .map(export -> String.valueOf(export.getAttributes().get(Constants.VERSION_ATTRIBUTE)))
                .findFirst();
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
            copies.close();
            storage.close();
        }
    }
}
