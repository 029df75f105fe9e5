package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.ProbeJar;
import dev.romstack.testsupport.Running;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars change under a shell and a watch that keep running. */
class HotSwapIT {
    private static final String PROBE = "reduce m --method probe --set validate.enabled=false --json ";

    @TempDir
    static Path programs;

    private static Archive archive;
    private static ProbeJar probe;

    @TempDir
    Path folder;

    private Path jar;
    private Path gate;

    @BeforeAll
    static void unpack() throws IOException {
        archive = Archive.unpackInto(programs);
        probe = archive.probe(programs.resolve("probe"));
    }

    @BeforeEach
    void layOut() throws IOException {
        SmallModels.twoLags(folder.resolve("m"));
        jar = probe.writeTo(folder.resolve("jars/probe.jar"));
        gate = folder.resolve("gate");
    }

    @Test
    void aRunFinishesOnTheVersionThatItStartedWith() throws IOException, NoSuchAlgorithmException {
        try (Running shell = archive.in(folder).start("shell --plugins jars")) {
            String oldChecksum = checksum(jar);
            JsonObject during = swapDuringARun(shell, probe.version("2.0.0").gain(2));
            shell.type(PROBE + "\n");
            JsonObject after = nextResult(shell);

            assertMadeBy("1.0.0", 1, during);
            assertMadeBy("2.0.0", 2, after);
            assertContains(during.toString(), oldChecksum);
            assertContains(after.toString(), checksum(jar));
        }
    }

    @Test
    void twoHundredSwapsFailNoRunAndLeaveNoClassLoader() throws IOException {
        try (Running shell = archive.in(folder).start("shell --plugins jars")) {
            for (int swap = 1; swap <= 200; swap++) {
                assertMadeBy(
                        swap + ".0.0",
                        swap,
                        swapDuringARun(shell, probe.version(swap + 1 + ".0.0").gain(swap + 1)));
            }
            shell.type(PROBE + "--set reduce.census=true\n");
            assertEquals(1, Romstack.rom(nextResult(shell)).get("loaders").getAsInt());
            assertEquals(0, shell.finish());
        }
    }

    @Test
    void modelsAndResultsOutliveTheirFilesAndPlugins() throws IOException {
        try (Running shell = archive.in(folder).start("shell --plugins jars")) {
            shell.type(
                    "load m --as lags\nreduce lags --method probe --set reduce.own=true --set validate.enabled=false --as own\n");
            shell.expect("Kept probe as own");
            Files.delete(jar);
            Files.delete(folder.resolve("m/A.mtx"));

            shell.type("reduce own --method balanced-truncation --order 1 --json\n");
            shell.expect("Unloaded reducer probe 1.0.0");
            assertEquals(0.5, Romstack.singularValues(Romstack.rom(nextResult(shell)))[0], 1e-14);
            shell.type(
                    "reduce lags --method balanced-truncation --order 1 --as small\nexport small small.npz\nresults\n");
            assertContains(shell.expect("small.npz"), "V, W");
            assertContains(shell.expect("0.0380"), "probe 1.0.0");
            assertEquals(0, shell.finish());
        }
    }

    @Test
    void theLastGoodVersionStaysInService() throws IOException {
        try (Running shell = archive.in(folder).start("shell --plugins jars")) {
            shell.type(PROBE + "\n");
            nextResult(shell);
            byte[] next = probe.version("2.0.0").gain(2).bytes();

            Files.write(jar, Arrays.copyOf(next, next.length / 2));
            shell.type("list\n" + PROBE + "--set reduce.resource=probe/gain\n");
            assertContains(shell.expect("stays in service"), "Problems:", "half copied", "1.0.0");
            assertMadeBy("1.0.0", 1, nextResult(shell));

            Files.write(jar, next);
            shell.type(PROBE + "\n");
            assertMadeBy("2.0.0", 2, nextResult(shell));
        }
    }

