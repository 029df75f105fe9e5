package dev.romstack.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Finds out what is wrong with a jar, and says it without the framework's jargon. */
final class Diagnosis {
    private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;
    private static final long MAX_UNPACKED_BYTES = 8L << 30;

    private Diagnosis() {}

    /** Reads every entry, since classes load lazily and a damaged one would otherwise fail in the middle of a run. */
    static void requireWholeBundle(Path jar) throws UnusableJar {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                throw new UnusableJar("it is a plain jar, not an OSGi bundle: its manifest has no Bundle-SymbolicName. "
                        + "Build it with bnd, as a project from 'romstack plugin new' does.");
            }
            if (file.stream().mapToDouble(JarEntry::getSize).sum() > MAX_UNPACKED_BYTES) {
                throw new UnusableJar("it would unpack to more than the limit of 8 GiB.");
            }
            for (JarEntry entry : Collections.list(file.entries())) {
                try (InputStream raw = file.getInputStream(entry);
                        CheckedInputStream in = new CheckedInputStream(raw, new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException(entry.getName() + " fails its checksum");
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new UnusableJar("it is not a complete jar; it may be damaged or only half copied. Copy it again.", e);
        }
    }

    /** Why a bundle did not start. */
    static UnusableJar ofStart(EmbeddedFelix felix, Bundle bundle, BundleException failure) {
        if (failure.getType() == BundleException.ACTIVATOR_ERROR) {
            return new UnusableJar("its bundle activator threw " + rootCause(failure) + ".", failure);
        }
        List<BundleRequirement> unmet = bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(requirement -> !requirement.getDirectives().containsKey(Constants.RESOLUTION_DIRECTIVE)
                        && !requirement.getDirectives().containsKey(Constants.EFFECTIVE_DIRECTIVE))
                .filter(requirement -> !felix.isProvided(requirement))
                .toList();
        Optional<BundleRequirement> first = unmet.stream()
                .filter(requirement -> !requirement.getNamespace().equals(PACKAGE))
                .findFirst()
                .or(() -> unmet.stream().findFirst());
        return new UnusableJar(
                first.map(requirement -> explain(felix, requirement))
                        .orElse("the bundles that it imports from are broken or disagree: "
                                + String.valueOf(failure.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("")),
                failure);
    }

    /** Throws if a component of a started bundle could not be created. */
    static void requireWorkingComponents(EmbeddedFelix felix, Bundle bundle) throws UnusableJar {
        ServiceComponentRuntime runtime = felix.components();
        for (ComponentDescriptionDTO description : runtime.getComponentDescriptionDTOs(bundle)) {
            String name = description.implementationClass;
            try {
                bundle.loadClass(name);
            } catch (UnsupportedClassVersionError e) {
                throw new UnusableJar(newerJava("a newer Java"), e);
            } catch (ClassNotFoundException | LinkageError e) {
                throw new UnusableJar(
                        "its component " + name + " cannot be loaded: " + rootCause(e)
                                + ". Add the missing class to the bundle, or import its package.",
                        e);
            }
            for (ComponentConfigurationDTO component : runtime.getComponentConfigurationDTOs(description)) {
                if (component.failure != null) {
                    throw new UnusableJar(
                            "its component " + name + " threw on activation: " + rootCause(component.failure) + ".");
                }
                if (component.unsatisfiedReferences.length > 0) {
                    throw new UnusableJar("its component " + name + " waits for a service that nothing offers, '"
                            + component.unsatisfiedReferences[0].name
                            + "'. Add the plugin that offers it, or ask the Context for solvers instead.");
                }
            }
        }
    }

    private static String explain(EmbeddedFelix felix, BundleRequirement requirement) {
        Map<String, String> directives = requirement.getDirectives();
        String filter = directives.getOrDefault(Constants.FILTER_DIRECTIVE, "");
        String version = find("\\(version>?=([^)]+)\\)", filter);
        if (requirement.getNamespace().equals("osgi.ee")) {
            return newerJava("Java " + version.replaceFirst("(\\.0)+$", ""));
        }
        if (!requirement.getNamespace().equals(PACKAGE)) {
            return "it requires " + requirement.getNamespace() + " " + filter + ", which nothing installed provides.";
        }
        String name = find("\\(" + Pattern.quote(PACKAGE) + "=([^)]+)\\)", filter);
        Optional<String> offered = felix.exportedVersion(name);
        if (offered.isPresent() && name.startsWith("dev.romstack.")) {
            return "it was built for version " + version + " of the API package " + name + ", but this romstack has "
                    + offered.get()
                    + ". If that is a newer API, upgrade romstack; or rebuild the plugin against this one.";
        }
        return "it imports the package " + name
                + offered.map(other -> " in version " + version + ", but only " + other + " is installed")
                        .orElse(", which nothing installed exports")
                + ". Carry that library inside the plugin, or put its bundle beside it.";
    }

    private static String newerJava(String needed) {
        int running = Runtime.version().feature();
        return "it was built for " + needed + ", but romstack runs on Java " + running + ". Rebuild it with "
                + "maven.compiler.release=" + running + ", or point JAVA_HOME at a newer Java.";
    }

    private static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? matcher.group(1) : "?";
    }

    private static Throwable rootCause(Throwable failure) {
        return failure.getCause() == null ? failure : rootCause(failure.getCause());
    }

    private static String rootCause(String stackTrace) {
        return stackTrace
                .lines()
                .filter(line -> line.startsWith("Caused by: "))
                .reduce((outer, inner) -> inner)
                .map(line -> line.substring("Caused by: ".length()))
                .orElseGet(() -> stackTrace.lines().findFirst().orElse(""));
    }
}
