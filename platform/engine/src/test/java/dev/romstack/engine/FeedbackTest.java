package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.api.Context;
import dev.romstack.api.Controller;
import dev.romstack.api.Entries;
import dev.romstack.api.Experiment;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Option;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.report.Report;
import dev.romstack.engine.feedback.ClosedLoop;
import dev.romstack.engine.output.AnalysisRun;
import dev.romstack.engine.output.Finished;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loop around x' = x + u, y = x + d u from x = 1. Under u = −k x, the state is exp((1 − k) t). */
class FeedbackTest {
    @TempDir
    Path folder;

    private final StepCache cache = new StepCache(1);
    private final List<Installed> services = new ArrayList<>(List.of(
            Fakes.installed(Kind.MODEL, "scalar", new Scalar()),
            Fakes.installed(Kind.CONTROLLER, "gain", new Gain()),
            Fakes.installed(Kind.SOLVER, "heun", new Heun())));

    @Test
    void anEmptyTableTakesTheOnlyControllerAndBothCostsMatchTheClosedForm() throws IOException {
        Finished run = run("model.d=0.25", "simulate.samples=2");

        assertEquals(cost(3, 0.25), result(run).get("cost").getAsDouble(), 1e-6);
        assertEquals(cost(6, 0.25), result(run).get("other_cost").getAsDouble(), 1e-5);
        assertEquals(Report.Status.PASSED, run.verdict().orElseThrow().status());
        assertEquals(List.of("t,y1", "0.0,0.25"), lines("outputs.csv").subList(0, 2));
        assertEquals(List.of("t,u1", "0.0,-3.0"), lines("controls.csv").subList(0, 2));
        assertContains(result(run).toString(), "\"feedback\":{\"use\":\"gain\"", "\"kind\":\"controller\"");
    }

    @Test
    void anInputAddsToTheControlAndToItsCost() throws IOException {
        // With v = 2 the state rests at 1, where u = −1 and y = 1 − d.
        Finished run = run("model.d=0.25", "simulate.input=2");

        assertEquals(10 * (0.75 * 0.75 + 1) / 2, result(run).get("cost").getAsDouble(), 1e-9);
        assertEquals("10.0,-1.0", lines("controls.csv").get(1001));
        assertEquals(
                Report.Status.NOT_CHECKED,
                run.verdict().orElseThrow().findings().get(1).status());
    }

    @Test
    void aWorseLawAndAnUnfinishedCostFailTheVerdict() throws IOException {
        // The costs are 37/20 and 10/8.
        Finished worse = run("feedback.k=6", "feedback.other=3");
        Finished early = run("simulate.end=1");

        assertEquals(Report.Status.FAILED, worse.verdict().orElseThrow().status());
        assertContains(worse.verdict().orElseThrow().headline(), "48.0% more than the gain of 3.0");
        assertContains(result(worse).get("warnings").toString(), "48.0% more");
        assertContains(early.verdict().orElseThrow().headline(), "not final");
        assertFalse(result(early).get("decayed").getAsBoolean());
    }

    @Test
    void onlyTheAppliedLawsBlowUpEndsTheRun() throws IOException {
        assertFails(NumericalException.class, () -> run("feedback.k=-99"), "gain of -99.0", "at t = ", "Raise k.");
        assertFalse(Files.exists(folder.resolve("out/controls.csv")));

        JsonObject result = result(run("feedback.other=-99"));

        assertFalse(result.has("other_cost"));
        assertContains(result.get("other_failure").getAsString(), "at t = ");
        assertTrue(result.get("decayed").getAsBoolean());
    }

    @Test
    void anotherInitialStateReusesTheDesign() throws IOException {
        run();

        Finished listed = run("simulate.x0=[2]", "simulate.x0_scale=1.5");

        assertEquals(List.of("model", "feedback"), listed.reused());
        assertEquals(9 * cost(3, 0), result(listed).get("cost").getAsDouble(), 9e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "feedback.kk=1|gain has no option 'kk'",
                "feedback.use=gains|unknown controller 'gains'",
                "model.ts=0.1|scalar is a discrete-time model",
                "simulate.x0=[1, 2]|simulate.x0 has 2 values, but the model has 1 state",
                "simulate.x0_file=absent.csv|absent.csv"
            })
    void aMistakeIsNamed(String assignment, String message) {
        assertFails(InputException.class, () -> run(assignment), message);
    }

