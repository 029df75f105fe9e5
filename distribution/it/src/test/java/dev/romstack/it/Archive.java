package dev.romstack.it;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.ProbeJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The distribution, unpacked outside the checkout under a path with spaces, an accent and a percent sign. */
record Archive(Path home) {
    static Archive unpackInto(Path folder) throws IOException {
        Path target = Files.createDirectories(folder.resolve("my programs é 100%"));
        Path archive = only(Checkout.installation().getParent(), ".tar.gz");
        Execution.of(target, "tar", "-xzf", archive.toString()).successfulOutput();
        return new Archive(only(target, ""));
    }

    /** Its script, run in the given folder. */
    Romstack in(Path folder) {
        return new Romstack(
                home.resolve("bin/romstack"), folder, Romstack.in(folder).environment());
    }

    ProbeJar probe(Path scratch) throws IOException {
        return ProbeJar.compile(scratch, home.resolve("lib"));
    }

    private static Path only(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> matches =
                    files.filter(file -> file.toString().endsWith(ending)).toList();
            if (matches.size() != 1) {
                throw new AssertionError("expected one *" + ending + " in " + folder + ", found " + matches);
            }
            return matches.get(0);
        }
    }
}
