package dev.romstack.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/**
 * What the launcher's own class path contributes to the framework.
 *
 * <p>A jar with the header {@value #RESIDENT} is resident: bundles get its exports, and the third-party packages that
 * the header lists, from the class path. Such jars are never swapped. Native libraries load once per process, and a
 * host program shares their types with the plugins.
 */
final class ClassPathJars {
    private static final String RESIDENT = "Romstack-Resident";
    private static final List<String> ALWAYS_EXPORTED = List.of(
            "org.slf4j;org.slf4j.spi;org.slf4j.helpers;org.slf4j.event;version=2.0.17",
            // Libraries built against SLF4J 1.7 run unchanged on 2.
            "org.slf4j;org.slf4j.helpers;org.slf4j.event;version=1.7.36",
            "org.osgi.service.component;version=1.5.1");

    private ClassPathJars() {}

    /** The resident packages, in the syntax of Export-Package. */
    static String residentPackages() {
        List<String> clauses = new ArrayList<>(ALWAYS_EXPORTED);
        for (Attributes headers : manifests().values()) {
            if (headers.getValue(RESIDENT) != null) {
                clauses.add(headers.getValue(RESIDENT));
                clauses.add(headers.getValue(Constants.EXPORT_PACKAGE));
            }
        }
        clauses.removeIf(clause -> clause == null || clause.isBlank());
        return String.join(",", clauses);
    }

    /** The bundles that import the API, are not resident, and are no host that starts the launcher. */
    static List<Path> bundles() {
        return manifests().entrySet().stream()
                .filter(jar -> jar.getValue().getValue(RESIDENT) == null
                        && imports(jar.getValue(), "dev.romstack.api")
                        && !imports(jar.getValue(), ClassPathJars.class.getPackageName()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean imports(Attributes headers, String packageName) {
        return String.valueOf(headers.getValue(Constants.IMPORT_PACKAGE)).contains(packageName);
    }

    private static Map<Path, Attributes> manifests() {
        Map<Path, Attributes> manifests = new LinkedHashMap<>();
        try {
            for (URL url :
                    Collections.list(ClassPathJars.class.getClassLoader().getResources("META-INF/MANIFEST.MF"))) {
                if (url.openConnection() instanceof JarURLConnection jar
                        && jar.getJarFileURL().getProtocol().equals("file")) {
                    try (InputStream in = jar.getInputStream()) {
                        manifests.put(Path.of(jar.getJarFileURL().toURI()), new Manifest(in).getMainAttributes());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException("the class path has a malformed entry", e);
        }
        return manifests;
    }
}
