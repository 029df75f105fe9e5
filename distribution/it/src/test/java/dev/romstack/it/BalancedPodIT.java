package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Balanced POD against the tables of Singler's paper, against balanced truncation, and on users' files. */
class BalancedPodIT {
    private static final List<String> VARIANTS = List.of("ma", "maf", "mai", "h0", "hdf", "hdi");
    private static final int[] STEPS = {30, 60, 100};

    /** The paper's Tables II and III, for orders 3 and 4: a row per variant, a column per step. */
    private static final double[][][] DISTANCES = {
        {
            {1.93e-2, 8.71e-3, 2.88e-3}, {748, 9.07, 2.91}, {4.93e-2, 8.73e-3, 2.76e-3},
            {4.93e-2, 8.68e-3, 2.71e-3}, {2.61e-1, 5.50e-2, 2.28e-2}, {4.93e-2, 8.68e-3, 2.71e-3}
        },
        {
            {7.86e-3, 4.43e-3, 2.47e-3}, {21.6, 287, 6.41}, {6.27e-2, 1.32e-2, 3.90e-3},
            {6.27e-2, 1.32e-2, 3.85e-3}, {8.58e-2, 5.50e-1, 4.98e-2}, {6.27e-2, 1.32e-2, 3.85e-3}
        }
    };

    /** Recomputed independently, for each step. */
    private static final double[][] DIFFUSION_VALUES = {
        {5.138329, 0.1797726, 2.829224e-2, 9.398632e-3, 3.258587e-3},
        {5.137667, 0.1757063, 1.273206e-2, 4.932399e-3, 2.243092e-3},
        {5.137526, 0.1748817, 1.071329e-2, 3.261519e-3, 1.462275e-3}
    };

    private static final Map<Integer, double[]> TRANSPORT_VALUES = Map.of(
            100, new double[] {0.34393198, 0.07220787, 0.01845416, 0.00824490, 0.00350853},
            500, new double[] {0.34635301, 0.07630558, 0.02252816, 0.01201029, 0.00656923},
            1000, new double[] {0.34666630, 0.07686788, 0.02315322, 0.01266450, 0.00719651});

    @TempDir
    Path folder;

