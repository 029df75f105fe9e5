package dev.romstack.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/**
 * The packages that bundles get from the launcher's own class path. A jar there offers its exports by carrying the
 * header {@value #HEADER}, whose value lists third-party packages to go with them. Such jars are never swapped: native
 * libraries load once per process, and a host program shares their types with the plugins.
 */
final class ResidentPackages {
    private static final String HEADER = "Romstack-Resident";
    private static final List<String> ALWAYS = List.of(
            "org.slf4j;org.slf4j.spi;org.slf4j.helpers;org.slf4j.event;version=2.0.17",
            // Libraries built against SLF4J 1.7 run unchanged on 2.
            "org.slf4j;org.slf4j.helpers;org.slf4j.event;version=1.7.36",
            "org.osgi.service.component;version=1.5.1");

    private ResidentPackages() {}

    /** The packages, in the syntax of Export-Package. */
    static String exports() throws IOException {
        List<String> clauses = new ArrayList<>(ALWAYS);
        for (URL url : Collections.list(ResidentPackages.class.getClassLoader().getResources("META-INF/MANIFEST.MF"))) {
            try (InputStream in = url.openStream()) {
                Attributes headers = new Manifest(in).getMainAttributes();
                if (headers.getValue(HEADER) != null) {
                    clauses.add(headers.getValue(HEADER));
                    clauses.add(headers.getValue(Constants.EXPORT_PACKAGE));
                }
            }
        }
        clauses.removeIf(clause -> clause == null || clause.isBlank());
        return String.join(",", clauses);
    }
}
