package dev.romstack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The script at the top of a checkout, with stand-ins for Maven and for a file system without symbolic links. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class CheckoutScriptTest {
    @TempDir
    Path folder;

    /** The lock may be left by a build that was killed, before or after it wrote its process id. */
    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", "2147483646"})
    void buildsWhereNoLinkCanBeMade(String staleLock) throws IOException {
        Files.copy(Checkout.root().resolve("romstack"), folder.resolve("romstack"));
        program("tools/ln", "exit 1");
        program("tools/mvn", "touch distribution/app/target/romstack/VERSION");
        program("distribution/app/target/romstack/bin/romstack", "echo \"ran $1\"");
        Path lock = folder.resolve(".build.lock");
        if (staleLock != null) {
            Files.writeString(lock, staleLock);
        }

        Execution run = Execution.of(
                folder,
                Map.of("PATH", folder.resolve("tools") + ":" + System.getenv("PATH")),
                "",
                List.of("sh", "romstack", "list"));

        assertEquals("ran list\n", run.successfulOutput());
        assertFalse(Files.exists(lock));
    }

    private void program(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
    }
}
