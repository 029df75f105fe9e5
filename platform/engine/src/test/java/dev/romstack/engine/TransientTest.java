package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Option;
import dev.romstack.api.Spatial;
import dev.romstack.api.Transient;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Picture;
import dev.romstack.api.report.Report;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulating a model that steps itself. Its state is t, and its outputs are t and t². */
class TransientTest {
    @TempDir
    Path folder;

    private final List<Report> reports = new ArrayList<>();
    private final Lease lease = new Lease(
            List.of(
                    Fakes.installed(Kind.MODEL, "clock", new Clocks()),
                    Fakes.installed(Kind.REPORTER, "kept", new Fakes.Kept(reports))),
            List.of(),
            () -> () -> {});

    @Test
    void everyStepIsARowAndTheOutputsKeepTheirNames() throws IOException {
        JsonObject result = simulate();

        assertEquals(
                List.of("t,y1,y2", "0.0,0.0,0.0", "0.5,0.5,0.25", "1.0,1.0,1.0", "1.5,1.5,2.25", "2.0,2.0,4.0"),
                rows());
        assertEquals("[\"time\",\"its square\"]", result.get("output_names").toString());
        assertEquals(5, result.get("samples").getAsInt());
        assertEquals(5, result.get("frames").getAsInt());
        Report report = reports.get(0);
        assertEquals(
                List.of("y1: time", "y2: its square"),
                report.charts().stream().map(Chart::title).toList());
        assertEquals("t = 2.00", report.pictures().get(0).title());
        assertEquals(2, report.pictures().get(0).values()[0]);
    }

