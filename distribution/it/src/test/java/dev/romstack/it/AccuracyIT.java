package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.it.Romstack.assertRefused;
import static dev.romstack.it.Romstack.rom;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The target, the verdict and the response command, judged by NumPy. */
class AccuracyIT {
    private static final String MODULES = "numpy, scipy";

    /** A response by dense solves, and the worst channel's error on a grid that resolves every resonance here. */
    private static final String JUDGE = """
            import numpy as np
            load = lambda name: dict(np.load(name))
            def response(m, hz):
                return np.array([m['C'] @ np.linalg.solve(2j * np.pi * f * np.eye(len(m['A'])) - m['A'], m['B']) for f in hz])
            def worst(full, reduced, hz):
                G = response(full, hz)
                peak = abs(G).max(0)
                peak = np.maximum(peak, 1e-3 * np.minimum(peak.max(0)[None], peak.max(1)[:, None]))
                return (abs(G - response(reduced, hz)).max(0) / peak).max()
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeModels() {
        Tools.python(folder, MODULES, """
                import numpy as np, scipy.linalg as la, scipy.sparse as sp
                from scipy.io import savemat
                rng = np.random.default_rng(16)
                tones = np.geomspace(10, 3000, 14)
                A = la.block_diag(*[w * np.array([[-0.02, 1], [-1, -0.02]]) for w in tones])
                B = rng.normal(size=(28, 2)) * np.repeat(tones ** -0.5, 2)[:, None]
                C = rng.normal(size=(2, 28))
                np.savez('modes.npz', A=A, B=B, C=C)
                np.savez('mixed.npz', A=A, B=B, C=C * [[1e-9], [1e3]])
                np.savez('peaks.npz', A=la.block_diag(*[w * np.array([[-1e-4, 1], [-1, -1e-4]]) for w in (1, 10, 100)]),
                         B=np.kron([1, 10, 100], [0, 1.0])[:, None], C=np.kron([1, 0.9, 0.8], [1, 0])[None])
                n = 1200
                rod = sp.diags([1.0, -2, 1], [-1, 0, 1], (n, n)).tocsc() * n * n
                probes = np.eye(n)[[100, 700]]
                savemat('rod.mat', dict(A=rod, B=np.eye(n, 1), C=probes))
                savemat('mixed-rod.mat', dict(A=rod, B=np.eye(n, 1), C=probes * [[1e6], [1e-9]]))
                K = 1e6 * (2 * np.eye(8) - np.eye(8, k=1) - np.eye(8, k=-1))
                K[0, 0] = K[-1, -1] = 1e6 * (1 + 1e-11)
                np.savez('free.npz', M=np.eye(8), K=K, Damping=1e-6 * K + 1e-3 * np.eye(8), B=np.eye(8, 1), Cp=np.eye(1, 8))
                """);
    }

    private static JsonObject reduce(String arguments) {
        return rom(Romstack.in(folder).json("reduce " + arguments + BALANCE));
    }

    private static double bandError(JsonObject rom) {
        return rom.getAsJsonObject("errors").get("band_relative").getAsDouble();
    }

    private static String verdict(JsonObject rom) {
        return rom.get("verdict").getAsString();
    }

    private static double judged(String script) {
        return Double.parseDouble(Tools.python(folder, MODULES, JUDGE + script).strip());
    }

    @Test
    void theTargetChoosesTheSameOrderInAnyUnits() throws IOException {
        JsonObject even = reduce("modes.npz --max-error 0.01 --band 0:20 --strict --out even");
        JsonObject mixed = reduce("mixed.npz --max-error 0.01 --band 0:20 --strict --out mixed");

        double error = judged("print(worst(load('mixed.npz'), load('mixed/rom.npz'), np.linspace(0, 20, 20001)))");
        assertEquals(error, bandError(mixed), 1e-3 * error);
        assertTrue(error <= 0.01 && mixed.get("order").getAsInt() < 28, mixed.toString());
        assertEquals("met", verdict(mixed));
        assertEquals(even.get("order"), mixed.get("order"));
        assertContains(
                Files.readString(folder.resolve("mixed/report.html")),
                "Met: the worst channel is within",
                "from 0 to 20 Hz; the target is 1%",
                "Errors per channel",
                "Frequency (Hz)");
    }

    @Test
    void aSurrogateResolvesAnOutputInSmallUnits() {
        JsonObject even = reduce("rod.mat --max-error 1e-4 --strict --out rod");
        JsonObject mixed = reduce("mixed-rod.mat --max-error 1e-4 --strict --out mixed-rod");

        assertTrue(mixed.has("surrogate_order"));
        assertEquals(even.get("order"), mixed.get("order"));
        assertEquals(bandError(even), bandError(mixed), 1e-2 * bandError(even));
    }

    @Test
    void aUselessModelMissesAndIsStillWritten() {
        Execution run = Romstack.in(folder).run("reduce peaks.npz" + BALANCE + "--order 2 --strict --out peaks");

        assertEquals(4, run.status(), run.err());
        assertTrue(
                run.out().startsWith("Missed: the response is off by 90% at all frequencies; the target is 10%."),
                run.out());
        assertContains(run.out(), "--max-error");
        assertTrue(Files.exists(folder.resolve("peaks/rom.npz")));
    }

    @Test
    void aFreeBodyKeepsItsResonancesOrMisses() {
        assertEquals("missed", verdict(reduce("free.npz --order 4 --out free")));

        JsonObject found = reduce("free.npz --max-error 0.01 --strict --out free");

        assertTrue(found.getAsJsonObject("checks").has("poles_set_aside"));
        assertTrue(judged("""
                m = load('free.npz')
                hz = np.linspace(40, 330, 20001)
                G = np.array([m['Cp'] @ np.linalg.solve(m['K'] + s * m['Damping'] + s * s * m['M'], m['B']) for s in 2j * np.pi * hz])
                print(abs(G - response(load('free/rom.npz'), hz)).max() / abs(G).max())
                """) <= 0.01);
    }

    @Test
    void aSweepGivesAVerdictForEachCase() throws IOException {
        Files.writeString(folder.resolve("orders.toml"), """
                [model]
                file = "peaks.npz"
                [[reduce]]
                use = "balanced-truncation"
                [validate]
                band = [0, 100]
                [sweep]
                "reduce.order" = [2, 6]
                """);

        Execution run = Romstack.in(folder).run("run orders.toml --strict --out orders");

        assertEquals(4, run.status(), run.err());
        assertEquals(
                List.of("verdict", "missed", "met"),
                Files.readAllLines(folder.resolve("orders/sweep.csv")).stream()
                        .map(line -> line.split(",", -1)[3])
                        .toList());
    }

    @Test
    void theResponseOpensInNumPyAndAsATable() {
        Romstack.in(folder)
                .run("response mixed.npz --at 3,0,47.5 --out response")
                .successfulOutput();

        assertEquals(0, judged("""
                saved = np.load('response/response.npz')
                table = np.genfromtxt('response/response.csv', delimiter=',', names=True)
                assert list(saved['hz']) == list(table['hz']) == [3, 0, 47.5] and saved['G'].shape == (3, 2, 2)
                assert (table['y2_u1_re'] + 1j * table['y2_u1_im'] == saved['G'][:, 1, 0]).all()
                print(abs(saved['G'] / response(np.load('mixed.npz'), saved['hz']) - 1).max())
                """), 1e-12);
    }

    @Test
    void validationAndFeedbackSeeANarrowPulse() throws IOException {
        // The pulse has the area 0.002 √π, which a slow lag keeps for a while.
        String pulse = "exp(-((t-37.35)/0.002)^2)";
        Tools.python(folder, MODULES, "import numpy; numpy.savez('slow.npz', A=[[-1e-6]], B=[[1.0]], C=[[1e-6]])");

        JsonObject rom =
                reduce("slow.npz --order 1 --set validate.input=" + pulse + " --set validate.end=100 --out slow");
        Romstack.in(folder)
                .run("simulate slow.npz --feedback 2 --input " + pulse + " --end 100 --out loop")
                .successfulOutput();

        assertEquals(0, rom.getAsJsonObject("errors").get("output_relative_l2").getAsDouble(), 1e-6);
        double[] outputs = Romstack.outputs(folder.resolve("loop"));
        assertEquals(2e-9 * Math.sqrt(Math.PI), outputs[outputs.length - 1], 1e-12);
    }

    @Test
    void badTargetsAreRefused() {
        Romstack romstack = Romstack.in(folder);

        assertRefused(romstack.run("reduce peaks.npz" + BALANCE + "--band 50:5 --out bad"), "--band", "LO < HI");
        assertRefused(
                romstack.run("reduce peaks.npz" + BALANCE + "--max-error 0 --out bad"), "--max-error", "positive");
    }
}
