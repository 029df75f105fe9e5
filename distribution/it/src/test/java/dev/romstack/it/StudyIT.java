package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs, with nothing but the installation. */
class StudyIT {
    @TempDir
    Path folder;

    @Test
    void theReadmesExampleReproducesThePublishedValues() throws IOException {
        Execution run =
                Romstack.in(folder).run("run {}", Checkout.root().resolve("examples/convection-diffusion-2d.toml"));

        assertContains(run.successfulOutput(), "from 870 to 4 states", "passed every check");
        assertEquals("", run.err());
        Path out = folder.resolve("out/convection-diffusion-2d");
        assertEquals(List.of("report.html", "result.json", "rom.npz"), names(out));
        JsonObject rom = Romstack.rom(JsonParser.parseString(Files.readString(out.resolve("result.json")))
                .getAsJsonObject());
        // From Gramians of the same finite-element model, computed with SciPy.
        double[] expected = {5.137448, 0.1744239, 9.894579e-3, 2.692493e-3, 4.554292e-4};
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], Romstack.singularValues(rom)[i], 1e-5 * expected[i]);
        }
    }

    @Test
    void standardOutputHoldsTheResultFileAndNothingElse() throws IOException {
        SmallModels.twoLags(folder.resolve("modèle 1"));
        Execution run = Romstack.in(folder)
                .with("LC_ALL", "C")
                .with("ROMSTACK_JAVA_OPTS", "-Duser.language=de -Duser.country=DE")
                .run("reduce {}" + BALANCE + "--order 1 --out out --json --verbose --threads 1", "modèle 1");

        assertEquals(Files.readString(folder.resolve("out/result.json")), run.successfulOutput());
        JsonObject rom = Romstack.rom(JsonParser.parseString(run.out()).getAsJsonObject());
        assertArrayEquals(SmallModels.TWO_LAGS_VALUES, Romstack.singularValues(rom), 1e-14);
        // Dropping only the last state attains the bound.
        assertEquals(2 * SmallModels.TWO_LAGS_VALUES[1], Romstack.hinf(rom), 1e-12);
        assertTrue(Romstack.hinf(rom) <= rom.get("error_bound").getAsDouble());
    }

    @Test
    void pathsInAStudyAreRelativeToIt() throws IOException {
        SmallModels.twoLags(folder.resolve("case/lags"));
        Files.writeString(folder.resolve("case/study.toml"), """
                [model]
                file = "lags"
                [[reduce]]
                use = "balanced-truncation"
                name = "whole"
                order = 2
                [[reduce]]
                use = "balanced-truncation"
                name = "keeps DC"
                from = "whole"
                variant = "singular-perturbation"
                order = 1
                """);

        JsonObject result = Romstack.in(folder).json("run case/study.toml --out here");
        JsonObject later = Romstack.in(folder).json("reduce here/whole/rom.npz" + BALANCE + "--order 1 --out here");

        assertEquals(
                List.of("keeps DC", "report.html", "result.json", "rom.npz", "whole"), names(folder.resolve("here")));
        assertContains(later.get("warnings").toString(), "earlier run", "new report: here/keeps DC/rom.npz.");
        JsonObject chained = result.getAsJsonArray("roms").get(1).getAsJsonObject();
        assertEquals(2 * SmallModels.TWO_LAGS_VALUES[1], Romstack.hinf(chained), 1e-12);
    }

    @Test
    void aDiscreteModelStaysDiscrete() throws IOException {
        SmallModels.write(SmallModels.twoLags(folder.resolve("m")), "A", 2, 2, "0.5 0 0 0");

        JsonObject rom = Romstack.rom(
                Romstack.in(folder).json("reduce m" + BALANCE + "--order 1 --set model.ts=0.25 --out out"));

        // Both Gramians are [4/3 1; 1 1].
        assertArrayEquals(
                new double[] {(7 + Math.sqrt(37)) / 6, (7 - Math.sqrt(37)) / 6}, Romstack.singularValues(rom), 1e-13);
        assertContains(Romstack.in(folder).run("describe out/rom.npz").successfulOutput(), "discrete time (Ts = 0.25)");
    }

    @Test
    void thePureJavaFallbackSaysSoOnceAndAgrees() throws IOException {
        SmallModels.twoLags(folder.resolve("m"));
        Execution run = Romstack.in(folder)
                .with("ROMSTACK_JAVA_OPTS", "-Dromstack.blas=java")
                .run("reduce m" + BALANCE + "--order 1 --out out --json");

        JsonObject result = JsonParser.parseString(run.successfulOutput()).getAsJsonObject();
        assertEquals(1, run.err().lines().count(), run.err());
        assertContains(result.get("warnings").toString(), "Java");
        assertArrayEquals(SmallModels.TWO_LAGS_VALUES, Romstack.singularValues(Romstack.rom(result)), 1e-14);
    }

    @Test
    void processesShareAnInstallationAndEvenAnOutputFolder() throws IOException {
        List<CompletableFuture<JsonObject>> runs = Stream.of(2, 3, 4)
                .map(order -> CompletableFuture.supplyAsync(
                        () -> Romstack.in(folder)
                                .json(
                                        "reduce convection-diffusion-2d" + BALANCE
                                                + "--set model.nodes=13 --order {} --out out",
                                        order),
                        task -> new Thread(task).start()))
                .toList();

        assertEquals(
                List.of(2, 3, 4),
                runs.stream()
                        .map(run -> Romstack.rom(run.join()).get("order").getAsInt())
                        .toList());
        assertEquals(List.of("report.html", "result.json", "rom.npz"), names(folder.resolve("out")));
        JsonObject last = JsonParser.parseString(Files.readString(folder.resolve("out/result.json")))
                .getAsJsonObject();
        assertEquals(
                Romstack.rom(last).get("order"),
                Romstack.in(folder).json("describe out/rom.npz").get("order"));
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