    @Test
    void aScriptGoesOnAfterAFailureAndReportsIt() {
        Romstack romstack = archive.in(folder);
        Execution run = Execution.of(
                folder,
                romstack.environment(),
                "\uFEFF# a comment\r\nload 'no where.mat'\r\nload \"m\r\nload m --as ok\r\nexit\r\nlist\r\n",
                List.of(romstack.script().toString(), "shell"));

        assertEquals(2, run.status());
        assertContains(run.err(), "no where.mat: no such file", "A quote is not closed");
        assertEquals("ok: 2 states, 1 input, 1 output, continuous time\n", run.out());
    }

    @Test
    void onATerminalItCompletesRemembersAndCanBeInterrupted() throws IOException {
        Romstack romstack = archive.in(folder)
                .with("TERM", "xterm")
                .with("ROMSTACK", archive.in(folder).script().toString());
        // A build that was started in the background would pass on that it ignores Ctrl-C.
        String command = "stty cols 200 rows 50; exec env --default-signal=INT \"$ROMSTACK\" shell --plugins jars";
        Tools.require("script");
        assumeTrue(System.getProperty("os.name").equals("Linux"), "needs util-linux's script");
        try (Running terminal =
                new Running(folder, romstack.environment(), List.of("script", "-qec", command, "/dev/null"))) {
            terminal.expect("romstack>");
            terminal.type("red\tm --meth\tpro\t--set reduce.ga\tgate\r");
            terminal.expect("% Waiting");
            terminal.type("\u0003");
            terminal.expect("Interrupted");
            terminal.expect("romstack>");
            terminal.type("exit\r");
            assertEquals(0, terminal.finish());
        }
        assertContains(
                Files.readString(folder.resolve(".romstack/history")),
                "reduce m --method probe --set reduce.gate=gate");
    }

    @Test
    void aWatchRedoesOnlyWhatAChangeAffects() throws IOException {
        String text =
                "[model]\nfile = 'm'\n[[reduce]]\nuse = 'probe'\n[[reduce]]\nuse = 'balanced-truncation'\norder = ";
        Path study = Files.writeString(folder.resolve("study.toml"), text + 1);
        try (Running watch = archive.in(folder).start("run study.toml --watch --plugins jars")) {
            watch.expect("Watching");

            probe.version("1.1.0").gain(3).writeTo(jar);
            String swapped = watch.expect("Watching").replaceAll(" +", " ");
            // The errors are those of G(0) = 3/2 against gains of 1 and 3.
            assertContains(swapped, "Reused: model, reduce balanced-truncation\n", "probe 1.0.0 -> 1.1.0 1 0.500 1.50");

            Files.writeString(study, text + "oops");
            assertContains(watch.expect("Watching"), "error: study.toml, line 7");
            Files.writeString(study, text + 2);
            assertContains(watch.expect("Watching"), "Reused: model, reduce probe\n", "1 -> 2");

            SmallModels.write(folder.resolve("m"), "B", 2, 1, "2 2");
            assertFalse(watch.expect("Watching").contains("Reused"));
        }
    }

    private JsonObject swapDuringARun(Running shell, ProbeJar next) throws IOException {
        shell.type(PROBE + "--set reduce.gate=gate\n");
        shell.await(() -> Files.exists(gate));
        next.writeTo(jar);
        Files.delete(gate);
        return nextResult(shell);
    }

    private static JsonObject nextResult(Running shell) {
        shell.expect("{\n  \"format\"");
        return JsonParser.parseString("{\"format\"" + shell.expect("\n}\n")).getAsJsonObject();
    }

    private static void assertMadeBy(String version, double gain, JsonObject result) {
        assertEquals(version, Romstack.rom(result).get("version").getAsString());
        assertEquals(gain, Romstack.rom(result).get("gain").getAsDouble());
    }

    private static String checksum(Path file) throws IOException, NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
