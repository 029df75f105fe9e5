package dev.romstack.testsupport;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Places in and beside the checkout under test. */
public final class Checkout {
    private Checkout() {}

    /** The folder of the top-level pom.xml. */
    public static Path root() {
        return Path.of(System.getProperty("romstack.root", "../.."))
                .toAbsolutePath()
                .normalize();
    }

    /** The installation that the build assembles. */
    public static Path installation() {
        return root().resolve("distribution/app/target/romstack");
    }

    /** A file under {@code ../shared/data}, which is not ours to ship. Skips the calling test if it is absent. */
    public static Path sharedData(String name) {
        Path file = root().resolveSibling("shared").resolve("data").resolve(name);
        assumeTrue(Files.exists(file), () -> "needs ../shared/data/" + name);
        return file;
    }
}