    @Test
    void theControllerMustBeNamedUnlessThereIsOne() {
        services.add(Fakes.installed(Kind.CONTROLLER, "second", new Gain()));
        assertFails(InputException.class, this::run, "feedback.use", "gain, second");
        services.removeIf(service -> service.kind() == Kind.CONTROLLER);
        assertFails(InputException.class, this::run, "none is installed");
    }

    @Test
    void aBugInALawIsNotBlamedOnTheIntegrator() {
        assertFails(PluginFailure.class, () -> run("feedback.k=0"), "The controller gain");
    }

    @Test
    void otherStudiesRefuseFeedbackAndAnInitialState() {
        for (String key : List.of("[feedback]", "[simulate]\nx0_scale = 2")) {
            assertFails(
                    InputException.class,
                    () -> new StudyRun(study(key + "\n[[reduce]]"), lease(), RunListener.SILENT, cache),
                    "a study that reduces",
                    "only simulates");
            assertFails(
                    InputException.class,
                    () -> AnalysisRun.run(study(key + "\n[analysis]"), folder, lease(), RunListener.SILENT, cache),
                    "an analysis",
                    "only simulates");
        }
    }

    @Test
    void aCurvedModelKeepsItsTermsAtAnotherInitialStateButTakesNoFeedback() throws IOException {
        DenseMatrix zero = new DenseMatrix(1, 1);
        Study study = Study.of(
                        HeldModel.of("curved", new Curved(LinearSystem.of(zero, zero, zero)))
                                .section(),
                        List.of())
                .withAssignments(List.of("simulate.x0=3", "simulate.input=-1", "simulate.end=1", "simulate.samples=2"));

        simulate(study);

        assertEquals(
                9 * Math.exp(-2), Double.parseDouble(lines("outputs.csv").get(2).substring("1.0,".length())), 1e-7);
        assertFails(
                InputException.class,
                () -> simulate(study.withAssignments(List.of("feedback.k=1"))),
                "constant B and C");
    }

    @Test
    void theJacobianMatchesCentralDifferences() {
        LinearSystem linear = LinearSystem.of(
                        new DenseMatrix(new double[][] {{-1, 2, 0}, {0, -3, 1}, {1, 0, -2}}),
                        new DenseMatrix(new double[][] {{1, 0.5}, {0, 0}, {0, 2}}),
                        new DenseMatrix(new double[][] {{1, 0, 3}, {0, -2, 1}}))
                .withD(new DenseMatrix(new double[][] {{0.3, -1}, {0, 0.7}}));
        Model model = PolynomialSystem.builder(linear).add(1, 2, 0, 2, 2).build();
        Experiment experiment = new Experiment((t, v) -> Arrays.setAll(v, i -> Math.sin(t + i)), new double[] {0, 2});
        ClosedLoop loop = new ClosedLoop(model, new Proportional(1.5), experiment, true);
        double[] state = {0.4, -0.7, 0.9, 5, 1.3};
        DenseMatrix jacobian = new DenseMatrix(5, 5);

        loop.jacobian(state, jacobian::add);

        for (int column = 0; column < 5; column++) {
            double[][] values = new double[2][5];
            for (int side = 0; side < 2; side++) {
                double[] moved = state.clone();
                moved[column] += side == 0 ? 1e-5 : -1e-5;
                loop.addNonlinearTerm(moved, values[side]);
            }
            for (int row = 0; row < 5; row++) {
                assertEquals((values[0][row] - values[1][row]) / 2e-5, jacobian.get(row, column), 1e-7);
            }
        }
    }

    /** ½ ∫ (y² + u²) over all time. */
    private static double cost(double k, double d) {
        return (Math.pow(1 - d * k, 2) + k * k) / (4 * (k - 1));
    }

    private Finished run(String... assignments) throws IOException {
        return simulate(study("[feedback]").withAssignments(List.of(assignments)));
    }

    private Finished simulate(Study study) {
        assertTrue(study.onlySimulates());
        return SimulationRun.run(study, folder.resolve("out"), lease(), RunListener.SILENT, cache);
    }

    private Study study(String rest) throws IOException {
        return StudyReader.read(Files.writeString(folder.resolve("study.toml"), "[model]\nuse = 'scalar'\n" + rest));
    }

