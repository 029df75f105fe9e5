package dev.romstack.embed;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Transient;
import dev.romstack.testsupport.ProbeJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class RomstackTest {
    private static final LinearSystem LAGS =
            Romstack.linear(new double[][] {{-1, 0}, {0, -2}}, new double[][] {{1}, {1}}, new double[][] {{1, 1}});
    private static final Map<String, Object> UNVALIDATED = Map.of("validate.enabled", false);

    @TempDir
    Path folder;

    private Path jars;
    private Romstack romstack;

    private record OwnModel(int order) implements Model {
        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return LAGS.as(structure);
        }
    }

    @BeforeEach
    void start() throws IOException {
        jars = Files.createDirectory(folder.resolve("jars"));
        romstack = Romstack.start(jars);
    }

    @AfterEach
    void stop() {
        romstack.close();
    }

    @Test
    void aFlowIsSimulatedWithItsOwnData() {
        // The force (t, 0) is the gradient of the pressure t (x - 1/2), so the fluid rests.
        Model flow = romstack.load(
                "stokes",
                Map.of(
                        "model.cells",
                        2,
                        "model.steps",
                        4,
                        "model.force_x",
                        "t",
                        "model.probes",
                        List.of("(0.75, 0.5)")));

        double[][] y = romstack.simulate(flow.as(Transient.class).orElseThrow());

        assertEquals(5, y.length);
        assertArrayEquals(new double[] {0, 0, 0.125}, y[2], 1e-12);
    }

    @Test
    void reducesAnObjectOfTheHostsOwnAndLoadsWhatItWrote() {
        Result result = romstack.reduce(
                new OwnModel(2), "balanced-truncation", Map.of("reduce.order", 1), folder.resolve("out"));

        // Twice the second Hankel singular value, (9 − √73) / 24.
        assertEquals((9 - Math.sqrt(73)) / 12, result.errors().get("hinf"), 1e-12);
        assertTrue(result.passed());
        assertEquals(
                1,
                romstack.load(folder.resolve("out/rom.npz").toString(), Map.of())
                        .order());
        assertEquals(
                90,
                romstack.load("convection-diffusion-2d", Map.of("model.nodes", 11))
                        .order());
        assertFails(InputException.class, () -> romstack.reduce(LAGS, "balanced", Map.of()), "Did you mean");
    }

    @Test
    void aDiscreteModelFollowsItsRecursionAndHoldsItsOutput() {
        LinearSystem halving = Romstack.linear(new double[][] {{0.5}}, new double[][] {{1}}, new double[][] {{1}})
                .withSampleTime(0.1);

        double[][] y = romstack.simulate(halving, (t, u) -> u[0] = 1, new double[] {0, 0.1, 0.15, 0.3});

        assertArrayEquals(
                new double[] {0, 1, 1, 1.75},
                Arrays.stream(y).mapToDouble(row -> row[0]).toArray());
    }

    @Test
    void aSimulationRefusesBadTimesAndNamesABlowUp() {
        assertFails(InputException.class, () -> romstack.simulate(LAGS, (t, u) -> {}, new double[] {0, 0}), "increase");
        LinearSystem growth = Romstack.linear(new double[][] {{1}}, new double[][] {{1}}, new double[][] {{1}});
        assertFails(
                NumericalException.class,
                () -> romstack.simulate(growth, (t, u) -> u[0] = 1, new double[] {0, 500, 1000}),
                "t = ");
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> romstack.reduce(LAGS, "balanced-truncation", Map.of()));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aRunInFlightKeepsItsVersionWhileOthersUseTheNext() throws IOException {
        ProbeJar probe = ProbeJar.compile(folder.resolve("probe"));
        Path gate = folder.resolve("gate");
        probe.writeTo(jars.resolve("probe.jar"));
        CompletableFuture<Result> held = CompletableFuture.supplyAsync(
                () -> romstack.reduce(LAGS, "probe", Map.of("reduce.gate", gate, "validate.enabled", false)),
                task -> new Thread(task).start());
        while (!Files.exists(gate) && !held.isDone()) {
            Thread.yield();
        }

        for (int version = 2; version <= 20; version++) {
            probe.version(version + ".0.0").gain(version).writeTo(jars.resolve("probe.jar"));
            assertEquals((double) version, gain(romstack.reduce(LAGS, "probe", UNVALIDATED)));
        }
        assertEquals(
                2L,
                romstack.reduce(LAGS, "probe", Map.of("reduce.census", true))
                        .reduction()
                        .details()
                        .get("loaders"));
        Files.delete(gate);

        assertEquals("1.0.0", held.join().version());
        assertEquals(1.0, gain(held.join()));
    }

    @Test
    void aPluginFollowsTheLibraryBundleThatItImports() throws IOException {
        ProbeJar probe = ProbeJar.compile(folder.resolve("probe"));
        ProbeJar library = probe.header("Bundle-SymbolicName", "library")
                .header("Service-Component", "")
                .header("Export-Package", "data");
        Map<String, Object> fromLibrary = Map.of("reduce.resource", "data/gain", "validate.enabled", false);
        probe.importing("data").writeTo(jars.resolve("a.jar"));
        assertFails(InputException.class, () -> romstack.reduce(LAGS, "probe", fromLibrary), "unknown reducer");

        for (double gain : new double[] {5, 6}) {
            library.entry("data/gain", Double.toString(gain)).writeTo(jars.resolve("library.jar"));
            assertEquals(gain, gain(romstack.reduce(LAGS, "probe", fromLibrary)));
        }
    }

    private static Object gain(Result result) {
        return result.reduction().details().get("gain");
    }
}
