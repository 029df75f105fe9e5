package dev.romstack.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hybrid models of the airfoil against the full model, on time that their training has not seen. */
class HybridFsiIT {
    private static final String BRIEF =
            "reduce airfoil-fsi --method hybrid-fsi --set model.dt=1e-4 --set model.outer_correctors=3 "
                    + "--set model.end=0.3 --set model.interval=1e-3 --order 10 ";

    @TempDir
    Path folder;

    @Test
    void anotherClosureReusesTheSnapshotsAndAStoredModelRunsAlone() throws IOException {
        Romstack romstack = Romstack.in(folder);

        Execution diverged = romstack.run(BRIEF + "--set reduce.closure.learning_rate=1e200 --out bad");
        List<Path> cached = cache();
        JsonObject result = romstack.json(BRIEF + "--set reduce.closure=rbf --set validate.enabled=false --out rbf");
        assertEquals(3, diverged.status(), diverged.err());
        assertEquals(cached, cache());
        assertEquals("[\"cache\"]", result.get("reused").toString());

        JsonObject rom = Romstack.rom(romstack.json(BRIEF + "--set reduce.closure.epochs=30 --out mlp"));
        assertErrors(rom, Map.of("pitch", 0.02, "lift", 0.1, "velocity", 0.1));
        assertTrue(
                error(rom, "eddy_viscosity")
                        < 0.5 * rom.get("eddy_viscosity_error_frozen").getAsDouble(),
                rom::toString);
        Messages.assertContains(
                Files.readString(folder.resolve("mlp/report.html")),
                "Learning curves",
                "Of the total, as in the paper");

        // A stiffer spring, without the cache. In a vacuum the pitch would swing as −(0.576 / ω) sin ω t.
        romstack.with("ROMSTACK_CACHE_DIR", folder.resolve("empty").toString())
                .json("simulate mlp/rom.npz --set model.changes=pitch_stiffness=4e4 --end 0.03 --out stiffer");
        double[] outputs = Romstack.outputs(folder.resolve("stiffer"));
        double omega = Math.sqrt(4e4 / 3.4723);
        for (int step = 0; step <= 30; step++) {
            // The air's moment and the weight shift the pitch's centre by up to 1e-3.
            assertEquals(-0.576 / omega * Math.sin(omega * 1e-3 * step), outputs[5 * step + 1], 2e-3);
        }
        assertTrue(Files.exists(folder.resolve("stiffer/fields.pvd")));
    }

    @Test
    void aModelOfAFlowThatAShellHoldsIsStoredWholeOrNotAtAll() throws IOException {
        Romstack romstack = Romstack.in(folder);
        String script = """
                load airfoil-fsi --as flow --set model.end=0.006 --set model.interval=1e-4 --set model.dt=1e-4 \
                --set model.outer_correctors=3 --set model.steady_iterations=30
                reduce flow --method hybrid-fsi --order 2 --set reduce.closure=rbf --set validate.enabled=false \
                --as rom --out out
                export rom held.npz
                load held.npz --as again
                export again loaded.npz
                simulate rom --end 5e-4 --out 0
                simulate out/rom.npz --end 5e-4 --out 1
                simulate loaded.npz --end 5e-4 --out 2
                export rom rom.mat
                """;

        Execution run = Execution.of(
                folder,
                romstack.environment(),
                script,
                List.of(romstack.script().toString(), "shell"));

        Messages.assertContains(run.err(), "error: rom.mat could not be loaded again");
        assertFalse(Files.exists(folder.resolve("rom.mat")));
        for (String stored : List.of("1", "2")) {
            assertArrayEquals(Romstack.outputs(folder.resolve("0")), Romstack.outputs(folder.resolve(stored)));
        }
    }

    @Test
    void podDecomposesAFieldOfTheAirfoilAsItIsComputed() {
        Execution pod = Romstack.in(folder)
                .run("pod airfoil-fsi --field p --set model.end=0.002 --set model.steady_iterations=30 --order 2 "
                        + "--json --out out");

        assertEquals(0, pod.status(), pod.err());
        // The coarse mesh has 2,497 cells, and the pressure one value in each.
        Messages.assertContains(pod.out(), "2497");
    }

    @Test
    void badTrainingIsRefusedBeforeAnythingIsSimulated() {
        Romstack romstack = Romstack.in(folder);

        Romstack.assertRefused(romstack.run(BRIEF + "--set reduce.training_share=0.05 --out out"), "Too few snapshots");
        Romstack.assertRefused(romstack.run(BRIEF + "--set reduce.closure=gru --out out"), "gru", "lstm");
        Romstack.assertRefused(romstack.run(BRIEF + "--set reduce.runs=stifness=1 --out out"), "stifness");
    }