    private Lease lease() {
        return new Lease(services, List.of(), () -> () -> {});
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(file));
    }

    private static JsonObject result(Finished run) {
        return JsonParser.parseString(run.json()).getAsJsonObject();
    }

    record Plant(
            @Option(help = "D.", byDefault = "0") double d,
            @Option(help = "Ts.") Optional<Double> ts) {}

    record Gains(
            @Option(help = "Applied.", byDefault = "3") double k,
            @Option(help = "Compared.", byDefault = "6") double other) {}

    private static final class Scalar extends Fakes.Fake<Plant> implements ModelFactory<Plant> {
        Scalar() {
            super(Plant.class);
        }

        @Override
        public Model create(Plant options, Context context) {
            DenseMatrix one = new DenseMatrix(new double[][] {{1}});
            LinearSystem system = LinearSystem.of(one, one, one)
                    .withD(new DenseMatrix(new double[][] {{options.d()}}))
                    .withX0(new double[] {1});
            return options.ts().map(system::withSampleTime).orElse(system);
        }
    }

    /** x' = x u, y = x². */
    private record Curved(LinearSystem linearPart) implements InputAffineSystem {
        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {}

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {}

        @Override
        public void addInputTerm(double[] x, double[] u, double[] sum) {
            sum[0] += x[0] * u[0];
        }

        @Override
        public void inputJacobian(double[] x, double[] u, Entries.Visitor entries) {
            entries.accept(0, 0, u[0]);
        }

        @Override
        public void addOutputTerm(double[] x, double[] y) {
            y[0] += x[0] * x[0];
        }
    }

    private static final class Gain extends Fakes.Fake<Gains> implements Controller<Gains> {
        Gain() {
            super(Gains.class);
        }

        @Override
        public Design design(Model model, Gains options, Context context) {
            return new Design(
                    new Proportional(options.k()), Map.of("other", new Proportional(options.other())), "Raise k.");
        }
    }

    /** Input i is −k xᵢ. With k = 0 it has a bug. */
    private record Proportional(double k) implements Controller.Law {
        @Override
        public String name() {
            return "gain of " + k;
        }

        @Override
        public void control(double[] x, double[] u) {
            Arrays.setAll(u, i -> -k * x[k == 0 ? x.length : i]);
        }

        @Override
        public void jacobian(double[] x, DenseMatrix derivative) {
            for (int i = 0; i < derivative.numRows(); i++) {
                derivative.set(i, i, -k);
            }
        }

        @Override
        public double runningCost(double[] y, double[] u) {
            return (Arrays.stream(y).map(a -> a * a).sum()
                            + Arrays.stream(u).map(a -> a * a).sum())
                    / 2;
        }

        @Override
        public void costGradient(double[] y, double[] u, double[] byOutput, double[] byInput) {
            System.arraycopy(y, 0, byOutput, 0, y.length);
            System.arraycopy(u, 0, byInput, 0, u.length);
        }
    }

    /** Heun's method with steps of 2e-4, since the engine does not depend on the real integrators. */
    private static final class Heun extends Fakes.Fake<NoOptions> implements Integrator.Factory<NoOptions> {
        Heun() {
            super(NoOptions.class);
        }

        @Override
        public Integrator create(NoOptions options, Context context) {
            return (problem, times, observer) -> {
                double[] x = problem.linearPart().x0();
                observer.accept(0, x);
                for (int sample = 1; sample < times.length; sample++) {
                    advance(problem, times[sample - 1], times[sample], x);
                    observer.accept(sample, x);
                }
            };
        }

        private static void advance(InitialValueProblem problem, double from, double to, double[] x) {
            long steps = Math.round((to - from) / 2e-4);
            double h = (to - from) / steps;
            double[] first = new double[x.length];
            double[] second = new double[x.length];
            double[] trial = new double[x.length];
            for (long step = 0; step < steps; step++) {
                problem.rightHandSide(from + step * h, x, first);
                Arrays.setAll(trial, i -> x[i] + h * first[i]);
                problem.rightHandSide(from + (step + 1) * h, trial, second);
                Arrays.setAll(x, i -> x[i] + h * (first[i] + second[i]) / 2);
            }
        }
    }
}
