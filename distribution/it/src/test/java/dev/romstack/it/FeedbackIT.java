package dev.romstack.it;

import static dev.romstack.it.Romstack.assertRefused;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Polynomial feedback, on the shipped example. */
class FeedbackIT {
    private static final Path EXAMPLE = Checkout.root().resolve("examples/reaction-diffusion-feedback.toml");

    /** The example from its equations, with full tensors. Prints the linear and cubic laws' costs, and the energy. */
    private static final String REFERENCE = """
            import numpy as np
            from itertools import permutations
            from scipy.integrate import solve_ivp
            from scipy.linalg import solve_continuous_are, solve_sylvester
            N, n, h, eta = 16, 15, 30 / 16, 0.5
            def band(lower, diagonal, upper):
                return lower * np.eye(n, k=-1) + diagonal * np.eye(n) + upper * np.eye(n, k=1)
            Mi = np.linalg.inv(h / 6 * band(1, 4, 1))
            A = Mi @ band(1 / h + 0.5, -2 / h, 1 / h - 0.5) + np.eye(n) / 8
            C = np.array([[(4 * j <= i <= 4 * j + 4) / 5 for i in range(1, N)] for j in range(4)])
            B = Mi @ C.T
            F2, F3 = np.zeros((N + 1,) * 3), np.zeros((N + 1,) * 4)
            for a, b in [(e, e + 1) for e in range(N)] + [(e + 1, e) for e in range(N)]:
                for k in range(3): F2[(a,) * (3 - k) + (b,) * k] += h * (3 - k) / 12
                for k in range(4): F3[(a,) * (4 - k) + (b,) * k] += h * (4 - k) / 20
            F2, F3 = (np.tensordot(Mi, F[(slice(1, N),) * F.ndim], 1) for F in (F2, F3))
            w2 = solve_continuous_are(A, B, C.T @ C, np.eye(4) / eta)
            L = (A - eta * B @ B.T @ w2).T
            LL = np.kron(L, np.eye(n)) + np.kron(np.eye(n), L)
            def solve(R):
                R = np.mean([R.transpose(p) for p in permutations(range(R.ndim))], 0)
                return solve_sylvester(LL, (L if R.ndim == 3 else LL).T, R.reshape(n * n, -1)).reshape(R.shape)
            w3 = solve(-2 * np.tensordot(w2, F2, 1))
            w4 = solve(-2 * np.tensordot(w2, F3, 1) - 3 * np.tensordot(w3, F2, 1)
                       + eta * 9 / 4 * np.tensordot(w3 @ B, w3 @ B, (2, 2)))
            s = h * np.arange(1, N)
            x0 = 5e-5 * s * (s - 30) * (s - 15)
            def rates(t, z, higher):
                x = z[:n]
                u = -eta * B.T @ (w2 @ x + higher * (1.5 * w3 @ x @ x + 2 * (w4 @ x @ x @ x)))
                return [*(A @ x + B @ u + F2 @ x @ x + F3 @ x @ x @ x), (sum((C @ x) ** 2) + u @ u / eta) / 2]
            for higher in (0, 1):
                print(solve_ivp(rates, (0, 100), [*x0, 0], 'DOP853', args=(higher,), rtol=1e-10, atol=1e-12).y[n, -1])
            print((w2 + (w3 + w4 @ x0) @ x0) @ x0 @ x0 / 2)
            """;

    @TempDir
    Path folder;

    @Test
    void theCubicLawBeatsTheLinearOneByWhatScipyFinds() throws IOException {
        JsonObject result = Romstack.in(folder).json("run {} --out out", EXAMPLE);

        assertTrue(result.get("cost").getAsDouble()
                < 0.75 * result.get("linear_cost").getAsDouble());
        assertTrue(result.get("decayed").getAsBoolean()
                && result.get("linear_decayed").getAsBoolean());
        assertEquals("[]", result.get("warnings").toString());
        assertEquals(
                "t,y1,y2,y3,y4",
                Files.readAllLines(folder.resolve("out/outputs.csv")).get(0));
        assertEquals(
                "t,u1,u2,u3,u4",
                Files.readAllLines(folder.resolve("out/controls.csv")).get(0));
        assertContains(
                Files.readString(folder.resolve("out/report.html")), "less than the linear law", "Accumulated cost");
        List<Double> expected = Tools.python(folder, "scipy", REFERENCE)
                .lines()
                .map(Double::valueOf)
                .toList();
        List<String> keys = List.of("linear_cost", "cost", "predicted_cost");
        for (int i = 0; i < keys.size(); i++) {
            assertEquals(expected.get(i), result.get(keys.get(i)).getAsDouble(), 1e-6 * expected.get(i), keys.get(i));
        }
    }

    @Test
    void furtherOutOnlyTheLinearLawBlowsUp() {
        Romstack romstack = Romstack.in(folder);
        String command =
                "simulate reaction-diffusion --set model.quadratic=1 --set simulate.x0_scale=2 --end 100 --out out";

        JsonObject cubic = romstack.json(command + " --feedback 4");
        Execution linear = romstack.run(command + " --feedback 2");

        assertTrue(cubic.get("decayed").getAsBoolean());
        assertFalse(cubic.has("linear_cost"));
        assertContains(cubic.get("linear_failure").getAsString(), "blows up at t = ");
        assertEquals(3, linear.status(), linear.err());
        assertContains(linear.err(), "linear law", "blows up at t = ", "only near the origin");
    }

    @Test
    void theInitialStateComesFromAListOrAFile() throws IOException {
        Romstack romstack = Romstack.in(folder);
        SmallModels.twoLags(folder.resolve("lags"));
        Files.writeString(folder.resolve("start.csv"), "x\n-2\n0.5\n");

        romstack.run("simulate lags --x0 start.csv --end 1 --samples 2 --out out")
                .successfulOutput();

        String last = Files.readAllLines(folder.resolve("out/outputs.csv")).get(2);
        assertEquals(-2 * Math.exp(-1) + 0.5 * Math.exp(-2), Double.parseDouble(last.substring("1.0,".length())), 1e-9);
        assertRefused(romstack.run("simulate lags --x0 -2,0.5,1 --out out"), "has 3 values", "2 states");
    }
}
