package dev.romstack.balancedpod.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that offer only a stepper and its adjoint, or what those recorded. */
class StepperTest {
    private static final LinearSystem SYSTEM = Cases.random(4, 2, 3, 9);

    private final TestContext context = Cases.context();

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1})
    void theGridIsFoundForASolverOfEitherOrder(double theta) {
        Reduction reduction = Cases.reduce(ThetaModel.of(SYSTEM, theta), "order=4", context);

        Cases.assertValues(Cases.hankelValues(SYSTEM), 4, reduction, 0.01);
        assertEquals(0, Cases.distance(SYSTEM, reduction.model()), 0.01);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void aStiffSolverGetsAGradedGrid() {
        LinearSystem stiff = Cases.lags(1e-4, 1e-2, 1, 1e2);
        stiff = LinearSystem.of(
                stiff.a(), Dense.product(Dense.scaled(-1, stiff.a()), stiff.b()), Cases.matrix(new double[] {4, 3, 2, 1
                }));

        Reduction reduction = Cases.reduce(ThetaModel.of(stiff, 1), "order=4", context);

        Cases.assertValues(Cases.hankelValues(stiff), 4, reduction, 0.01);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void theSnapshotsOfAnExplicitSolverAreThinnedOut() {
        LinearSystem lags = Cases.lags(1, 2);

        Reduction reduction = Cases.reduce(new ThetaModel(lags, lags, 0, OptionalDouble.of(1e-4)), "order=2", context);

        Cases.assertValues(Cases.TWO_LAGS, 2, reduction, 1e-3);
        double steps = (double) reduction.details().get("horizon") / 1e-4;
        assertTrue((int) reduction.details().get("primal_snapshots") < steps / 5);
    }

    @Test
    void aStepMustBeAMultipleOfTheSolversOwn() {
        LinearSystem lags = Cases.lags(1, 2);

        Reduction reduction = Cases.reduce(
                new ThetaModel(lags, lags, 0, OptionalDouble.of(0.01)), "order=2 step=0.024 horizon=20", context);

        assertContains(context.warnings().get(0), "0.0200 instead of 0.0240");
        assertEquals(1001, reduction.details().get("primal_snapshots"));
    }

    @Test
    void projectionIsRefusedWithoutAnOperator() {
        assertFails(
                InputException.class,
                () -> Cases.reduce(ThetaModel.of(SYSTEM, 1), "variant=ma", context),
                "supports maf, mai, h0, hdf, hdi.");
    }

    @Test
    void anAdjointThatWasNotTransposedIsRefused() {
        // With B = Cᵀ both sides give the same impulse response, so only their states show the mistake.
        DenseMatrix a = Cases.matrix(new double[] {-1, 6}, new double[] {0, -2});
        DenseMatrix b = Cases.matrix(new double[] {1}, new double[] {-2});
        LinearSystem system = LinearSystem.of(a, b, Dense.transpose(b));
        ThetaModel wrong =
                new ThetaModel(system, LinearSystem.of(Dense.transpose(a), b, system.c()), 0.5, OptionalDouble.empty());

        assertFails(InputException.class, () -> Cases.reduce(wrong, "order=2", context), "not the primal's adjoint");
        assertFails(
                InputException.class,
                () -> Cases.reduce(wrong.recorded(0.01, 0.01, 15), "order=2", context),
                "not the primal's adjoint");
    }

    @ParameterizedTest
    @CsvSource({"1.01,0.01", "1.1,0.007"})
    void aRoughAdjointIsWarnedOf(double factor, double adjointStep) {
        LinearSystem lags = Cases.lags(1, 2);
        ThetaModel rough = new ThetaModel(lags, Cases.lags(factor, 2 * factor), 0.5, OptionalDouble.empty());

        Cases.reduce(rough.recorded(0.01, adjointStep, 15), "order=1", context);

        assertContains(context.warnings().get(0), "only roughly");
    }

    @Test
    void aTrueAdjointHasNoDefectOnEqualSteps() {
        Reduction reduction = Cases.reduce(ThetaModel.of(SYSTEM, 1), "order=2 step=0.1", context);

        assertEquals(0, (double) reduction.details().get("adjoint_defect"), 1e-10);
    }

    @Test
    void anUnstableStepperIsRefused() {
        LinearSystem lags = Cases.lags(1, 300);

        assertFails(
                NumericalException.class,
                () -> Cases.reduce(new ThetaModel(lags, lags, 0, OptionalDouble.of(0.01)), "", context),
                "time stepper");
    }

    @ParameterizedTest
    @CsvSource({"0.002,1e-6", "0.003,1e-2"})
    void recordingsMayDifferInLengthAndStep(double adjointStep, double tolerance) {
        Reduction reduction =
                Cases.reduce(ThetaModel.of(SYSTEM, Double.NaN).recorded(0.002, adjointStep, 12), "order=4", context);

        assertEquals(0, Cases.distance(SYSTEM, reduction.model()), tolerance);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void aRecordingWithANanIsRefusedWithItsPlace() {
        ImpulseResponses.Recorded recorded = ThetaModel.of(SYSTEM, 0.5).recorded(0.1, 0.1, 10);
        ((ThetaModel.Stored) recorded.adjoint().get(1)).snapshots().set(2, 6, Double.NaN);

        assertFails(InputException.class, () -> Cases.reduce(recorded, "", context), "snapshot 7", "NaN");
        assertFails(InputException.class, () -> Cases.reduce(recorded, "step=0.2", context), "step does not apply");
    }
}