    @Test
    void samplesAreInterpolatedUpToTheEndThatWasAskedFor() throws IOException {
        JsonObject result = simulate("simulate.samples=4", "simulate.end=0.75");

        assertEquals(List.of("t,y1,y2", "0.0,0.0,0.0", "0.25,0.25,0.125", "0.5,0.5,0.25", "0.75,0.75,0.625"), rows());
        assertEquals(0.75, result.get("end").getAsDouble());
        assertEquals(2, result.get("steps").getAsInt());
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0.75, 2, 1",
        "4, 3, 6, 3",
        "4, 1e-9, 1, 0.5",
        "200, 0.07, 7, 0.07",
        "6, 0.6666667, 2, 0.666666666667"
    })
    void theEndTakesAsManyStepsAsReachIt(int modelSteps, String end, int steps, double reached) throws IOException {
        JsonObject result = simulate("model.steps=" + modelSteps, "simulate.end=" + end);

        assertEquals(steps + 2, rows().size());
        assertEquals(reached, result.get("end").getAsDouble(), 1e-12);

        simulate("model.steps=" + modelSteps, "simulate.end=" + end, "simulate.samples=2");
        assertEquals(3, rows().size());
    }

    @Test
    void aSeriesReplacesAllFramesOfAnEarlierOne() throws IOException {
        simulate("model.steps=100");
        assertEquals(21, frames().size());

        simulate("simulate.frames=3");
        assertEquals(List.of("0.0", "1.0", "2.0"), frames());
        assertEquals(
                List.of(
                        "<DataSet timestep=\"0.0\" file=\"fields/frame-0000.vtu\"/>",
                        "<DataSet timestep=\"1.0\" file=\"fields/frame-0001.vtu\"/>",
                        "<DataSet timestep=\"2.0\" file=\"fields/frame-0002.vtu\"/>"),
                Files.readAllLines(folder.resolve("fields.pvd")).stream()
                        .filter(line -> line.startsWith("<DataSet"))
                        .toList());

        simulate("simulate.frames=1");
        assertEquals(List.of("2.0"), frames());

        JsonObject result = simulate("simulate.frames=0");
        assertFalse(Files.exists(folder.resolve("fields.pvd")));
        assertContains(result.get("warnings").toString(), "left from an earlier run");
    }

    @Test
    void aFailedRunLeavesTheEarlierSeries() throws IOException {
        simulate("simulate.frames=2");
        String index = Files.readString(folder.resolve("fields.pvd"));

        for (int frames : new int[] {0, 5}) {
            assertFails(
                    NumericalException.class,
                    () -> simulate("model.fault=overflow", "simulate.frames=" + frames),
                    "'its square' is Infinity at t = 1.50");
        }

        assertEquals(List.of("0.0", "2.0"), frames());
        assertEquals(index, Files.readString(folder.resolve("fields.pvd")));
        assertEquals(6, rows().size());
    }

    @Test
    void theUsersFilesAmongTheFramesAreSafe() throws IOException {
        simulate();
        Path notes = Files.writeString(folder.resolve("fields/notes.txt"), "mine");

        assertFails(InputException.class, this::simulate, "notes.txt is not from an earlier run");
        assertEquals("mine", Files.readString(notes));
    }

    @ParameterizedTest
    @CsvSource({
        "simulate.input=sin(t), clock takes no input. Its data are the model's own options",
        "simulate.x0=[1], takes no x0",
        "simulate.rtol=1e-3, no rtol",
        "simulate.checkpoint_interval=1, clock cannot resume a run",
        "simulate.checkpoint_interval=-1, must not be negative",
        "simulate.end=1e12, Choose an earlier end",
        "simulate.frames=-1, must not be negative",
        "model.fault=meshless, has no frames"
    })
    void whatDoesNotApplyIsRefused(String assignment, String message) {
        assertFails(InputException.class, () -> simulate("simulate.frames=3", assignment), message);
    }

    @ParameterizedTest
    @CsvSource({"skips, reported step 4", "stops, stopped before step 3"})
    void missingStepsAreThePluginsFault(String fault, String message) {
        assertFails(PluginFailure.class, () -> simulate("model.fault=" + fault), "clock", message);
    }

    @Test
    void theSummaryGivesTheTimeGrid() {
        assertEquals("1 state, 2 outputs, 4 steps up to t = 2.00", ModelSource.summary(new Clock(4, "")));
    }

    private JsonObject simulate(String... assignments) {
        Study study = Study.of(ModelSource.section("clock", lease), List.of()).withAssignments(List.of(assignments));
        return JsonParser.parseString(SimulationRun.run(study, folder, lease, RunListener.SILENT, StepCache.NONE)
                        .json())
                .getAsJsonObject();
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(folder.resolve("outputs.csv"));
    }

    private List<String> frames() throws IOException {
        List<String> contents = new ArrayList<>();
        for (Path frame : Folders.entries(folder.resolve("fields"))) {
            contents.add(Files.readString(frame));
        }
        return contents;
    }

    record ClockOptions(
            @Option(help = "Steps.", byDefault = "4") int steps,

            @Option(help = "What goes wrong.", byDefault = "none")
            String fault) {}

    private static final class Clocks extends Fakes.Fake<ClockOptions> implements ModelFactory<ClockOptions> {
        Clocks() {
            super(ClockOptions.class);
        }

        @Override
        public Model create(ClockOptions options, Context context) {
            return new Clock(options.steps(), options.fault());
        }
    }

    private record Clock(int steps, String fault) implements Transient, Spatial {
        @Override
        public int order() {
            return 1;
        }

        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return Transient.super.as(structure).filter(all -> structure != Spatial.class || !fault.equals("meshless"));
        }

        @Override
        public List<String> outputNames() {
            return List.of("time", "its square");
        }

        @Override
        public double end() {
            return 2;
        }

        @Override
        public void run(int count, Experiment.Observer observer, Context context) {
            double[] state = new double[1];
            double[] y = new double[2];
            for (int step = 0; step <= (fault.equals("stops") ? 2 : count); step++) {
                state[0] = end() * step / steps;
                y[0] = state[0];
                y[1] = step == 3 && fault.equals("overflow") ? Double.POSITIVE_INFINITY : y[0] * y[0];
                if (step != 3 || !fault.equals("skips")) {
                    observer.accept(step, state, y);
                }
            }
        }

        @Override
        public List<Picture> pictures(List<String> names, DenseMatrix states) {
            return List.of(new Picture(names.get(0), "", 1, new float[] {(float) states.get(0, 0)}));
        }

        @Override
        public Attachment forParaView(String stem, List<String> names, DenseMatrix states) {
            return new Attachment(
                    stem + ".vtu",
                    out -> out.write(Double.toString(states.get(0, 0)).getBytes(UTF_8)));
        }
    }
}
