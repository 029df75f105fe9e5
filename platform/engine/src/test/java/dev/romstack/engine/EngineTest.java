package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.api.InputException;
import dev.romstack.api.Reduction;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    private static final String ONE = "[model]\nuse = 'zeros'\n[[reduce]]\nuse = 'leading'\norder = 4\n";

    @TempDir
    Path folder;

    private final StepCache cache = new StepCache(1);
    private Lease lease = Fakes.lease();
    private RunListener listener = RunListener.SILENT;

    private Outcome run(String study, String... assignments) throws IOException {
        Path file = Files.writeString(folder.resolve("study.toml"), study);
        return Engine.run(
                        StudyReader.read(file).withAssignments(List.of(assignments)),
                        Optional.of(folder.resolve("out")),
                        lease,
                        listener,
                        cache)
                .outcome();
    }

    private JsonObject result() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("out/result.json")))
                .getAsJsonObject();
    }

    @Test
    void theResultRecordsDefaultsPluginsAndFindings() throws IOException {
        run(ONE);

        assertContains(
                result().toString(),
                "\"format\":1",
                "\"name\":\"leading\",\"method\":\"leading\",\"version\":\"1.2.0\",\"full_order\":6,\"order\":4,\"error_bound\":2.0",
                "\"errors\":{\"dropped\":2.0},\"checks\":{\"even\":true}",
                "\"model\":{\"use\":\"zeros\",\"order\":6}",
                "\"solvers\":{\"constant\":{\"use\":\"two\"}}",
                "{\"kind\":\"reducer\",\"id\":\"leading\",\"version\":\"1.2.0\",\"checksum\":\"sha256:leading\"}");
        assertFalse(result().toString().contains("sha256:one"), "an unused solver is not recorded");
        assertEquals(
                List.of("A", "B", "C", "D", "x0", "V", "W", "manifest.json"),
                Files.readAllLines(folder.resolve("out/rom.npz")));
    }

    @Test
    void aStudyPicksItsSolver() throws IOException {
        assertEquals(
                1,
                run(ONE, "solvers.constant=one")
                        .roms()
                        .get(0)
                        .reduction()
                        .errorBound()
                        .orElseThrow());
    }

    @Test
    void aChainRefersToTheFullModel() throws IOException {
        Reduction last = run(ONE + "name = 'first'\n[[reduce]]\nuse = 'leading'\nfrom = 'first'\norder = 2")
                .roms()
                .get(1)
                .reduction();

        Matrix v = last.bases().orElseThrow().v();
        assertEquals(List.of(6, 2, 2.0 * 2), List.of(v.numRows(), v.numColumns(), v.get(1, 1)));
        assertEquals(2 + 2, last.errorBound().orElseThrow());
        assertContains(result().toString(), "\"dropped\":4.0", "first/rom.npz", "leading-2/rom.npz");
        assertEquals(
                "A", Files.readAllLines(folder.resolve("out/leading-2/rom.npz")).get(0));
    }

    @Test
    void onlyTheStepsThatAChangeAffectsAreRedone() throws IOException {
        String two = ONE + "name = 'a'\n[[reduce]]\nuse = 'leading'\nname = 'b'\norder = ";
        assertEquals(List.of(), reused(run(two + 2)));
        Outcome unchanged = run(two + 2);
        assertEquals(List.of("model", "reduce a", "reduce b", "validate parity"), reused(unchanged));
        assertEquals(
                Map.of("constant", Map.of("use", "two")), unchanged.provenance().solvers());
        assertEquals(List.of("model", "reduce a"), reused(run(two + 6)));
        assertEquals(List.of("model"), reused(run(two + 6, "solvers.constant=one")));
        assertEquals(List.of(), reused(run(two + 6, "solvers.constant=one", "model.order=8")));
        lease = Fakes.lease();
        assertEquals(List.of(), reused(run(two + 6, "solvers.constant=one", "model.order=8")));
    }

    private static List<String> reused(Outcome outcome) {
        return outcome.provenance().reusedSteps();
    }

    @Test
    void aListOfOrdersGivesOneModelEach() throws IOException {
        List<Rom> roms = run(ONE, "reduce.order=[2, 4]").roms();
        assertEquals(
                List.of("leading-order-2", "leading-order-4"),
                roms.stream().map(Rom::name).toList());
        assertEquals(List.of(2, 4), roms.stream().map(Rom::order).toList());
        assertEquals(
                List.of("leading", "leading"),
                roms.stream().map(Rom::methodLabel).toList());
    }

    @Test
    void aFailedOrMissingCheckIsAWarning() throws IOException {
        assertEquals(
                List.of("leading failed validation. It is 3."),
                run(ONE, "reduce.order=3").provenance().warnings());
        assertContains(run(ONE, "reduce.order=1").provenance().warnings().get(0), "is not validated");
        assertEquals(
                List.of(),
                run(ONE, "reduce.order=3", "validate.enabled=false")
                        .provenance()
                        .warnings());
        assertFalse(result().toString().contains("\"errors\""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "model.use=zeroes|Did you mean 'zeros'?",
                "reduce.use=leding|Did you mean 'leading'?",
                "reduce.use=leading@2|Installed: 1.2.0.",
                "reduce.order=[]|is empty",
                "reduce.oder=2|Did you mean 'order'?",
                "reduce.from=later|must name an earlier",
                "reduce.name=../up|cannot be a folder's",
                "reduce.name=result.json|as an output file is",
                "validate.enable=false|Did you mean 'enabled'?",
                "solvers.konstant=one|Did you mean 'constant'?",
                "solvers.constant=three|Choose from: one, two.",
                "solvers.constant.steps=3|two has no option 'steps'"
            })
    void aMistakeIsRefusedBeforeAnythingIsWritten(String assignment, String expected) {
        assertFails(InputException.class, () -> run(ONE, assignment), expected);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aBugInAPluginNamesItAndKeepsEarlierResults() throws IOException {
        run(ONE);
        JsonObject earlier = result();

        assertFails(
                PluginFailure.class, () -> run(ONE, "reduce.order=7"), "reducer leading 1.2.0 (leading.jar) failed");
        assertEquals(earlier, result());
    }

    @Test
    void aCancelledRunWritesNothing() {
        listener = new RunListener() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThrows(CancellationException.class, () -> run(ONE));
        assertFalse(Files.exists(folder.resolve("out")));
    }
}
