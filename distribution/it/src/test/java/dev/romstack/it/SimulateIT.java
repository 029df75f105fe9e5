package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.it.Romstack.assertRefused;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulations and time validation, on models that can be solved by hand. */
class SimulateIT {
    @TempDir
    Path folder;

    private Romstack romstack;

    @BeforeEach
    void writeModel() throws IOException {
        romstack = Romstack.in(folder);
        SmallModels.twoLags(folder.resolve("lags"));
    }

    @Test
    void aPulseBetweenTwoSamplesHasItsFullEffect() throws IOException {
        romstack.run("simulate lags --input {} --end 3 --samples 4 --out out", "step(t - 1.2) - step(t - 1.3)")
                .successfulOutput();

        assertOutputs(4, t -> stepResponse(t - 1.2) - stepResponse(t - 1.3), 1e-9);
        assertContains(Files.readString(folder.resolve("out/report.html")), "Simulation of lags", "Inputs");
    }

    @Test
    void aStudySimulatesASavedModelWithATableBesideIt() throws IOException {
        romstack.run("reduce lags" + BALANCE + "--order 2 --out case").successfulOutput();
        Files.writeString(folder.resolve("case/force.csv"), "t;u\n0;0\n0,5;0\n0,5;1\n4;1\n");
        Files.writeString(folder.resolve("case/study.toml"), """
                [model]
                file = "rom.npz"
                [simulate]
                input = "force.csv"
                samples = 9
                """);

        JsonObject result = romstack.json("run case/study.toml --out out");

        assertOutputs(9, t -> stepResponse(t - 0.5), 1e-9);
        assertEquals(4, result.get("end").getAsDouble());
        assertContains(result.get("inputs").toString(), "study.toml", "rom.npz", "force.csv");
    }

    @Test
    void aDiscreteModelFollowsItsRecursion() throws IOException {
        SmallModels.write(folder.resolve("lags"), "A", 2, 2, "1 0 0 0");
        SmallModels.write(folder.resolve("lags"), "E", 2, 2, "2 0 0 1");
        SmallModels.write(folder.resolve("lags"), "Ts", 1, 1, "0.1");

        romstack.run("simulate lags --input 1 --end 1 --samples 11 --out out").successfulOutput();

        // x1[k+1] = (x1[k] + 1) / 2 and x2[k+1] = 1.
        assertOutputs(11, t -> t == 0 ? 0 : 2 - Math.pow(0.5, Math.round(10 * t)), 1e-15);
    }

    @Test
    void theTimeErrorIsThatOfTheTwoResponses() {
        JsonObject rom = Romstack.rom(romstack.json("reduce lags" + BALANCE
                + "--order 1 --set validate.input=step(t) --set validate.end=5 --set validate.samples=6"
                + " --set validate.max_error=0.001 --out out"));

        // Symmetry makes the balanced state the Gramian's first eigenvector (c, s).
        double angle = Math.atan2(SmallModels.TWO_LAGS_VALUES[0] - 0.5, 1.0 / 3);
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        double rate = c * c + 2 * s * s;
        double difference = 0;
        double norm = 0;
        for (int t = 0; t <= 5; t++) {
            difference = Math.hypot(difference, stepResponse(t) + (c + s) * (c + s) / rate * Math.expm1(-rate * t));
            norm = Math.hypot(norm, stepResponse(t));
        }
        assertEquals(
                difference / norm,
                rom.getAsJsonObject("errors").get("output_relative_l2").getAsDouble(),
                1e-8);
        assertFalse(rom.getAsJsonObject("checks").get("time_response").getAsBoolean());
        assertTrue(rom.get("speedup").getAsDouble() > 0);
    }

    @Test
    void aBlowUpIsRefusedWithItsTimeAndLeavesEarlierResults() throws IOException {
        romstack.run("simulate lags --input 1 --samples 3 --out out").successfulOutput();
        SmallModels.write(folder.resolve("lags"), "A", 2, 2, "1 0 0 -2");

        Execution run = romstack.run("simulate lags --input 1 --end 1000 --out out");

        assertEquals(3, run.status(), run.err());
        // e^t passes the documented limit of 1e290 at t = 290 ln 10 = 667.75.
        assertTrue(run.err().matches("(?s).*t = 66[78]\\b.*"), run.err());
        assertOutputs(3, SimulateIT::stepResponse, 1e-9);
    }

    @Test
    void anInterruptedSimulationLeavesNoFile() throws IOException {
        Path partial = folder.resolve("out/.romstack-staging/new/outputs.csv");
        try (Running running =
                romstack.start("simulate lags --input square(1000*t) --end 1e7 --samples 20000000 --out out")) {
            running.await(() -> partial.toFile().length() > 0);
        }

        try (Stream<Path> left = Files.list(folder.resolve("out"))) {
            assertEquals(List.of(), left.toList());
        }
    }

    @Test
    void badInputIsRefusedBeforeAnyWork() {
        assertRefused(romstack.run("simulate lags --input 2*sin(t --out out"), "--input", "column 8");
        assertRefused(romstack.run("simulate lags --input 1 --input 2 --out out"), "1 input", "2 are given");
        assertRefused(romstack.run("simulate lags --input 1 --end 0 --out out"), "--end", "positive");
        assertRefused(romstack.run("simulate lags --input 1 --samples 2000000000 --out out"), "fewer samples");
        assertRefused(
                romstack.run("reduce lags" + BALANCE + "--order 1 --set simulate.input=1 --out out"), "validate.input");
        assertFalse(Files.exists(folder.resolve("out")));
    }

    private static double stepResponse(double t) {
        return t <= 0 ? 0 : -Math.expm1(-t) - Math.expm1(-2 * t) / 2;
    }

    private void assertOutputs(int samples, DoubleUnaryOperator expected, double tolerance) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/outputs.csv"));
        assertEquals("t,y1", lines.get(0));
        assertEquals(samples + 1, lines.size());
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            assertEquals(
                    expected.applyAsDouble(Double.parseDouble(cells[0])),
                    Double.parseDouble(cells[1]),
                    tolerance,
                    line);
        }
    }
}
