package dev.romstack.it;

import static dev.romstack.it.Romstack.assertRefused;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of romstack energy. */
class EnergyIT {
    @TempDir
    Path folder;

    @Test
    void theExampleGivesThePapersValues() throws IOException {
        JsonObject result = Romstack.in(folder)
                .json("run {} --out out", Checkout.root().resolve("examples/reaction-diffusion.toml"));

        assertArrayEquals(new double[] {7.13010e-2}, numbers(result.get("values")), 1e-7);
        assertArrayEquals(new double[] {6.99113e-2, 6.99113e-2, 7.13010e-2}, row(result, "values_by_degree", 0), 1e-7);
        assertEquals("[3]", result.get("skipped_degrees").toString());
        assertContains(
                Files.readString(folder.resolve("out/report.html")),
                "Energy along a slice",
                "Hamilton-Jacobi-Bellman residual",
                "Trusted range");
    }

    /**
     * Two copies of z' = −2z + z² − z³ + u, y = 3z, with z = T x and the equations mixed by S. For η = −1/3 each has the
     * energy (3z² + 2z³ + 3z⁴/4 − 3z⁶/8) / 2 up to degree 6.
     */
    @Test
    void numpyFindsTheClosedFormForAModelWithAMassMatrix() {
        Tools.python(folder, "numpy", """
                import numpy as np
                S, T = np.array([[2, 1], [-1, 3.]]), np.array([[1, .5], [.2, -2]])
                np.savez("model.npz", E=S @ T, A=-2 * S @ T, B=S, C=3 * T,
                         F2=S @ [np.kron(t, t) for t in T], F3=-S @ [np.kron(t, np.kron(t, t)) for t in T])
                np.save("x.npy", [[.1, .05], [0, 0], [-.2, .1]])
                """);

        Romstack.in(folder).json("energy model.npz --degree 6 --eta {} --at x.npy --out out", -1.0 / 3);

        assertEquals("True True True True\n", Tools.python(folder, "numpy", """
                import json, numpy as np
                T, x = np.array([[1, .5], [.2, -2]]), np.load("x.npy")
                z, energy = x @ T.T, np.polynomial.Polynomial([0, 0, 3, 2, 3 / 4, 0, -3 / 8]) / 2
                g = energy.deriv()(z)
                hjb = g * (-2 * z + z**2 - z**3) + g**2 / 6 + 4.5 * z**2
                saved, result = dict(np.load("out/energy.npz")), json.load(open("out/result.json"))
                expected = {"values": energy(z).sum(1), "gradients": g @ T, "residuals": hjb.sum(1)}
                print(*(all(np.shape(found[key]) == value.shape and abs(found[key] - value).max() < 1e-13
                            for found in (saved, result)) for key, value in expected.items()),
                      (saved["states"] == x).all())
                """));
    }

    @Test
    void coefficientsOfTheFirstFormatAreStillEvaluated() {
        Path stored = Checkout.root().resolve("distribution/it/src/test/resources/stored/energy-format-1.npz");

        JsonObject result = Romstack.in(folder)
                .json(
                        "energy reaction-diffusion --coefficients {} --set model.elements=8 --set model.quadratic=1 --out out",
                        stored);

        assertArrayEquals(
                new double[] {6.171852309e-2, 7.426301537e-2, 7.913160004e-2},
                row(result, "values_by_degree", 0),
                1e-11);
    }

    @Test
    void badInputEndsWithStatus2() throws IOException {
        Files.writeString(folder.resolve("x.csv"), "0.1,0.2,0.3\n");
        Romstack romstack = Romstack.in(folder);

        assertRefused(romstack.run("energy reaction-diffusion --out out"), "--degree");
        assertRefused(
                romstack.run("energy reaction-diffusion --degree 3 --at x.csv --out out"),
                "x.csv",
                "1 x 3",
                "15 entries");
        assertRefused(romstack.run("energy reaction-diffusion --degree 6 --set model.elements=1024 --out out"), "GiB");
        assertFalse(Files.exists(folder.resolve("out/result.json")));
    }

    @Test
    void whatHasNoSolutionEndsWithStatus3() {
        Romstack romstack = Romstack.in(folder);

        Execution gainTooLow = romstack.run("energy reaction-diffusion --degree 3 --eta -100 --out out");
        Execution outOfReach =
                romstack.run("energy reaction-diffusion --degree 3 --past --set model.elements=64 --out out");

        assertEquals(3, gainTooLow.status(), gainTooLow.err());
        assertContains(gainTooLow.err(), "Raise eta");
        assertEquals(3, outOfReach.status(), outOfReach.err());
        assertContains(outOfReach.err(), "past energy");
    }

    private static double[] row(JsonObject result, String key, int index) {
        return numbers(result.getAsJsonArray(key).get(index));
    }

    private static double[] numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }
}
