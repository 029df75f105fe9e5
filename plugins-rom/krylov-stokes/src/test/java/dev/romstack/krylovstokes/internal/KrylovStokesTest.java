package dev.romstack.krylovstokes.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Transient;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.linalg.Dense;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reduced flows against runs of the full model. */
class KrylovStokesTest {
    private static final Network GENERAL =
            Network.of((t, pipe) -> 30 * Math.sin(t * pipe / 200) + pipe % 3, t -> Math.cos(3 * t), 1);
    private static final Network STEP = Network.of((t, pipe) -> 0, t -> t > 0.7 ? 1 : 0, 0);

    private final TestContext context = context();

    static TestContext context() {
        return new TestContext(new DirectSolverFactory().create(new NoOptions(), new TestContext()));
    }

    @ParameterizedTest
    @CsvSource({"alternating,1e-3", "alternating,1e-6", "alternating,1e-10", "steady,1e-4", "steady,1e-8"})
    void meetsItsToleranceWithForceBoundaryAndInitialData(String variant, double tol) {
        for (Network flow :
                List.of(GENERAL, Network.of((t, pipe) -> pipe % 3, t -> 0, 0), Network.of((t, pipe) -> 0, t -> 0, 1))) {
            Reduction reduction = reduce(flow, "variant=" + variant + " tol=" + tol);

            Map<String, Double> errors = errors(flow, reduction);
            assertTrue(Math.max(errors.get("velocity_max"), errors.get("pressure_max")) <= tol, errors::toString);
            assertEquals(List.of(), context.warnings());
        }
    }

    @Test
    void outputsFollowTheFullModelFromTheFirstStepAndAfterStoring(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("rom.npz");
        new NpzFormat().write(reduce(GENERAL, "tol=1e-11").model().variables(), file);

        Transient loaded =
                (Transient) new StoredFlow().create(new StoredFlow.Options(file), new TestContext(new NpzFormat()));

        assertEquals(GENERAL.outputNames(), loaded.outputNames());
        double[][] expected = outputs(GENERAL);
        double[][] actual = outputs(loaded);
        for (int i = 0; i < 3; i++) {
            assertArrayEquals(
                    expected[i],
                    actual[i],
                    1e-9 * Arrays.stream(expected[i]).map(Math::abs).max().orElseThrow());
        }
        assertFails(InputException.class, () -> loaded.run(201, (step, x, y) -> {}, context), "only up to t = 2.0");
    }

    @Test
    void theBasisIsOrthonormalAndKeepsTheConstraints() {
        ReducedFlow model = (ReducedFlow) reduce(GENERAL, "order=100").model();

        DenseMatrix q = Blocks.columns(model.velocities(), 0, 100);
        assertEquals(100, model.order());
        assertEquals(0, Dense.norm(Dense.shifted(Blocks.gram(q, Optional.of(GENERAL.mass())), -1)), 1e-12);
        assertEquals(0, Dense.norm(Dense.product(GENERAL.constraint(), q)) + Dense.norm(Blocks.rows(q, 0, 2)), 1e-12);
    }

    /** A connected network has as many free loops as free pipes less junctions, plus one. */
    @Test
    void anOrderBeyondTheFreeLoopsIsLoweredAndExact() {
        Reduction reduction = reduce(GENERAL, "order=200");

        assertEquals(264 - 144 + 1, reduction.model().order());
        assertContains(context.warnings().get(0), "lowered from 200 to 121");
        assertEquals(0, errors(GENERAL, reduction).get("pressure_max"), 1e-11);
    }

    @Test
    void thePapersVariantTakesBoundaryAndInitialData() {
        Map<String, Double> coarse = errors(GENERAL, reduce(GENERAL, "variant=paper length=2"));
        Map<String, Double> fine = errors(GENERAL, reduce(GENERAL, "variant=paper length=12 pod_tol=0"));

        assertTrue(
                fine.get("velocity_max") < coarse.get("velocity_max") / 10
                        && fine.get("pressure_max") < coarse.get("pressure_max") / 10,
                fine + " " + coarse);
    }

