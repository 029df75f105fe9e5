package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Option;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.SolverFactory;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.output.ModelExport;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Repetitions;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import dev.romstack.engine.sweep.LocalThreads;
import dev.romstack.engine.sweep.SweepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusedSettingsTest {
    private static final String REDUCING = "[model]\nuse = 'zeros'\n[[reduce]]\nuse = 'picky'\n";
    private static final String SIMULATING = "[model]\nuse = 'delay'\n[simulate]\ninput = '1'\nend = 3\n";

    @TempDir
    Path folder;

    private final StepCache cache = new StepCache(1);
    private SweepBench bench;
    private Lease lease;

    record Choice(
            @Option(help = "Whether to iterate.", byDefault = "false")
            boolean iterate,

            @Option(help = "How often.", byDefault = "3") int passes) {}

    record Span(
            @Option(help = "The last time.", byDefault = "1")
            double end,

            @Option(help = "The target.", byDefault = "1") double maxError) {}

    @BeforeEach
    void install() {
        bench = new SweepBench(folder);
        List<Installed> services = new ArrayList<>(bench.lease.everyVersion());
        services.add(Fakes.installed(Kind.REDUCER, "picky", new Picky()));
        services.add(Fakes.installed(Kind.VALIDATOR, "choosy", new Choosy()));
        services.add(Fakes.installed(Kind.SOLVER, "frozen", new Frozen()));
        lease = new Lease(services, List.of(), () -> () -> {});
    }

    /** The warnings about settings, each of which must be in the result too. */
    private List<String> unused(String toml, String... assignments) throws IOException {
        Study study = StudyReader.read(Files.writeString(folder.resolve("study.toml"), toml))
                .withAssignments(List.of(assignments));
        Path out = folder.resolve("out");
        bench.warnings.clear();
        if (study.sweeps()) {
            SweepRun.run(study, out, lease, bench, new LocalThreads(lease, 1));
        } else if (study.onlySimulates()) {
            SimulationRun.run(study, out, lease, bench, cache);
        } else {
            Engine.run(study, Optional.of(out), lease, bench, cache);
        }
        List<String> warnings = bench.warnings.stream()
                .filter(warning -> warning.contains("has no effect"))
                .toList();
        String result = Files.readString(out.resolve("result.json"));
        assertEquals(warnings.size(), result.split("has no effect", -1).length - 1, result);
        return warnings;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reduce.passes=3|it does not iterate",
                "validate.end=2|it is for the validator choosy, which does not apply to these models",
                "solvers.constant=one|this run needed no constant solver",
                "solvers.integrator=frozen|nothing was simulated with an integrator in this run",
                "simulate.rtol=1e-6|nothing was simulated with an integrator in this run"
            })
    void aReductionNamesWhatItDidNotUseAlsoWhenItsStepsAreReused(String assignment, String reason) throws IOException {
        assertEquals(List.of(), unused(REDUCING));
        List<String> expected = List.of("--set " + assignment.split("=", 2)[0] + " has no effect: " + reason + ".");

        assertEquals(expected, unused(REDUCING, assignment));
        assertEquals(expected, unused(REDUCING, assignment));
        assertEquals(List.of(), unused(REDUCING));
    }

    @Test
    void whatIsUsedDrawsNoWarningAlsoWhenItsStepsAreReused() throws IOException {
        String study = REDUCING + "iterate = true\npasses = 2\n[[reduce]]\nuse = 'leading'\norder = 4\n"
                + "[validate]\nenabled = true\nmax_error = 0.5\n[solvers]\nconstant = 'one'\n";

        assertEquals(List.of(), unused(study));
        assertEquals(List.of(), unused(study));
    }

    @Test
    void eachEntryAnswersForItsOwnKeysButOneEntryIsEnoughForAnAssignment() throws IOException {
        String second = "[[reduce]]\nuse = 'picky'\niterate = true\n";

        assertEquals(
                List.of(folder.resolve("study.toml") + ", line 5: reduce.passes has no effect: it does not iterate."),
                unused(REDUCING + "passes = 2\n" + second + "passes = 2\n"));
        assertEquals(List.of(), unused(REDUCING + second, "reduce.passes=2"));
    }

    @Test
    void withoutValidationEveryOtherKeyOfItIsUnused() throws IOException {
        assertEquals(
                List.of("--set validate.max_error has no effect: validate.enabled is false."),
                unused(REDUCING, "validate.enabled=false", "validate.max_error=0.5"));
    }

    @Test
    void aSimulationUsesItsTolerancesAndIntegratorOnlyInContinuousTime() throws IOException {
        List<String> discrete = unused(SIMULATING, "simulate.atol=1e-3", "solvers.integrator=frozen", "reduce.order=2");

        assertEquals(3, discrete.size());
        assertContains(
                String.join("\n", discrete),
                "reduce.order has no effect: nothing is reduced",
                "simulate.atol has no effect: a discrete-time model",
                "solvers.integrator has no effect: a discrete-time model");
        assertEquals(
                List.of(), unused(SIMULATING, "model.use=zeros", "simulate.atol=1e-3", "solvers.integrator=frozen"));
    }

    @Test
    void aFactorOnAStateOfZeroIsUnused() throws IOException {
        assertContains(unused(SIMULATING, "simulate.x0_scale=2").get(0), "the initial state is zero");
        assertEquals(List.of(), unused(SIMULATING, "simulate.x0_scale=2", "simulate.x0=[1]"));
    }

    @Test
    void aSweepJudgesEachCaseOverAllOfItsStages() throws IOException {
        String study = REDUCING + "passes = 2\n[simulate]\ninput = '1'\nrtol = 1e-6\n"
                + "[solvers]\nintegrator = 'frozen'\n[sweep]\nreduce.iterate = [true, false]\n";

        List<String> warnings = unused(study);

        assertEquals(1, warnings.size(), warnings.toString());
        assertContains(warnings.get(0), "case 2 (reduce.iterate = false)", "line 5: reduce.passes has no effect");
    }

    @Test
    void aSweepNamesTheValueThatItReplaces() throws IOException {
        String study = REDUCING + "iterate = true\npasses = 2\n";

        assertContains(unused(study + "[sweep]\nreduce.passes = [1, 3]\n").get(0), "line 6", "[sweep] gives it");
        assertEquals(List.of(), unused(study, "sweep.reduce.passes=[1, 3]"));
    }

    @Test
    void anExportNamesASolverThatItDidNotNeed() {
        Study study = Study.ofModel(flag("use", "zeros", "MODEL"), List.of("solvers.constant=one", "model.order=2"));

        assertEquals(
                List.of("--set solvers.constant has no effect: this run needed no constant solver."),
                ModelExport.write(study, folder.resolve("model.npz"), lease, bench)
                        .warnings());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reduce.order=5|model.a=1|here and by --order",
                "reduce.tol=0.1|model.a=1|would replace reduce.order",
                "sweep.reduce.order=[1, 2]|model.a=1|would replace reduce.order",
                "model.use=other|model.a=1|here and by MODEL"
            })
    void aKeyThatOneCommandGivesTwiceIsRefused(String first, String second, String expected) {
        assertFails(InputException.class, () -> command().withAssignments(List.of(first, second)), expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.a=1|model.a=2",
                "solvers.linear=a|solvers.linear.use=b",
                "sweep.model.a.from=1|model.a=2",
                "sweep.model.a=[1, 2]|sweep.model.a.from=1"
            })
    void aLaterAssignmentReplacesAnEarlierOneWithAWarning(String first, String second) {
        List<Object> values = new ArrayList<>();
        command()
                .withAssignments(List.of(first, second))
                .forEachSetting((key, setting) -> values.add(key + "=" + setting.value()));

        assertTrue(values.contains(second), values.toString());
        assertEquals(
                List.of("--set " + first + " has no effect: a later --set " + second.split("=", 2)[0]
                        + " replaces it."),
                Repetitions.overridden(List.of(first, second, second)));
    }

    @Test
    void aRepetitionThatChangesNothingIsAccepted() {
        Study study = command()
                .withArgument("simulate.input", Setting.given(List.of(), "--input"))
                .withAssignments(List.of(
                        "reduce.order=3.0",
                        "simulate.input=t",
                        "sweep.model.a.from=1",
                        "sweep.model.a.to=2",
                        "sweep.reduce.use=[a, b]",
                        "solvers.integrator=a",
                        "sweep.solvers.integrator.step=[1, 2]"));

        assertEquals("t", study.simulate().get("input").orElseThrow().value());
    }

    private static Study command() {
        Section entry = flag("order", "3", "--order").with("use", Setting.given("a", "--method"));
        return Study.of(flag("use", "zeros", "MODEL"), List.of(entry));
    }

    private static Section flag(String key, String value, String place) {
        return Section.empty(place).with(key, Setting.given(value, place));
    }

    private static final class Picky extends Fakes.Fake<Choice> implements Reducer<LinearSystem, Choice> {
        Picky() {
            super(Choice.class);
        }

        @Override
        public Class<LinearSystem> structure() {
            return LinearSystem.class;
        }

        @Override
        public Reduction reduce(LinearSystem model, Choice options, Context context) {
            if (!options.iterate()) {
                context.noEffect(options, "passes", "it does not iterate");
            }
            return Reduction.of(model);
        }
    }

    private static final class Choosy extends Fakes.Fake<Span> implements Validator<Span> {
        Choosy() {
            super(Span.class);
        }

        @Override
        public boolean accepts(Model full, Model reduced) {
            return false;
        }

        @Override
        public Validation validate(Model full, Map<String, Reduction> reductions, Span options, Context context) {
            throw new UnsupportedOperationException();
        }
    }

    /** Keeps the state at zero. */
    private static final class Frozen extends Fakes.Fake<NoOptions> implements SolverFactory<Integrator, NoOptions> {
        Frozen() {
            super(NoOptions.class);
        }

        @Override
        public String role() {
            return "integrator";
        }

        @Override
        public Class<Integrator> type() {
            return Integrator.class;
        }

        @Override
        public int priority() {
            return 0;
        }

        @Override
        public Integrator create(NoOptions options, Context context) {
            return (problem, times, observer) -> {
                for (int sample = 0; sample < times.length; sample++) {
                    observer.accept(sample, problem.linearPart().x0());
                }
            };
        }
    }
}
