package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.ProbeJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One folder full of everything that can be wrong with a jar, beside versions that are fine. */
class BadPluginsIT {
    @TempDir
    static Path folder;

    private static Romstack romstack;
    private static Execution listing;

    @BeforeAll
    static void fillAFolder() throws IOException {
        Archive archive = Archive.unpackInto(folder);
        ProbeJar good = archive.probe(folder.resolve("probe"));
        Path jars = folder.resolve("jars");
        for (String version : new String[] {"1.2.0", "1.2.5", "1.10.0", "1.10.0.SNAPSHOT"}) {
            good.version(version).writeTo(jars.resolve("a-" + version + ".jar"));
        }
        good.version("1.2.0").writeTo(jars.resolve("duplicate.jar"));
        ProbeJar bad = good.version("9.0.0");
        Files.write(jars.resolve("half.jar"), Arrays.copyOf(bad.bytes(), 900));
        byte[] flipped = bad.bytes();
        flipped[flipped.length / 2] ^= 0x55;
        Files.write(jars.resolve("damaged.jar"), flipped);
        bad.header("Bundle-SymbolicName", "").writeTo(jars.resolve("plain.jar"));
        bad.header("Bundle-Version", "one").writeTo(jars.resolve("manifest.jar"));
        bad.header("Service-Component", "").writeTo(jars.resolve("empty.jar"));
        bad.importing("dev.romstack.api.io;version=\"[1.99,2)\"").writeTo(jars.resolve("api.jar"));
        bad.importing("org.acme.mesh").writeTo(jars.resolve("import.jar"));
        bad.header("Import-Package", "").writeTo(jars.resolve("no-imports.jar"));
        bad.header("Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"")
                .writeTo(jars.resolve("java.jar"));
        byte[] future = bad.entries().get("probe/Probe.class").clone();
        future[7] = 127;
        bad.entry("probe/Probe.class", future).writeTo(jars.resolve("class.jar"));
        bad.entry("probe/broken", "").writeTo(jars.resolve("throws.jar"));
        bad.id("Bad Id").writeTo(jars.resolve("id.jar"));
        SmallModels.twoLags(folder.resolve("m"));
        romstack = archive.in(folder);
        listing = romstack.run("list --plugins jars");
    }

    @ParameterizedTest
    @CsvSource({
        "half, half copied",
        "damaged, may be damaged",
        "plain, not an OSGi bundle",
        "manifest, manifest is malformed",
        "empty, offers no service",
        "api, 'built for version 1.99.0 of the API package dev.romstack.api.io, but this romstack has 1.'",
        "import, 'imports the package org.acme.mesh, which nothing installed exports'",
        "no-imports, import its package",
        "java, built for Java 99",
        "class, built for a newer Java",
        "throws, 'threw on activation: java.lang.IllegalStateException: no licence key'",
        "id, no valid id",
        "duplicate, the reducer probe 1.2.0 already comes from jars/a-1.2.0.jar"
    })
    void listSaysWhatIsWrong(String jar, String expected) {
        assertEquals("", listing.err());
        assertContains(
                listing.successfulOutput()
                        .lines()
                        .filter(line -> line.contains("jars/" + jar + ".jar is not"))
                        .findFirst()
                        .orElse(listing.out()),
                expected);
    }

    @Test
    void allElseKeepsWorking() {
        assertEquals(
                13,
                romstack.json("reduce m" + BALANCE + "--order 1 --out out --plugins jars")
                        .getAsJsonArray("warnings")
                        .size());
    }

    @ParameterizedTest
    @CsvSource({"probe, 1.10.0", "probe@1.2, 1.2.5", "probe@1.2.0, 1.2.0", "probe@1.10.0-SNAPSHOT, 1.10.0.SNAPSHOT"})
    void theHighestMatchingVersionWins(String use, String version) {
        assertEquals(
                version,
                Romstack.rom(romstack.json("reduce m --method {} --out out --plugins jars", use))
                        .get("version")
                        .getAsString());
    }

    @Test
    void anExceptionInsideAPluginNamesIt() {
        Execution run = romstack.run("reduce m --method probe --set reduce.resource=none --out out --plugins jars");
        assertEquals(1, run.status());
        assertContains(
                run.err(), "error: The reducer probe 1.10.0 (a-1.10.0.jar) failed: java.lang.NullPointerException");
        assertFalse(run.err().contains("\tat "));
    }
}
