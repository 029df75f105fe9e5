package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Running;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of romstack pod. */
class PodIT {
    @TempDir
    Path folder;

    @Test
    void numpyFindsTheWeightedSvdInTheBasis() throws IOException {
        Tools.python(folder, "numpy", """
                import numpy as np
                x, t = np.linspace(0, 1, 300)[:, None] ** 2, np.linspace(0, 1, 201) ** 2
                np.save("u.npy", 5 + np.exp(-(x - t[1:]) ** 2 / 0.02))
                np.save("volumes.npy", 0.01 + np.sqrt(x[:, 0]))
                np.save("times.npy", t)
                """);
        Romstack.in(folder).json("pod u.npy --mass volumes.npy --times times.npy --subtract-mean --tol 1e-6 --out out");

        assertEquals("True True True True\n", Tools.python(folder, "numpy", """
                import json, numpy as np
                u, m, w = np.load("u.npy"), np.load("volumes.npy")[:, None], np.diff(np.load("times.npy"))
                basis, result = np.load("out/basis.npz"), json.load(open("out/result.json"))
                V, r, bound = basis["modes"], result["order"], result["error_bound"]
                exact = np.linalg.svd(np.sqrt(m * w) * (u - (u @ w / w.sum())[:, None]), compute_uv=False)
                error = np.linalg.norm(np.sqrt(m * w) * (u - basis["mean"][:, None] - V @ basis["coefficients"]))
                print(abs(V.T @ (m * V) - np.eye(r)).max() < 1e-12,
                      error <= bound <= 1e-6 * np.linalg.norm(exact),
                      np.linalg.norm(basis["singular_values"] - exact[:r]) <= bound,
                      list(basis["singular_values"]) == result["singular_values"])
                """));
        assertContains(
                Files.readString(folder.resolve("out/report.html")),
                "Singular values",
                "Captured energy",
                "Temporal coefficients");
    }

    @Test
    void aKilledRunResumesToTheSameResult() throws IOException {
        Tools.python(
                folder, "numpy", "import numpy as np; np.save('u.npy', np.random.default_rng(1).random((40, 20000)))");
        Romstack romstack = Romstack.in(folder);
        String command = "pod u.npy --order 3 --set analysis.checkpoint_interval=0.05 --out ";
        Path checkpoint = folder.resolve("out/.romstack-checkpoint.npz");
        try (Running running = romstack.start(command + "out")) {
            running.await(() -> Files.exists(checkpoint));
        }
        assertFalse(Files.exists(folder.resolve("out/result.json")), "the run ended before it was killed");

        String printed = romstack.run(command + "out").successfulOutput();
        romstack.run(command + "whole").successfulOutput();

        assertContains(printed, "checkpoint");
        assertFalse(Files.exists(checkpoint));
        assertEquals("True True\n", Tools.python(folder, "numpy", """
                import numpy as np
                a, b = np.load("out/basis.npz"), np.load("whole/basis.npz")
                print((a["modes"] == b["modes"]).all(), abs(a["coefficients"] - b["coefficients"]).max() < 1e-12)
                """));
    }

    @Test
    void aBasisOfTheFirstFormatIsStillExtended() throws IOException {
        // It is of order 1, with the mean subtracted, for the snapshots (1, 2, 3) ± (3, 0, 0) and ± (0, 2, 0).
        Path stored = Checkout.root().resolve("distribution/it/src/test/resources/stored/basis-format-1.npz");
        Files.writeString(folder.resolve("more.csv"), "1.0,1.0\n2.0,2.0\n4.0,2.0\n");

        JsonObject result =
                Romstack.in(folder).json("pod more.csv --extend {} --subtract-mean --order 3 --out out", stored);

        assertArrayEquals(
                new double[] {Math.sqrt(18), Math.sqrt(8), Math.sqrt(2)}, Romstack.singularValues(result), 1e-13);
    }
}