    @Test
    void aFlowThatHasDiedAwayStillHasANorm() {
        assertArrayEquals(
                new double[] {5e-310},
                Blocks.norms(Blocks.column(new double[] {3e-310, 4e-310}), Optional.empty()),
                1e-320);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alternating", "paper"})
    void aForceThatAPressureBalancesNeedsNoVelocity(String variant) {
        DenseMatrix heights =
                new DenseMatrix(144, 1, IntStream.range(0, 144).asDoubleStream().toArray(), false);
        double[] gradient =
                Dense.transposeProduct(GENERAL.constraint(), heights).getData();
        Network still = Network.of((t, pipe) -> t * gradient[(int) pipe], t -> 0, 0);

        Reduction reduction = reduce(still, "variant=" + variant);

        assertEquals(0, reduction.model().order());
        assertEquals(0, errors(still, reduction).get("pressure_max"), 1e-12);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void aJumpIsRefusedUnlessEveryStepIsSampled() {
        assertFails(NumericalException.class, () -> reduce(STEP, ""), "too rough in time", "every_step");
        assertEquals(0, errors(STEP, reduce(STEP, "every_step=true")).get("pressure_max"), 1e-8);
    }

    @Test
    void tooFewNodesAreWarnedOfAndFailValidation() {
        Reduction reduction = reduce(GENERAL, "time_nodes=4");

        assertContains(context.warnings().get(0), "time_nodes = 4");
        assertFalse(findings(GENERAL, reduction).checks().get(0).passed());
    }

    @Test
    void aToleranceBelowRoundingIsWarnedOf() {
        reduce(GENERAL, "tol=1e-17");

        assertContains(context.warnings().get(0), "was not reached");
    }

    @Test
    void aFlowWithoutDataOrWithNanIsRefused() {
        assertFails(InputException.class, () -> reduce(Network.of((t, pipe) -> 0, t -> 0, 0), ""), "stays at rest");
        assertFails(
                InputException.class,
                () -> reduce(Network.of((t, pipe) -> Math.sqrt(1 - t), t -> 0, 0), ""),
                "not finite at t = 1.9");
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-2", "1, 1e-2", "1, 1e-10"})
    void aFlowAtRestWhoseDataStartAtZeroHasNoForcesAtTimeZero(double inflow, double tol) {
        Network flow = Network.of((t, pipe) -> Math.sin(5 * t) * (pipe % 3), t -> inflow * Math.sin(3 * t), 0);

        for (Transient model :
                List.of(flow, (Transient) reduce(flow, "tol=" + tol).model())) {
            for (double[] output : outputs(model)) {
                assertEquals(0, output[0], 1e-14);
                assertTrue(output[1] != 0);
            }
        }
    }

    @Test
    void forcesAtTimeZeroComeFromTheForceAtTimeZero() {
        // By linearity, a part of the force that starts at zero adds nothing to the first row.
        double[][] steady = outputs(Network.of((t, pipe) -> pipe % 3, t -> 1, 1));
        Network flow = Network.of((t, pipe) -> pipe % 3 + 50 * t * (pipe % 5), t -> 1, 1);

        for (Transient model :
                List.of(flow, (Transient) reduce(flow, "tol=1e-11").model())) {
            double[][] outputs = outputs(model);
            for (int i = 0; i < steady.length; i++) {
                assertEquals(steady[i][0], outputs[i][0], 1e-7 * Math.abs(steady[i][0]));
            }
        }
    }

    @Test
    void chebyshevInterpolationIsExactForPolynomials() {
        double[] values = Arrays.stream(Chebyshev.nodes(4))
                .map(t -> 2 - t + 3 * t * t * t)
                .toArray();

        DenseMatrix table = Chebyshev.table(Chebyshev.coefficients(new DenseMatrix(1, 4, values, false)), 2);

        assertArrayEquals(new double[] {2, 1.875, 4}, table.getData(), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"1e-9,1e12,1e-12", "1e9,1e-12,1e12", "3e-5,7e-11,2e-12", "4e7,1e3,6e11"})
    void theUnitsOfTimeVelocityAndPressureChangeNothing(double time, double velocity, double pressure) {
        RescaledFlow plain = RescaledFlow.of(GENERAL, 1, 1, 1);
        RescaledFlow scaled = RescaledFlow.of(GENERAL, time, velocity, pressure);

        Map<String, Double> errors = errors(scaled, reduce(scaled, "tol=1e-2"));

        errors(plain, reduce(plain, "tol=1e-2"))
                .forEach((key, error) -> assertEquals(error, errors.get(key), 1e-9, key));
    }

    @Test
    void aSearchMeasuresTheModelsOfEachOrderAgainstOneRun() {
        Validator.Meter meter = new FlowValidator().meter(GENERAL, new FlowValidator.Options(1e-3));
        try (ReductionFamily family = new KrylovStokes()
                .family(GENERAL, options(""), Optional.empty(), context)
                .orElseThrow()) {
            for (int order : new int[] {30, 7}) {
                Validation.Findings trial =
                        meter.measure(family.at(order, context), context).orElseThrow();

                Map<String, Double> errors = errors(GENERAL, reduce(GENERAL, "order=" + order));
                assertEquals(
                        Math.max(errors.get("velocity_max"), errors.get("pressure_max")),
                        trial.accuracies().get(0).error(),
                        2e-7);
            }
        }
    }

    @Test
    void aSearchSamplesAJumpAtEveryStepAndKeepsAGivenLength() {
        try (ReductionFamily family = new KrylovStokes()
                .family(STEP, options(""), Optional.empty(), context)
                .orElseThrow()) {
            assertEquals(0, errors(STEP, family.at(40, context)).get("pressure_max"), 1e-8);
        }
        try (ReductionFamily family = new KrylovStokes()
                .family(GENERAL, options("length=2"), Optional.empty(), context)
                .orElseThrow()) {
            assertEquals(family.smallestOrder(), family.largestOrder());
        }
    }

    private Reduction reduce(SaddlePointSystem flow, String settings) {
        return new KrylovStokes().reduce(flow, options(settings), context);
    }

    private static KrylovOptions options(String settings) {
        Section section = Section.empty("test");
        for (String setting : settings.isBlank() ? new String[0] : settings.split(" ", -1)) {
            String[] parts = setting.split("=", 2);
            section = section.with(parts[0], Setting.given(parts[1], "test"));
        }
        return Options.bind(KrylovOptions.class, section, "krylov-stokes");
    }

    private static Validation.Findings findings(Model flow, Reduction reduction) {
        return new FlowValidator()
                .validate(flow, Map.of("rom", reduction), new FlowValidator.Options(0.1), context())
                .findings()
                .get("rom");
    }

    private static Map<String, Double> errors(Model flow, Reduction reduction) {
        return findings(flow, reduction).errors().stream()
                .collect(Collectors.toMap(Validation.Measure::key, Validation.Measure::value));
    }

    private static double[][] outputs(Transient model) {
        double[][] outputs = new double[3][model.steps() + 1];
        model.run(model.steps(), (step, state, y) -> FullRun.record(outputs, step, y), context());
        return outputs;
    }
}
