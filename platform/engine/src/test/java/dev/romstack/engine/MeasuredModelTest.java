package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.api.InputException;
import dev.romstack.api.report.Report;
import dev.romstack.engine.output.ModelExport;
import dev.romstack.engine.output.ReportContent;
import dev.romstack.engine.output.ResultJson;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that has an impulse response, but neither matrices nor a known order. */
class MeasuredModelTest {
    @TempDir
    Path folder;

    private final Lease lease = Fakes.responseLease();

    @Test
    void theUnknownOrderIsNeverShown() throws IOException {
        Outcome outcome = reduce("fitting");
        Report.Verdict verdict = ReportContent.verdicts(outcome).get(0);

        assertFalse(ResultJson.of(outcome).contains("full_order"));
        assertContains(verdict.headline(), "Reduced the impulse response to 6 states");
        assertEquals(List.of(new Report.Figure("Reduced order", "6")), verdict.figures());
        assertEquals(
                "1 input, 2 outputs, 3 samples of the impulse response up to t = 2.50",
                ModelSource.summary(outcome.model()));
    }

    @Test
    void whatNeedsMatricesNamesTheReducersThatDoNot() {
        String remedy = "(candidates: fitting)";
        assertFails(InputException.class, () -> reduce("leading"), "hammer cannot be reduced by leading", remedy);
        assertFails(
                InputException.class,
                () -> SimulationRun.run(study(""), folder.resolve("out"), lease, RunListener.SILENT, StepCache.NONE),
                "hammer cannot be simulated",
                remedy);
        assertFails(
                InputException.class,
                () -> ModelExport.write(study(""), folder.resolve("h.npz"), lease, RunListener.SILENT),
                "hammer cannot be exported",
                remedy);
    }

    private Outcome reduce(String method) throws IOException {
        return new StudyRun(study("[[reduce]]\nuse = '" + method + "'"), lease, RunListener.SILENT, StepCache.NONE)
                .execute();
    }

    private Study study(String rest) throws IOException {
        return StudyReader.read(Files.writeString(folder.resolve("study.toml"), "[model]\nuse = 'hammer'\n" + rest));
    }
}
