package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of nonlinear balancing, and the curved models that it stores. */
class NonlinearBalancingIT {
    private static final Path EXAMPLE = Checkout.root().resolve("examples/reaction-diffusion-balancing.toml");

    @TempDir
    Path folder;

    @Test
    void higherDegreesBeatDegreeTwoAndScipyFollowsTheStoredModel() {
        Romstack romstack = Romstack.in(folder);
        JsonArray roms =
                romstack.json("run {} --set reduce.order=4 --out out", EXAMPLE).getAsJsonArray("roms");

        assertTrue(
                error(roms.get(1), "") < error(roms.get(0), "") / 2
                        && error(roms.get(2), "") < error(roms.get(0), "") / 2,
                roms::toString);
        assertEquals(error(roms.get(0), ""), error(roms.get(2), "_degree_2"), 1e-9);
        romstack.run("export out/degree-4/rom.npz rom.mat").successfulOutput();
        romstack.run(
                        "simulate rom.mat --input 0.1*sin(t) --input 0.05 --input 0 --input 0 --samples 11 --set solvers.integrator=rosenbrock --out run")
                .successfulOutput();
        String difference = Tools.python(folder, "scipy", """
                import numpy as np
                from scipy.integrate import solve_ivp
                m, ours = dict(np.load("out/degree-4/rom.npz")), np.loadtxt("run/outputs.csv", delimiter=",", skiprows=1)
                phi = lambda x: np.prod(x ** m["exponents"], axis=1)
                def slope(t, x):
                    gain = m["B"] + (m["input_terms"] @ phi(x)).reshape(4, -1).T
                    return m["A"] @ x + m["drift_terms"] @ phi(x) + gain @ [0.1 * np.sin(t), 0.05, 0, 0]
                states = solve_ivp(slope, (0, 10), m["x0"], t_eval=ours[:, 0], rtol=1e-11, atol=1e-13).y.T
                y = np.array([m["C"] @ x + m["output_terms"] @ phi(x) for x in states])
                print(abs(y - ours[:, 1:]).max() / abs(y).max())
                """);
        assertEquals(0, Double.parseDouble(difference), 1e-6);
    }

    @Test
    void theReportSaysWhereAHigherDegreeIsNoBetter() throws IOException {
        Romstack.in(folder)
                .run("run {} --set reduce.order=4 --set model.reaction=0 --set model.length=8 --out out", EXAMPLE)
                .successfulOutput();

        assertContains(
                Files.readString(folder.resolve("out/report.html")), "degree-3 is no better than that of degree 2");
    }

    private static double error(JsonElement rom, String suffix) {
        return rom.getAsJsonObject()
                .getAsJsonObject("errors")
                .get("output_relative_l2" + suffix)
                .getAsDouble();
    }
}
