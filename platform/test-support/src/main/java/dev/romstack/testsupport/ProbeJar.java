package dev.romstack.testsupport;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Makes variants of one small bundle, in milliseconds each. Its reducer {@code probe} returns a first-order lag whose
 * gain is the bundle's resource {@code gain}, and can be held in mid-run; see {@code probe/Probe.java}. Immutable.
 */
public record ProbeJar(Map<String, String> headers, Map<String, byte[]> entries) {
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="probe">
              <implementation class="probe.Probe"/>
              <service><provide interface="dev.romstack.api.Reducer"/></service>
              <property name="romstack.id" value="%s"/>
            </scr:component>
            """;

    /** Compiles the reducer against the jars in an installation's {@code lib}, or with none, this class path. */
    public static ProbeJar compile(Path scratch, Path... libraries) throws IOException {
        Path source = Files.createDirectories(scratch).resolve("Probe.java");
        try (InputStream in = ProbeJar.class.getResourceAsStream("/probe/Probe.java")) {
            Files.copy(in, source, StandardCopyOption.REPLACE_EXISTING);
        }
        List<Path> jars = new ArrayList<>();
        for (Path folder : libraries) {
            jars.addAll(files(folder));
        }
        String classPath = jars.isEmpty()
                ? System.getProperty("java.class.path")
                : jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        String[] arguments = {
            "--release", "17", "-proc:none", "-cp", classPath, "-d", scratch.toString(), source.toString()
        };
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
            throw new AssertionError("the probe does not compile");
        }
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (Path file : files(scratch.resolve("probe"))) {
            classes.put("probe/" + file.getFileName(), Files.readAllBytes(file));
        }
        return new ProbeJar(Map.of(), classes)
                .header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", "probe")
                .header("Service-Component", "probe.xml")
                .importing("")
                .id("probe")
                .version("1.0.0")
                .gain(1);
    }

    public ProbeJar id(String id) {
        return entry("probe.xml", COMPONENT.formatted(id));
    }

    public ProbeJar version(String version) {
        return header("Bundle-Version", version);
    }

    public ProbeJar gain(double gain) {
        return entry("probe/gain", Double.toString(gain));
    }

    /** Imports what the reducer needs, and these clauses. */
    public ProbeJar importing(String clauses) {
        return header(
                "Import-Package", "dev.romstack.api,no.uib.cipr.matrix" + (clauses.isEmpty() ? "" : "," + clauses));
    }

    /** Sets a manifest header, or with an empty value removes it. */
    public ProbeJar header(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(headers);
        changed.compute(name, (key, old) -> value.isEmpty() ? null : value);
        return new ProbeJar(changed, entries);
    }

    public ProbeJar entry(String name, String text) {
        return entry(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public ProbeJar entry(String name, byte[] content) {
        Map<String, byte[]> changed = new LinkedHashMap<>(entries);
        changed.put(name, content);
        return new ProbeJar(headers, changed);
    }

    public byte[] bytes() throws IOException {
        Manifest manifest = new Manifest();
        headers.forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** Overwrites the file in place, as {@code cp} does. */
    public Path writeTo(Path file) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        return Files.write(file, bytes());
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