    @Test
    void transportOnACoarseGrid() {
        assertTransport(3, 100, 2.049e-2);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"3,500,2.00e-2", "5,500,7.64e-3", "10,1000,1.93e-3"})
    void transportAsInThePaper(int order, int nodes, double error) {
        assertTransport(order, nodes, error);
    }

    @Test
    void convectionDiffusionAtOrderFour() {
        assertDiffusion(4, Set.of("maf-30", "maf-60", "hdf-100"));
    }

    @Test
    @Tag("slow")
    void convectionDiffusionAtOrderThree() {
        assertDiffusion(3, Set.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"building", "heat-cont", "rail_1357"})
    void theDefaultsMatchBalancedTruncation(String name) throws IOException {
        Files.writeString(folder.resolve("study.toml"), """
                reduce = [{ use = "balanced-pod" }, { use = "balanced-truncation" }]
                model.file = '%s'
                """.formatted(Checkout.sharedData("lti/" + name + ".mat")));

        JsonObject result = Romstack.in(folder).json("run study.toml --out out");

        JsonObject ours = roms(result).get("balanced-pod");
        JsonObject truncated = roms(result).get("balanced-truncation");
        assertValues(Arrays.copyOf(Romstack.singularValues(truncated), 5), ours, 1e-6);
        assertEquals(Romstack.hinf(truncated), Romstack.hinf(ours), 0.01 * Romstack.hinf(truncated));
        assertEquals("[]", result.get("warnings").toString());
    }

    @Test
    void aMeasuredResponseBecomesAModel() throws IOException {
        Files.write(
                folder.resolve("hammer.csv"),
                IntStream.rangeClosed(0, 2000)
                        .mapToObj(k -> 0.01 * k + "," + (Math.exp(-0.01 * k) + Math.exp(-0.02 * k)))
                        .toList());

        JsonObject rom =
                Romstack.rom(Romstack.in(folder).json("reduce hammer.csv --method balanced-pod --order 1 --out out"));

        // The values of 1/(s+1) + 1/(s+2). Dropping only the last leaves an error of twice its size.
        double[] values = {(9 + Math.sqrt(73)) / 24, (9 - Math.sqrt(73)) / 24};
        assertValues(values, rom, 1e-3);
        assertEquals(2 * values[1], Romstack.hinf(rom), 1e-3 * values[0]);
        assertFalse(rom.has("full_order"));
        Romstack.assertRefused(
                Romstack.in(folder).run("reduce hammer.csv --method balanced-pod --set reduce.variant=ma --out out"),
                "h0, hdf, hdi");
    }

    @Test
    void responsesStoredByScipyGiveItsSingularValues() {
        String printed = Tools.python(folder, "scipy", """
                import numpy as np, scipy.linalg as la
                random = np.random.default_rng(1)
                K = random.standard_normal((8, 8)) - np.diag(np.arange(4, 12))
                M, b, c = np.diag(1 + random.random(8)), random.standard_normal(8), random.standard_normal(8)
                t = np.r_[0, np.geomspace(1e-3, 30, 600)]
                run = lambda K, x: np.array([la.expm(la.solve(M, K) * s) @ la.solve(M, x) for s in t]).T
                np.savez("runs.npz", primal=run(K, b), adjoint=run(K.T, c), t=t, M=M)
                A, b = la.solve(M, K), la.solve(M, b)
                P, Q = la.solve_continuous_lyapunov(A, -np.outer(b, b)), la.solve_continuous_lyapunov(A.T, -np.outer(c, c))
                print(*np.sqrt(np.sort(la.eigvals(P @ Q).real)[::-1][:3]))
                """);

        JsonObject result = Romstack.in(folder).json("reduce runs.npz --method balanced-pod --order 3 --out out");

        assertValues(
                Arrays.stream(printed.strip().split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                Romstack.rom(result),
                1e-3);
        // Stored responses are all that the model can be held against, and it was fitted to them.
        assertEquals("unchecked", Romstack.rom(result).get("verdict").getAsString());
        assertEquals("[]", result.get("warnings").toString());
    }

    private void assertTransport(int order, int nodes, double error) {
        Map<String, JsonObject> roms = roms(example("transport-1d", order, nodes));
        for (String variant : VARIANTS) {
            assertEquals(error, Romstack.hinf(roms.get(variant)), 0.005 * error, variant);
            assertValues(TRANSPORT_VALUES.get(nodes), roms.get(variant), 1e-5);
        }
    }

    private void assertDiffusion(int order, Set<String> unstable) {
        JsonObject result = example("balanced-pod", order, 31);
        Map<String, JsonObject> roms = roms(result);
        assertEquals(0, distance(roms.get("default")), 1e-8);
        for (String variant : VARIANTS) {
            for (int k = 0; k < STEPS.length; k++) {
                String name = variant + "-" + STEPS[k];
                JsonObject rom = roms.get(name);
                double published = DISTANCES[order - 3][VARIANTS.indexOf(variant)][k];
                if (order == 4 && name.equals("maf-60")) {
                    // The paper's frequencies miss the top of a narrow peak.
                    assertTrue(distance(rom) >= published);
                } else {
                    assertEquals(published, distance(rom), (variant.equals("mai") ? 0.03 : 0.01) * published, name);
                }
                assertEquals(!unstable.contains(name), rom.get("stable").getAsBoolean(), name);
                assertValues(DIFFUSION_VALUES[k], rom, 1e-5);
            }
        }
        assertContains(
                result.get("warnings").toString(), "maf-100: The model of variant maf misses the impulse response");
        unstable.forEach(name -> assertContains(result.get("warnings").toString(), name + " failed validation"));
    }

    private JsonObject example(String name, int order, int nodes) {
        return Romstack.in(folder)
                .json(
                        "run {} --set reduce.order={} --set model.nodes={} --out out",
                        Checkout.root().resolve("examples/" + name + ".toml"),
                        order,
                        nodes);
    }

    private static Map<String, JsonObject> roms(JsonObject result) {
        return result.getAsJsonArray("roms").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(rom -> rom.get("name").getAsString(), rom -> rom));
    }

    private static double distance(JsonObject rom) {
        return rom.getAsJsonObject("errors").get("distance_to_reference").getAsDouble();
    }

    private static void assertValues(double[] expected, JsonObject rom, double tolerance) {
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], Romstack.singularValues(rom)[k], tolerance * expected[k], "value " + (k + 1));
        }
    }
}
