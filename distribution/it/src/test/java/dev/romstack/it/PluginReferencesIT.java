package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.ProbeJar;
import dev.romstack.testsupport.Running;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that refer to each other's services, in jars whose names put each user before its provider. */
class PluginReferencesIT {
    private static final String USER = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="probe">
              <implementation class="probe.Probe"/>
              <service><provide interface="dev.romstack.api.Reducer"/></service>
              <property name="romstack.id" value="%s"/>
              <reference name="other" interface="dev.romstack.api.Reducer" target="(romstack.id=%s)" field="other"/>
            </scr:component>
            """;

    private static ProbeJar probe;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile(@TempDir Path scratch) throws IOException {
        probe = ProbeJar.compile(scratch, Checkout.installation().resolve("lib"));
    }

    private static ProbeJar user(String id, String provider) {
        return probe.header("Bundle-SymbolicName", id).entry("probe.xml", USER.formatted(id, provider));
    }

    @Test
    void aChainLoadsInAnyOrderAndFollowsItsProvider() throws IOException {
        SmallModels.twoLags(folder.resolve("m"));
        user("first", "second").writeTo(folder.resolve("jars/a.jar"));
        user("second", "probe").writeTo(folder.resolve("jars/b.jar"));
        Path provider = probe.gain(2).writeTo(folder.resolve("jars/c.jar"));
        String reduce = "reduce m --method first --set validate.enabled=false --json\n";

        try (Running shell = Romstack.in(folder).start("shell --plugins jars")) {
            shell.type(reduce);
            assertContains(shell.expect("\n}\n"), "\"gain\": 2.0", "\"warnings\": []");

            probe.version("2.0.0").gain(30).writeTo(provider);
            shell.type(reduce);
            assertContains(shell.expect("\n}\n"), "\"gain\": 30.0", "\"warnings\": []");
            assertEquals(0, shell.finish());
        }
    }

    @Test
    void anAddedPluginFindsItsProviderInEveryLaterRun() throws IOException {
        Romstack romstack = Romstack.in(folder);
        user("first", "probe").writeTo(folder.resolve("user.jar"));
        probe.writeTo(folder.resolve("provider.jar"));

        Romstack.assertRefused(romstack.run("plugin add user.jar"), "waits for a service that nothing offers");
        romstack.run("plugin add provider.jar").successfulOutput();
        romstack.run("plugin add user.jar").successfulOutput();

        String listing = romstack.run("list").successfulOutput();
        assertContains(listing, "first");
        assertFalse(listing.contains("not loaded"), listing);
    }
}