    @Test
    @Tag("slow")
    void theExamplePredictsASpringThatItHasNotSeen() {
        JsonObject result =
                Romstack.in(folder).json("run {} --out out", Checkout.root().resolve("examples/airfoil-fsi.toml"));

        roms(result).forEach(rom -> assertErrors(rom, Map.of("pitch", 0.05, "lift", 0.05)));
        // The pressure errs by about the default target, so the verdict may fall on either side.
        long misses = 0;
        for (JsonObject rom : roms(result)) {
            double worst = rom.getAsJsonObject("errors").entrySet().stream()
                    .filter(error -> !error.getKey().equals("eddy_viscosity"))
                    .mapToDouble(error -> error.getValue().getAsDouble())
                    .max()
                    .orElseThrow();
            assertTrue(worst <= 0.25, rom.toString());
            assertEquals(worst <= 0.1 ? "met" : "missed", rom.get("verdict").getAsString());
            misses += worst <= 0.1 ? 0 : 1;
        }
        assertEquals(
                misses,
                result.getAsJsonArray("warnings").size(),
                result.get("warnings").toString());
    }

    @Test
    @Tag("slow")
    void runAIsPredictedOnItsSecondHalfAndStaysBounded() throws IOException {
        for (JsonObject rom : onTheReferenceMesh("", "")) {
            assertErrors(
                    rom,
                    Map.of(
                            "pitch",
                            0.02,
                            "plunge",
                            0.05,
                            "lift",
                            0.05,
                            "pressure",
                            0.05,
                            "velocity",
                            0.1,
                            "drag",
                            0.1));
            for (String key : List.of("velocity", "pressure", "lift")) {
                assertEquals(0, rom.get(key + "_error_of_total").getAsDouble(), 0.01, key);
            }
            assertBounded(rom);
        }
    }

    @Test
    @Tag("slow")
    void aReleaseFromThreeDegreesIsPredictedBetweenTwoSprings() throws IOException {
        for (JsonObject rom : onTheReferenceMesh(
                "initial_pitch_degrees = 3\ninitial_pitch_rate = 0",
                "runs = ['pitch_stiffness=2.8e4', 'pitch_stiffness=3.8e4']")) {
            assertErrors(rom, Map.of("pitch", 0.05, "lift", 0.05));
            assertBounded(rom);
        }
    }

    /** Ten periods of the pitch at run A's step, with each network. */
    private List<JsonObject> onTheReferenceMesh(String model, String reduce) throws IOException {
        StringBuilder study = new StringBuilder("[model]\nuse = 'airfoil-fsi'\nmesh = '%s'\ndt = 5e-5\nend = 0.65\n%s\n"
                .formatted(Checkout.sharedData("airfoil"), model));
        for (String closure : List.of("mlp", "lstm")) {
            study.append("[[reduce]]\nname = '%1$s'\nuse = 'hybrid-fsi'\nclosure = '%1$s'\n%2$s\n"
                    .formatted(closure, reduce));
        }
        Files.writeString(folder.resolve("study.toml"), study);
        List<JsonObject> roms = roms(Romstack.in(folder).json("run study.toml --out out"));
        roms.forEach(System.out::println);
        return roms;
    }

    /** Over five times the training horizon, each output stays in the band that it had within that horizon, widened by a fifth. */
    private void assertBounded(JsonObject rom) throws IOException {
        Romstack.in(folder)
                .json(
                        "simulate out/{} --end 1.625 --set simulate.frames=0 --out long",
                        rom.get("file").getAsString());
        double[] outputs = Romstack.outputs(folder.resolve("long"));
        assertEquals(5 * 3251, outputs.length);
        for (int output = 0; output < 5; output++) {
            int column = output;
            // The first steps ring after an impulsive start, and would widen the bound.
            DoubleSummaryStatistics trained = IntStream.rangeClosed(10, 650)
                    .mapToDouble(k -> outputs[5 * k + column])
                    .summaryStatistics();
            double reach = trained.getMax() - trained.getMin();
            IntStream.rangeClosed(651, 3250)
                    .forEach(k -> assertEquals(trained.getAverage(), outputs[5 * k + column], 0.6 * reach));
        }
    }

    private List<Path> cache() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(".romstack/cache"))) {
            List<Path> entries = files.filter(file -> file.toString().endsWith(".npz"))
                    .sorted()
                    .toList();
            assertFalse(entries.isEmpty());
            return entries;
        }
    }

    private static List<JsonObject> roms(JsonObject result) {
        return result.getAsJsonArray("roms").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static double error(JsonObject rom, String key) {
        return rom.getAsJsonObject("errors").get(key).getAsDouble();
    }

    private static void assertErrors(JsonObject rom, Map<String, Double> limits) {
        limits.forEach((key, limit) -> assertEquals(0, error(rom, key), limit, () -> key + " of " + rom));
    }
}
