package dev.romstack.energy.internal.function;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.energy.internal.function.EnergyFunction.Evaluation;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnergyFileTest {
    private static final PolynomialSystem MODEL = Models.reactionDiffusion(15, 1);
    private static final EnergyFunction FUTURE = EnergyFunctions.compute(MODEL, Kind.FUTURE, 0.5, 4, new TestContext());

    private final TestContext context = new TestContext();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Kind.class)
    void restoredEnergyEqualsTheSavedOne(Kind kind) throws IOException {
        EnergyFunction saved = EnergyFunctions.compute(MODEL, kind, 0.25, 4, context);
        LinearSystem linear = MODEL.linearPart();
        LinearSystem dense = LinearSystem.of(Dense.copyOf(linear.a()), linear.b(), linear.c())
                .withE(Dense.copyOf(linear.e().orElseThrow()));
        PolynomialSystem storedOtherwise = MODEL.project(dense, Dense.identity(15), Dense.identity(15));
        EnergyFunction restored = restore(saved.variables(), storedOtherwise);
        assertEquals(List.of(kind, 0.25, 4), List.of(restored.kind(), restored.eta(), restored.degree()));
        DenseMatrix states = Models.along(MODEL, 1, -0.5);
        Evaluation expected = saved.evaluate(states, context);
        Evaluation actual = restored.evaluate(states, context);
        assertArrayEquals(expected.values(4), actual.values(4));
        assertArrayEquals(expected.residuals(4), actual.residuals(4), 1e-10);
    }

    @Test
    void tilesAreSavedWithoutACopy() {
        assertSame(vector(FUTURE.variables(), "tiles4_0"), vector(FUTURE.variables(), "tiles4_0"));
    }

    @Test
    void theManualsScriptEvaluatesTheFile() throws IOException {
        String manual = Files.readString(Checkout.root().resolve("docs/energy-solver.md"));
        int start = manual.indexOf("```python\n") + "```python\n".length();
        new NpzFormat().write(FUTURE.variables(), folder.resolve("energy.npz"));
        String script = manual.substring(start, manual.indexOf("```", start)) + """
                s = 30 / 16 * np.arange(1, 16)
                x = 5e-5 * s * (s - 30) * (s - 15)
                f = np.load("energy.npz")
                print(energy(f, x), (x @ f["w2"] @ x + f["w3"] @ np.kron(x, np.kron(x, x))) / 2)
                """;
        String[] values = Tools.python(folder, "numpy", script).strip().split(" ", -1);
        assertEquals(
                FUTURE.evaluate(Models.along(MODEL, 1), context).values(4)[0], Double.parseDouble(values[0]), 1e-14);
        assertEquals(8.062159586, 100 * Double.parseDouble(values[1]), 1e-9);
    }

    @Test
    void energyOfAnotherModelIsRefused() {
        List<Variable> saved = FUTURE.variables();
        assertFails(InputException.class, () -> restore(saved, Models.reactionDiffusion(7, 1)), "15 states, not 7");
        assertFails(
                InputException.class, () -> restore(saved, Models.reactionDiffusion(15, 1.000001)), "another model");
        assertFails(InputException.class, () -> restore(MODEL.variables(), MODEL), "holds no energy");
    }

    @Test
    void damageIsRefused() {
        double[] tiles = vector(FUTURE.variables(), "tiles4_0").clone();
        for (int k = 0; k < tiles.length; k++) {
            tiles[k] *= 1.01;
        }
        assertRefused(new Variable.OfVector("tiles4_0", tiles), "degree 4 do not solve");
        tiles[5] = Double.NaN;
        assertRefused(new Variable.OfVector("tiles4_0", tiles), "degree 4 do not solve");
        assertRefused(new Variable.OfVector("tiles3_0", new double[5]), "tiles3_0 has 5 entries");
        assertRefused(new Variable.OfVector("edges", new double[] {0, 15}), "edges");
        assertRefused(new Variable.OfMatrix("S", new DenseMatrix(15, 15)), "S is singular");
        assertRefused(new Variable.OfScalar("eta", 0.4), "do not solve");
        assertRefused(new Variable.OfScalar("degree", 2.5), "degree is 2.5");
        assertRefused(new Variable.OfScalar("degree", 5), "damaged");
        assertRefused(new Variable.OfScalar("energy_format", 2), "newer romstack");
    }

    private void assertRefused(Variable replacement, String message) {
        List<Variable> variables = new ArrayList<>(FUTURE.variables());
        variables.replaceAll(variable -> variable.name().equals(replacement.name()) ? replacement : variable);
        assertFails(InputException.class, () -> restore(variables, MODEL), message);
    }

    private EnergyFunction restore(List<Variable> variables, PolynomialSystem owner) throws IOException {
        Path file = Files.createTempFile(folder, "energy", ".npz");
        new NpzFormat().write(variables, file);
        try (Dataset saved = new NpzFormat().open(file)) {
            return EnergyFunctions.restore(saved, owner, context);
        }
    }

    private static double[] vector(List<Variable> variables, String name) {
        return variables.stream()
                .filter(variable -> variable.name().equals(name))
                .map(variable -> ((Variable.OfVector) variable).value())
                .findFirst()
                .orElseThrow();
    }
}
