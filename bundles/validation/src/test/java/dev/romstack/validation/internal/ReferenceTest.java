package dev.romstack.validation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.linalg.Dense;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the tables in the SLICOT benchmark files, and against Octave's control package. */
class ReferenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"building", "CDplayer", "iss", "beam", "heat-cont"})
    void responseMatchesTheFilesTable(String name) throws IOException {
        try (Dataset file = new MatFormat().open(Checkout.sharedData("lti/" + name + ".mat"))) {
            LinearSystem system = system(file, "");
            DenseMatrix table = Dense.copyOf(file.matrix("mag"));
            double largest = Arrays.stream(table.getData()).max().orElseThrow();
            SplitSystem split = SplitSystem.of(system);

            Response[] responses = split.stable()
                    .at(split.domain().points(Dense.copyOf(file.matrix("w")).getData()));

            for (int row = 0; row < table.numRows(); row++) {
                for (int k = 0; k < table.numColumns(); k++) {
                    double magnitude = responses[row]
                            .get(k % system.outputs(), k / system.outputs())
                            .abs();
                    assertEquals(table.get(row, k), magnitude, 1e-6 * table.get(row, k) + 1e-12 * largest);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"building", "CDplayer", "iss"})
    void errorOfOctavesReducedModelMatchesOctavesNorm(String name) throws IOException {
        Path source = Checkout.sharedData("lti/" + name + ".mat");
        double[] expected = octave("""
                load('%s'); G = ss(full(A), full(double(B)), full(double(C)), 0);
                R = btamodred(G, 10); [Ar, Br, Cr] = ssdata(R); save('-v7', 'reduced.mat', 'Ar', 'Br', 'Cr');
                printf('%%.17g ', norm(G - R, inf, 1e-10), norm(G, inf, 1e-10));
                """.formatted(source.toString().replace("'", "''")));

        try (Dataset full = new MatFormat().open(source);
                Dataset reduced = new MatFormat().open(folder.resolve("reduced.mat"))) {
            var findings = Systems.findings(system(full, ""), system(reduced, "r"));

            assertEquals(expected[0], Systems.error(findings, "hinf"), 1e-7 * expected[0]);
            assertEquals(expected[1], Systems.detail(findings, "hinf_norm"), 1e-7 * expected[1]);
            assertTrue(Systems.detail(findings, "hinf_tolerance") <= 1e-6);
        }
    }

    @Test
    void normsOfRandomSystemsMatchOctave() throws IOException {
        Random random = new Random(1);
        List<LinearSystem> systems = new ArrayList<>();
        for (int k = 0; k < 16; k++) {
            LinearSystem system = Systems.modal(2 + random.nextInt(15), 1 + k % 3, 1 + k % 4, 1e-4, random);
            systems.add(k < 8 ? system : Systems.discretised(system));
            List<Variable> variables = systems.get(k).variables();
            new MatFormat().write(variables, folder.resolve(k + ".mat"));
        }

        double[] expected = octave("""
                for k = 0:15
                  Ts = 0; load(sprintf('%d.mat', k)); printf('%.17g ', norm(ss(A, B, C, D, Ts), inf, 1e-10));
                end
                """);

        for (int k = 0; k < systems.size(); k++) {
            assertEquals(expected[k], Systems.error(Systems.againstZero(systems.get(k)), "hinf"), 1e-7 * expected[k]);
        }
    }

    private double[] octave(String script) {
        String printed = Tools.octave(folder, "try, pkg load control; catch, exit(0); end\n" + script);
        assumeFalse(printed.isBlank(), "needs Octave's control package");
        return Arrays.stream(printed.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static LinearSystem system(Dataset file, String suffix) {
        return LinearSystem.of(file.matrix("A" + suffix), file.matrix("B" + suffix), file.matrix("C" + suffix));
    }
}
