package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SLICOT and Oberwolfach models, against the values published with them. */
class BenchmarkModelsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"building,10", "CDplayer,12", "iss,30", "beam,15", "heat-cont,5"})
    void agreesWithAllPublishedSingularValuesAndWithOctavesError(String name, int order) {
        Path file = Checkout.sharedData("lti/" + name + ".mat");
        JsonObject rom = reduceWithinBounds(file, order, "");
        Romstack.in(folder).run("export out/rom.npz rom.mat").successfulOutput();

        double[] judged = numbers(Tools.octave(folder, """
                pkg load control; f = load('%s'); r = load('rom.mat');
                G = ss(full(f.A), full(double(f.B)), full(double(f.C)));
                printf('%%.17g ', norm(G - ss(r.A, r.B, r.C, r.D), inf, 1e-10), f.hsv);
                """.formatted(file)));

        assertEquals(judged[0], Romstack.hinf(rom), 1e-6 * judged[0]);
        assertSingularValues(Arrays.copyOfRange(judged, 1, judged.length), rom);
    }

    @Test
    void theRailHasItsKnownValuesOnBothPaths() {
        assertSingularValues(
                new double[] {1.905332215e-01, 3.464639845e-02, 3.244911947e-02, 1.938916049e-02, 1.550985150e-02},
                reduceOnBothPaths(Checkout.sharedData("lti/rail_1357.mat"), 20));
    }

    @Test
    @Tag("slow")
    void theFinerRailHasItsKnownValuesOnBothPaths() {
        assertSingularValues(
                new double[] {1.888171695e-01, 3.409604576e-02, 3.200711562e-02, 1.851112334e-02, 1.526973433e-02},
                reduceOnBothPaths(Checkout.sharedData("lti/rail_5177.mat"), 20));
    }

    /** At 870 states the model is validated with dense matrices, which share nothing with ADI. */
    @Test
    void convectionDiffusionHasItsKnownValuesOnBothPaths() {
        JsonObject dense = reduceWithinBounds("convection-diffusion-2d", 6, "");
        JsonObject lowRank = reduceWithinBounds("convection-diffusion-2d", 6, " --set solvers.lyapunov=low-rank-adi");

        assertSamePaths(dense, lowRank);
        double[] known = {5.137448, 0.1744239, 9.894579e-3, 2.692493e-3, 4.554292e-4};
        for (int i = 0; i < known.length; i++) {
            assertEquals(known[i], Romstack.singularValues(lowRank)[i], 1e-5 * known[i]);
        }
    }

    /** Returns the result of the low-rank path, which is the default for these models. */
    private JsonObject reduceOnBothPaths(Path file, int order) {
        JsonObject lowRank = reduceWithinBounds(file, order, "");
        assertSamePaths(reduceWithinBounds(file, order, " --set solvers.lyapunov=dense-lyapunov"), lowRank);
        assertTrue(lowRank.getAsJsonObject("checks").get("surrogate").getAsBoolean());
        return lowRank;
    }

    private static void assertSamePaths(JsonObject dense, JsonObject lowRank) {
        assertEquals("dense", dense.get("gramians").getAsString());
        assertEquals("low-rank", lowRank.get("gramians").getAsString());
        assertSingularValues(Romstack.singularValues(dense), lowRank);
        assertEquals(Romstack.hinf(dense), Romstack.hinf(lowRank), 1e-5 * Romstack.hinf(dense));
    }

    private JsonObject reduceWithinBounds(Object model, int order, String settings) {
        JsonObject result =
                Romstack.in(folder).json("reduce {}" + BALANCE + "--order {} --out out" + settings, model, order);
        JsonObject rom = Romstack.rom(result);
        double error = Romstack.hinf(rom);
        assertEquals("[]", result.get("warnings").toString());
        assertEquals(order, rom.get("order").getAsInt());
        assertTrue(
                Romstack.singularValues(rom)[order] <= error
                        && error <= rom.get("error_bound").getAsDouble(),
                rom::toString);
        return rom;
    }

    /** Values that were not computed count as zero. */
    private static void assertSingularValues(double[] published, JsonObject rom) {
        double[] ours = Arrays.copyOf(Romstack.singularValues(rom), published.length);
        for (int i = 0; i < published.length; i++) {
            assertEquals(published[i], ours[i], 1e-8 * published[0], "value " + (i + 1));
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
