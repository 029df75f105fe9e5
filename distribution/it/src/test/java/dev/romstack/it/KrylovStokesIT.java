package dev.romstack.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reduced Stokes flows against the errors of Zhang's paper, and of an independent implementation. */
class KrylovStokesIT {
    /** The reference errors have two digits. */
    private static final double TWO_DIGITS = 0.05;

    @TempDir
    Path folder;

    @Test
    void theFirstProblemReachesThePapersFinalErrorsAndItsToleranceThroughout() throws IOException {
        Romstack romstack = Romstack.in(folder);
        JsonObject result = romstack.json("run {} --out out", example("stokes"));

        JsonObject rom = Romstack.rom(result);
        assertTrue(
                absolute(rom, "velocity", "final") <= 2.33e-13 && absolute(rom, "pressure", "final") <= 7.16e-13,
                rom::toString);
        assertWithin(1e-8, rom);
        assertEquals("[]", result.get("warnings").toString());
        assertTrue(Files.readString(folder.resolve("out/report.html")).contains("Error of krylov-stokes at t"));
    }

    @Test
    void theSecondProblemHasThePapersErrorsWithItsVariant() {
        JsonArray roms = Romstack.in(folder)
                .json("run {} --out out", example("stokes-unsteady"))
                .getAsJsonArray("roms");

        JsonObject grown = roms.get(0).getAsJsonObject();
        JsonObject paper = roms.get(1).getAsJsonObject();
        assertWithin(1e-8, grown);
        assertTrue(absolute(grown, "velocity", "final") <= 1.24e-10 && absolute(grown, "pressure", "final") <= 2.93e-7);
        assertEquals(8, paper.get("order").getAsInt());
        assertEquals(1.24e-10, absolute(paper, "velocity", "final"), TWO_DIGITS * 1.24e-10);
        assertErrors(2.5e-10, 3.3e-9, paper);
    }

    @ParameterizedTest
    @CsvSource({"16, 4.2e-4 4.9e-3 1.0e-5 8.6e-5 8.3e-9 1.4e-7 5.6e-6 3.7e-5 8.8e-10 9.0e-9"})
    void eachBasisHasItsKnownErrors(int cells, String errors) throws IOException {
        assertTable("cells = " + cells, errors, "paper 5", "steady 5", "steady 10", "alternating 5", "alternating 10");
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "8, 1.2e-4 6.2e-4 6.5e-7 2.0e-6 3.6e-11 1.3e-10 3.6e-7 9.6e-7 6.4e-12 2.8e-11",
        "32, 1.0e-3 1.6e-2 7.5e-5 1.1e-3 3.7e-7 8.1e-6 3.4e-5 3.9e-4 4.2e-8 8.5e-7",
        "64, 1.7e-3 4.2e-2 1.6e-4 5.1e-3 4.9e-6 2.0e-4 1.5e-4 1.5e-3 4.2e-7 6.1e-6"
    })
    void andOnOtherMeshes(int cells, String errors) throws IOException {
        eachBasisHasItsKnownErrors(cells, errors);
    }

    @Test
    void aPulsatingInflowHasItsKnownErrors() throws IOException {
        String model = """
                mesh = '%s'
                viscosity = 0.001
                end = 8
                steps = 400
                velocity = ["inlet: (1.2 * y * (0.41 - y) / 0.41^2 * sin(pi * t / 8), 0)"]
                outflow = ["outlet"]
                """.formatted(Checkout.sharedData("meshes/cylinder-v41.msh"));

        assertTable(
                model,
                "5.9e-5 4.3e-5 6.7e-6 4.8e-6 3.3e-7 4.3e-7 3.6e-5 6.0e-6 5.0e-7 4.9e-8 1.4e-10 1.3e-11",
                "steady 10",
                "steady 20",
                "steady 40",
                "alternating 10",
                "alternating 20",
                "alternating 40");
    }

    @Test
    void theStoredModelOfTheCylinderGivesTheFullModelsForces() throws IOException {
        Romstack romstack = Romstack.in(folder);
        assertWithin(1e-6, Romstack.rom(romstack.json("run {} --out out", example("stokes-cylinder"))));
        String model = Files.readString(example("stokes-cylinder"))
                .replaceFirst("(?sm)^\\[\\[reduce.*", "[simulate]\nframes = 0\n");
        Files.writeString(
                folder.resolve("full.toml"),
                model.replace("mesh = \"", "mesh = \"" + Checkout.root().resolve("examples") + "/"));

        romstack.run("run full.toml --out full").successfulOutput();
        romstack.run("export out/rom.npz rom.mat").successfulOutput();
        romstack.run("simulate rom.mat --out reduced").successfulOutput();

        double[] expected = Romstack.outputs(folder.resolve("full"));
        assertArrayEquals(
                expected,
                Romstack.outputs(folder.resolve("reduced")),
                1e-6 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
    }

    /** Each basis is a variant and a length, and has two of the errors. */
    private void assertTable(String model, String errors, String... bases) throws IOException {
        StringBuilder study = new StringBuilder("[model]\nuse = 'stokes'\n" + model + "\n");
        for (String basis : bases) {
            study.append("[[reduce]]\nuse = 'krylov-stokes'\nvariant = '%s'\nlength = %s\n"
                    .formatted((Object[]) basis.split(" ")));
        }
        Files.writeString(folder.resolve("study.toml"), study);
        JsonArray roms = Romstack.in(folder).json("run study.toml --out out").getAsJsonArray("roms");
        double[] expected = Arrays.stream(errors.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (int k = 0; k < bases.length; k++) {
            assertErrors(expected[2 * k], expected[2 * k + 1], roms.get(k).getAsJsonObject());
        }
    }

    private static void assertErrors(double velocity, double pressure, JsonObject rom) {
        assertEquals(velocity, absolute(rom, "velocity", "max"), TWO_DIGITS * velocity, rom::toString);
        assertEquals(pressure, absolute(rom, "pressure", "max"), TWO_DIGITS * pressure, rom::toString);
    }

    private static void assertWithin(double tol, JsonObject rom) {
        for (String key : List.of("velocity_final", "velocity_max", "pressure_final", "pressure_max")) {
            assertTrue(rom.getAsJsonObject("errors").get(key).getAsDouble() <= tol, rom::toString);
        }
    }

    private static double absolute(JsonObject rom, String field, String when) {
        return rom.getAsJsonObject("errors").get(field + "_" + when).getAsDouble()
                * rom.get(field + "_norm").getAsDouble();
    }

    private static Path example(String name) {
        return Checkout.root().resolve("examples/" + name + ".toml");
    }
}
