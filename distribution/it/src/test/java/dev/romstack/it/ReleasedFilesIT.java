package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a release stored still open. Those of bases, energies and DEIM models are tested beside their methods. */
class ReleasedFilesIT {
    private static final Path FIXTURES = Checkout.root().resolve("distribution/it/src/test/resources/stored");

    @TempDir
    static Path folder;

    private static Romstack romstack;

    @BeforeAll
    static void findTheInstallation() {
        romstack = Romstack.in(folder);
    }

    /** Each fixture holds the two lags, balanced, as the release that introduced its format stored them. */
    @ParameterizedTest
    @ValueSource(strings = "rom-format-1.npz")
    void everyFormatEverReleasedStillOpens(String fixture) {
        JsonObject result = romstack.json("reduce {}" + BALANCE + "--order 1 --out old", FIXTURES.resolve(fixture));
        assertArrayEquals(SmallModels.TWO_LAGS_VALUES, Romstack.singularValues(Romstack.rom(result)), 1e-13);
        assertContains(
                romstack.run("describe {}", FIXTURES.resolve(fixture)).successfulOutput(),
                "balanced-truncation",
                "V, W");
    }

    @Test
    void aModelWhosePluginIsMissingIsRefusedUnderThatPluginsName(@TempDir Path programs) throws IOException {
        Archive archive = Archive.unpackInto(programs);
        try (Stream<Path> jars = Files.list(archive.home().resolve("plugins"))) {
            for (Path jar : jars.toList()) {
                if (jar.getFileName().toString().matches(".*(krylov|hybrid|energy|balanced).*")) {
                    Files.delete(jar);
                }
            }
        }
        Romstack bare = archive.in(folder);

        Map.of("flow", "krylov-stokes", "hybrid", "hybrid-fsi", "curved", "energy-function")
                .forEach((kind, plugin) -> Romstack.assertRefused(
                        bare.run("describe {}", FIXTURES.resolve(kind + "-format-1.npz")),
                        "needs the plugin '" + plugin + "'"));
        assertContains(
                bare.run("describe {}", FIXTURES.resolve("rom-format-1.npz")).successfulOutput(), "state-space");
    }

    /** A small model of the default airfoil, whose mesh it must find again. In a vacuum the pitch is −(0.576 / ω) sin ω t. */
    @ParameterizedTest
    @ValueSource(strings = "hybrid-format-1.npz")
    void everyHybridFormatEverReleasedStillRuns(String fixture) throws IOException {
        romstack.json("simulate {} --end 0.03 --set simulate.frames=0 --out hybrid", FIXTURES.resolve(fixture));

        double[] outputs = Romstack.outputs(folder.resolve("hybrid"));
        double omega = Math.sqrt(3.25e4 / 3.4723);
        for (int step = 0; step <= 30; step++) {
            // The air's moment and the weight shift the pitch's centre by up to 1e-3.
            assertEquals(-0.576 / omega * Math.sin(omega * 1e-3 * step), outputs[5 * step + 1], 2e-3);
        }
    }

    /** Each fixture must still follow its full model as closely as it did when it was stored. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flow-format-1.npz   | stokes --set model.cells=3 --set simulate.frames=0 | --samples 7 | 1e-7
            polynomial-format-1.npz | cable-mass --set model.nodes=20 | --input sin(0.2*pi*t) --end 30 | 1e-3
            curved-format-1.npz | reaction-diffusion --set model.elements=32 --set model.convection=0 --set model.reaction=-0.125 --set model.quadratic=1 --set model.cubic=-1 --set model.amplitude=0 | --input 0.1*sin(0.2*t) --input 0.1*sin(0.1*t) --input 0 --input 0 --end 60 | 0.007
            """)
    void modelsThatAreNotLinearSystemsStillOpen(String fixture, String model, String run, double tolerance)
            throws IOException {
        romstack.run("simulate " + model + " " + run + " --out full").successfulOutput();
        romstack.run("simulate {} " + run + " --out stored", FIXTURES.resolve(fixture))
                .successfulOutput();

        double[] expected = Romstack.outputs(folder.resolve("full"));
        double[] actual = Romstack.outputs(folder.resolve("stored"));
        double distance = IntStream.range(0, expected.length)
                .mapToDouble(k -> expected[k] - actual[k])
                .reduce(0, Math::hypot);
        assertEquals(0, distance / Arrays.stream(expected).reduce(0, Math::hypot), tolerance);
    }

    /** One mode of x ← 0.8 x − 100 z + 0.2 u, z ← x³ / 1000, y = x + 1000 z. Without its closure it is 7% off. */
    @ParameterizedTest
    @ValueSource(strings = {"rbf-closure-format-1.npz", "mlp-closure-format-1.npz", "lstm-closure-format-1.npz"})
    void closuresStillCorrectTheirModel(String fixture) throws IOException {
        romstack.json(
                "simulate {} --input 0.8*sin(0.3*t) --end 20 --samples 401 --out closed", FIXTURES.resolve(fixture));

        double[] outputs = Romstack.outputs(folder.resolve("closed"));
        double x = 0;
        double z = 0;
        double distance = 0;
        double size = 0;
        for (int step = 0; step <= 400; step++) {
            distance = Math.hypot(distance, x + 1000 * z - outputs[step]);
            size = Math.hypot(size, x + 1000 * z);
            double next = 0.8 * x - 100 * z + 0.16 * Math.sin(0.3 * 0.05 * step);
            z = x * x * x / 1000;
            x = next;
        }
        assertEquals(0, distance / size, 0.04);
    }

    /** The study sweeps the two lags, whose gain is 3/2, over constant inputs of 2 and 4. */
    @ParameterizedTest
    @ValueSource(strings = "study-format-1.toml")
    void studiesStillRun(String fixture) throws IOException {
        romstack.json("run {} --out swept", FIXTURES.resolve(fixture));

        List<String> rows = Files.readAllLines(folder.resolve("swept/sweep.csv"));
        for (String name : List.of("fine.y1_final", "coarse.y1_final")) {
            int column = List.of(rows.get(0).split(",")).indexOf(name);
            assertEquals(3, Double.parseDouble(rows.get(1).split(",")[column]), 1e-7);
            assertEquals(6, Double.parseDouble(rows.get(2).split(",")[column]), 1e-7);
        }
    }
}
