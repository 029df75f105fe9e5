package dev.romstack.energy.internal.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction.Evaluation;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.testkit.TestContext;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The tables list 100 × the energy at x0 for η = 0.5. They come from a dense NumPy solver, and extend the paper's Table I. */
class ReferenceValuesTest {
    private final TestContext context = new TestContext();

    @ParameterizedTest
    @CsvSource({
        "3, 5.783110022, 5.879396099, 6.271135795",
        "7, 6.171852309, 6.289238538, 7.426301537",
        "15, 6.742408582, 6.876244012, 8.062159586",
        "31, 6.991128687, 7.130094918, 8.225273975",
        "63, 7.086151816, 7.226154060, 8.250446099"
    })
    void futureEnergyMatchesTheTable(int n, double quadratic, double quartic, double cubic) {
        Evaluation odd = atX0(n, 0, Kind.FUTURE, 4);
        assertEquals(quadratic, 100 * odd.values(2)[0], 1e-9);
        assertEquals(quadratic, 100 * odd.values(3)[0], 1e-9);
        assertEquals(quartic, 100 * odd.values(4)[0], 1e-9);
        assertEquals(cubic, 100 * atX0(n, 1, Kind.FUTURE, 3).values(3)[0], 1e-9);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    @Tag("slow")
    void futureEnergyMatchesTheTableAt127States() {
        futureEnergyMatchesTheTable(127, 7.125327686, 7.265444644, 8.248644427);
    }

    @Test
    @Tag("slow")
    void futureEnergyMatchesTheTableAt1023States() {
        Evaluation energy = atX0(1023, 1, Kind.FUTURE, 3);
        assertEquals(7.1547626, 100 * energy.values(2)[0], 1e-7);
        assertEquals(8.2392082, 100 * energy.values(3)[0], 1e-7);
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource({
        "FUTURE, 3, 1e-9, 5.783110022 6.271135795 6.351944211 6.359222914 6.371090353",
        "FUTURE, 7, 1e-9, 6.171852309 7.426301537 7.913160004 7.742020756 7.826758982",
        "PAST, 3, 1e-10, 0.7506983574 0.7213906390 0.7711175022 0.7679272012 0.7674635323",
        "PAST, 7, 1e-9, 9.989490456 9.618965672 9.792915904 9.848753441 9.787351676"
    })
    void degreesUpToSixMatchTheTable(Kind kind, int n, double lastDigit, String values) {
        Evaluation energy = atX0(n, 1, kind, 6);
        for (int degree = 2; degree <= 6; degree++) {
            assertEquals(number(values, degree), 100 * energy.values(degree)[0], lastDigit);
        }
    }

    /** With a = −2 + x − x² and r = √(a² + 9η), the slopes are x (a + r)/η and x (r − a); for η = 0, −9x/2a and −2a x. */
    @ParameterizedTest
    @CsvSource({
        "FUTURE, 5/9, 9/5 2/5 -13/60 -16/135 119/5832",
        "PAST, 5/9, 5 -10/9 95/108 -16/243 595/52488",
        "FUTURE, -1/3, 3 2 3/4 0 -3/8",
        "PAST, -1/3, 3 -2 3/4 0 1/8",
        "FUTURE, 0, 9/4 3/4 -9/32 -27/80 -3/64",
        "PAST, 0, 4 -4/3 1 0 0"
    })
    void scalarModelMatchesItsClosedForm(Kind kind, String eta, String coefficients) {
        EnergyFunction energy = EnergyFunctions.compute(Models.scalar(), kind, fraction(eta), 6, context);
        for (int degree = 2; degree <= 6; degree++) {
            assertEquals(number(coefficients, degree), energy.tensor(degree)[0], 1e-13);
        }
    }

    @Test
    void highDegreesConvergeToTheClosedForm() {
        double x = 0.3;
        double a = -2 + x - x * x;
        EnergyFunction energy = EnergyFunctions.compute(Models.scalar(), Kind.FUTURE, 0.5, 40, context);
        double slope = energy.evaluate(Models.column(x), context).gradients(40).get(0, 0);
        assertEquals(x * (a + Math.sqrt(a * a + 4.5)) / 0.5, slope, 1e-14);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void residualFallsWithTheNextDegreeThatIsPresent(Kind kind) {
        PolynomialSystem general = Models.reactionDiffusion(3, 1);
        Evaluation all = EnergyFunctions.compute(general, kind, 0.5, 6, context)
                .evaluate(Models.along(general, 1.0 / 16, 1.0 / 32), context);
        EnergyFunction odd = EnergyFunctions.compute(Models.reactionDiffusion(3, 0), kind, 0.5, 6, context);
        Evaluation even = odd.evaluate(Models.along(general, 1.0 / 4, 1.0 / 8), context);
        for (int degree = 2; degree <= 6; degree++) {
            assertEquals(degree + 1, order(all.residuals(degree)), 0.1);
            assertEquals(degree % 2 == 1, odd.vanishes(degree));
            assertEquals(degree / 2 * 2 + 2, order(even.residuals(degree)), 0.1);
        }
    }

    /** These references, the energy itself, come from a Y of 40 digits. */
    @ParameterizedTest
    @CsvSource({"15, 1.229, 5e-4, 0", "23, 8.709, 5e-4, 0", "31, 348.0, 0.05, 1"})
    void pastEnergyWarnsAsItGrowsIllConditioned(int n, double value, double lastDigit, int warnings) {
        assertEquals(value, atX0(n, 1, Kind.PAST, 4).values(2)[0], lastDigit);
        assertEquals(warnings, context.warnings().size(), context.warnings()::toString);
        assertTrue(context.warnings().stream().allMatch(warning -> warning.contains("balanced truncation")));
    }

    private Evaluation atX0(int n, double q, Kind kind, int degree) {
        PolynomialSystem model = Models.reactionDiffusion(n, q);
        return EnergyFunctions.compute(model, kind, 0.5, degree, context).evaluate(Models.along(model, 1), context);
    }

    private static double order(double[] residuals) {
        return Math.log(residuals[0] / residuals[1]) / Math.log(2);
    }

    private static double number(String row, int degree) {
        return fraction(row.split(" ", -1)[degree - 2]);
    }

    private static double fraction(String text) {
        String[] parts = text.split("/", -1);
        return Double.parseDouble(parts[0]) / (parts.length == 1 ? 1 : Double.parseDouble(parts[1]));
    }
}
