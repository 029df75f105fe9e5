package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.romstack.api.Closure;
import dev.romstack.api.ClosureChoice;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Option;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosureTest {
    private static final String ENTRY = "[model]\nuse = 'zeros'\n[[reduce]]\nuse = 'learning'\n";
    private static final String TABLE = ENTRY + "[reduce.closure]\nuse = 'other'\ngain = 5\n";

    @TempDir
    Path folder;

    private final StepCache cache = new StepCache(1);
    private final List<Report> reports = new ArrayList<>();
    private final List<Installed> services = new ArrayList<>(List.of(
            Fakes.lease().find(Kind.MODEL, "zeros").orElseThrow(),
            Fakes.installed(Kind.REDUCER, "learning", new Learning()),
            Fakes.installed(Kind.CLOSURE, "other", new Scaling()),
            Fakes.installed(Kind.FORMAT, "npz", new PlainTextFormat()),
            Fakes.installed(Kind.REPORTER, "kept", new Fakes.Kept(reports)),
            Fakes.installed(Kind.CLOSURE, "scaling", new Scaling())));

    record Gain(
            @Option(help = "The factor.", byDefault = "2") double gain,
            @Option(help = "A file.") Optional<Path> table) {}

    record Choices(
            @Option(help = "The first.", byDefault = "scaling")
            ClosureChoice closure,

            @Option(help = "The second.") Optional<ClosureChoice> extra) {}

    private record Scaled(double gain) implements Closure {
        @Override
        public void evaluate(double[] features, double[] targets) {
            targets[0] = gain * features[0];
        }

        @Override
        public List<Variable> variables() {
            return List.of(new Variable.OfVector("gain", new double[] {gain}));
        }

        @Override
        public List<Chart> charts() {
            Chart.Axis axis = new Chart.Axis("Epoch", false);
            return List.of(new Chart("Learning curve", "", axis, axis, List.of()));
        }
    }

    private static final class Scaling extends Fakes.Fake<Gain> implements ClosureTrainer<Gain> {
        Scaling() {
            super(Gain.class);
        }

        @Override
        public Closure train(List<Sequence> sequences, Gain options, Context context) {
            if (options.gain() == 7) {
                context.noEffect(options, "gain", "7 is ignored");
            }
            return new Scaled(options.gain());
        }

        @Override
        public Closure restore(Dataset stored) {
            assertEquals(
                    List.of("gain"),
                    stored.names().stream().filter(name -> !name.contains(".")).toList());
            return new Scaled(stored.matrix("gain").get(0, 0));
        }
    }

    private record Learnt(int order, List<Variable> variables, boolean needsFullModel) implements Model {}

    /** Reports what its closure makes of 3. */
    private static final class Learning extends Fakes.Fake<Choices> implements Reducer<Model, Choices> {
        Learning() {
            super(Choices.class);
        }

        @Override
        public Class<Model> structure() {
            return Model.class;
        }

        @Override
        public Reduction reduce(Model model, Choices options, Context context) {
            Closure closure = context.train("first", options.closure(), List.of());
            List<Variable> variables = new ArrayList<>(closure.variables());
            options.extra()
                    .ifPresent(extra -> variables.addAll(
                            context.train("second", extra, List.of()).variables()));
            return Reduction.of(new Learnt(1, variables, true))
                    .withCharts(closure.charts())
                    .withDetail("image", imageOfThree(closure));
        }
    }

    private static double imageOfThree(Closure closure) {
        double[] image = new double[1];
        closure.evaluate(new double[] {3}, image);
        return image[0];
    }

    private Lease lease() {
        return new Lease(services, List.of(), () -> () -> {});
    }

    private Study study(String text, String... assignments) throws IOException {
        return StudyReader.read(Files.writeString(folder.resolve("study.toml"), text))
                .withAssignments(List.of(assignments));
    }

    private Outcome run(String text, String... assignments) throws IOException {
        return Engine.run(
                        study(text, assignments),
                        Optional.of(folder.resolve("out")),
                        lease(),
                        RunListener.SILENT,
                        cache)
                .outcome();
    }

    private Object image(String text, String... assignments) throws IOException {
        return run(text, assignments).roms().get(0).reduction().details().get("image");
    }

    private String result() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("out/result.json")))
                .toString();
    }

    private RunContext context() throws IOException {
        return new RunContext(lease(), study(ENTRY), RunListener.SILENT, StepCache.NONE);
    }

    @Test
    void theDefaultIsTrainedRecordedAndCharted() throws IOException {
        assertEquals(2.0 * 3, image(ENTRY));

        assertContains(
                result(),
                "\"closure\":{\"use\":\"scaling\",\"gain\":2.0}}",
                "{\"kind\":\"closure\",\"id\":\"scaling\"");
        assertEquals(
                List.of("learning: Learning curve"),
                reports.get(0).charts().stream().map(Chart::title).toList());
    }

    @Test
    void anIdATableAndAssignmentsChooseAlike() throws IOException {
        assertEquals(5.0 * 3, image(TABLE));
        assertEquals(7.0 * 3, image(ENTRY + "closure = 'other'", "reduce.closure.gain=7"));
        assertContains(result(), "\"closure\":{\"use\":\"other\",\"gain\":7.0}");
        run(TABLE, "reduce.closure=scaling");
        assertContains(result(), "\"closure\":{\"use\":\"scaling\",\"gain\":5.0}");
        run(ENTRY + "closure = 'scaling'", "reduce.closure.use=other@1.2");
        assertContains(result(), "\"closure\":{\"use\":\"other@1.2\",\"gain\":2.0}");
        run(ENTRY + "extra.use = 'other'\nextra.gain = 1", "reduce.extra=none");
        assertFalse(result().contains("extra"));
    }

    @Test
    void aTrainersFileIsRelativeToTheStudyAndRecorded() throws IOException {
        Path table = Files.writeString(folder.resolve("table.txt"), "1");
        assertTrue(run(TABLE + "table = 'table.txt'").provenance().inputPaths().contains(table));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            closure = 'scalign'  | line 5: unknown closure 'scalign'. Did you mean 'scaling'?
            closure = 'other@2'  | line 5: no version of the closure other matches
            closure.gian = 1     | line 5: the closure scaling has no option 'gian'. Did you mean 'gain'?
            closure.gain = 'big' | line 5: gain must be a finite number
            closure = ['a', 'b'] | line 5: use takes one value
            extra.gain = 1       | line 5: extra.gain is given, but no extra
            """)
    void aSlipShowsBeforeAnyWork(String line, String message) throws IOException {
        Study study = study(ENTRY + line);
        assertFails(InputException.class, () -> new StudyRun(study, lease(), RunListener.SILENT, cache), message);
    }

    @Test
    void aMissingDefaultShowsBeforeAnyWork() throws IOException {
        services.removeIf(plugin -> plugin.id().equals("scaling"));
        Study study = study(ENTRY);
        assertFails(
                InputException.class,
                () -> new StudyRun(study, lease(), RunListener.SILENT, cache),
                "the default closure: unknown closure 'scaling'");
    }

    @Test
    void aSwappedOrNewerTrainerRetrains() throws IOException {
        run(ENTRY);
        assertEquals(
                List.of("model", "reduce learning"), run(ENTRY).provenance().reusedSteps());
        assertContains(result(), "sha256:scaling");

        services.set(services.size() - 1, Fakes.installed(Kind.CLOSURE, "scaling", new Scaling()));
        assertEquals(List.of("model"), run(ENTRY).provenance().reusedSteps());

        services.add(new Installed(
                Kind.CLOSURE, "scaling", new Fakes.Jar("2.0.0", Path.of("new.jar"), "new"), new Scaling()));
        assertEquals(List.of("model"), run(ENTRY).provenance().reusedSteps());
    }

    @Test
    void closuresShareAFileAndComeBackWithTheFullModel() throws IOException {
        run(TABLE, "reduce.extra=scaling", "model.order=9");
        Path rom = folder.resolve("out/rom.npz");

        try (Dataset stored = context().open(rom)) {
            assertEquals(5 * 3, imageOfThree(context().restoreClosure("first", stored)));
            assertEquals(2 * 3, imageOfThree(context().restoreClosure("second", stored)));
            assertFails(
                    InputException.class, () -> context().restoreClosure("third", stored), "lacks third_trainer.json");
            services.removeIf(plugin -> plugin.id().equals("other"));
            assertFails(
                    InputException.class,
                    () -> context().restoreClosure("first", stored),
                    "plugin 'other', which is not installed");
        }
        RunContext context = context();
        Model full = context.fullModelOf(rom);
        assertEquals(
                List.of(9, 4),
                List.of(
                        full.order(),
                        context.variantOf(full, List.of("order=4")).order()));
    }

    @Test
    void aTrainersOptionWithoutEffectIsNamedUnderItsClosure() throws IOException {
        assertEquals(
                List.of("--set reduce.extra.gain has no effect: 7 is ignored."),
                run(ENTRY, "reduce.closure.gain=3", "reduce.extra=scaling", "reduce.extra.gain=7")
                        .provenance()
                        .warnings()
                        .stream()
                        .filter(warning -> warning.contains("no effect"))
                        .toList());
    }

    @Test
    void aFullModelThatCannotBeMadeAgainIsRefusedWithTheTrueCause() throws IOException {
        Path rom = folder.resolve("rom.npz");
        String manifest = "manifest.json={\"format\": 1, \"romstack\": \"0.1.0\"";

        Files.writeString(rom, manifest + "}");
        assertFails(InputException.class, () -> context().fullModelOf(rom), "must override Model.needsFullModel");
        Files.writeString(rom, manifest + ", \"needs_plugins\": true, \"from\": \"fine\"}");
        assertFails(InputException.class, () -> context().fullModelOf(rom), "the earlier reduction 'fine'");
    }

    @Test
    void describeShowsTheTypeAndItsDefault() {
        PluginDescription.OptionDescription option =
                PluginDescription.of(services.get(1)).options().get(0);
        assertEquals(
                new PluginDescription.OptionDescription(
                        "reduce.closure", "closure id or table", "scaling", false, "The first."),
                option);
    }
}
