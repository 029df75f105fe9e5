package dev.romstack.energy.internal.function;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

class RefusalsTest {
    private static final LinearSystem LAGS =
            LinearSystem.of(Models.diagonal(-1, -2), Models.column(1, 1), Dense.transpose(Models.column(1, 1)));

    private final TestContext context = new TestContext();

    @Test
    void sizeThatCannotFitIsRefusedBeforeAnyWork() {
        // Work would report progress, and so end in a cancellation.
        context.cancel();
        assertFails(
                InputException.class,
                () -> compute(Models.reactionDiffusion(1023, 0), Kind.FUTURE, 0.5, 6),
                "degree 6 in 1023 states",
                "GiB",
                "degree 3 with these states, or degree 6 with up to");
        assertFails(
                InputException.class,
                () -> compute(Models.reactionDiffusion(99_999, 1), Kind.PAST, 0.5, 2),
                "GiB",
                "What would fit: degree 2 with up to");
        assertFails(InputException.class, () -> compute(Models.random(1, 2, 1, 2), Kind.FUTURE, 0.5, 200), "would fit");
    }

    @Test
    void pastEnergyBeyondDoublePrecisionIsRefused() {
        assertFails(
                NumericalException.class,
                () -> compute(Models.reactionDiffusion(63, 1), Kind.PAST, 0.5, 3),
                "cannot resolve",
                "balanced truncation");
        LinearSystem unreachable = LinearSystem.of(LAGS.a(), Models.column(1, 0), LAGS.c());
        LinearSystem twins = LinearSystem.of(Models.diagonal(-1, -1), LAGS.b(), LAGS.c());
        LinearSystem unforced = LinearSystem.of(LAGS.a(), Models.column(0, 0), LAGS.c());
        for (LinearSystem linear : new LinearSystem[] {unreachable, twins, unforced}) {
            assertFails(NumericalException.class, () -> compute(squared(linear), Kind.PAST, 0.5, 3), "cannot resolve");
        }
    }

    @Test
    void unobservedStatesHaveNoFutureEnergy() {
        LinearSystem blind = LinearSystem.of(LAGS.a(), LAGS.b(), new DenseMatrix(1, 2));
        EnergyFunction energy = compute(squared(blind), Kind.FUTURE, 0.5, 4);
        assertEquals(0, energy.evaluate(Models.column(1, 2), context).values(4)[0], 1e-30);
    }

    @Test
    void unsuitableArgumentsAreNamed() {
        PolynomialSystem model = Models.scalar();
        assertFails(InputException.class, () -> compute(model, Kind.FUTURE, 1.5, 3), "eta is 1.5", "at most 1");
        assertFails(InputException.class, () -> compute(model, Kind.FUTURE, Double.NaN, 3), "eta is NaN");
        assertFails(InputException.class, () -> compute(model, Kind.FUTURE, 0.5, 1), "degree is 1");
        // a² + 9η < 0 at the origin.
        assertFails(NumericalException.class, () -> compute(model, Kind.FUTURE, -1, 3), "eta");
        assertFails(
                InputException.class, () -> compute(model, Kind.PAST, 0.5, 3).law(3, context), "future energy");
        assertFails(
                InputException.class,
                () -> compute(model, Kind.PAST, 0.5, 3).evaluate(Models.column(1, 2), context),
                "2 entries");
        assertFails(
                InputException.class,
                () -> compute(Models.random(1, 40, 1), Kind.FUTURE, 0.5, 9).tensor(9),
                "full tensor");
    }

    @Test
    void unsuitableModelsAreNamed() {
        assertFails(
                InputException.class,
                () -> compute(squared(LAGS.withE(Models.diagonal(1, 0))), Kind.FUTURE, 0.5, 3),
                "E",
                "singular");
        assertFails(
                InputException.class, () -> EnergyFunctions.polynomial(LAGS.withSampleTime(0.1)), "continuous time");
        NonlinearSystem pendulum = new NonlinearSystem() {
            @Override
            public LinearSystem linearPart() {
                return LAGS;
            }

            @Override
            public void addNonlinearTerm(double[] x, double[] sum) {
                sum[1] += Math.sin(x[0]);
            }

            @Override
            public void jacobian(double[] x, Entries.Visitor entries) {
                entries.accept(1, 0, Math.cos(x[0]));
            }
        };
        assertFails(InputException.class, () -> EnergyFunctions.polynomial(pendulum), "linear or polynomial");
    }

    @Test
    void overflowIsRefused() {
        PolynomialSystem violent =
                PolynomialSystem.builder(LAGS).add(0, 1e120, 0, 0).build();
        assertFails(NumericalException.class, () -> compute(violent, Kind.FUTURE, 0.5, 6), "overflow");
    }

    @Test
    void feedthroughIsIgnoredWithAWarning() {
        double[] without = compute(squared(LAGS), Kind.FUTURE, 0.5, 3).tensor(3);
        assertEquals(
                without[1],
                compute(squared(LAGS.withD(Models.diagonal(4))), Kind.FUTURE, 0.5, 3)
                        .tensor(3)[1]);
        assertEquals(1, context.warnings().size());
        assertContains(context.warnings().get(0), "D is not zero", "ignored");
    }

    @Test
    void workOnSeveralThreadsCanBeCancelled() {
        EnergyFunction energy = compute(Models.reactionDiffusion(31, 1), Kind.FUTURE, 0.5, 4);
        context.cancel();
        assertThrows(CancellationException.class, () -> energy.evaluate(new DenseMatrix(31, 500), context));
        assertThrows(CancellationException.class, () -> energy.law(4, context));
    }

    private EnergyFunction compute(PolynomialSystem model, Kind kind, double eta, int degree) {
        return EnergyFunctions.compute(model, kind, eta, degree, context);
    }

    private static PolynomialSystem squared(LinearSystem linear) {
        return PolynomialSystem.builder(linear).add(0, 1, 0, 1).build();
    }
}
