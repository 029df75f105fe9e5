package dev.romstack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Model;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.output.ModelExport;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    @TempDir
    Path folder;

    private record Learnt(int order, List<Variable> variables) implements Model {}

    @Test
    void aFormatThatOnlyWritesTakesAModelThatNeedsCode() throws IOException {
        HeldModel held = HeldModel.of("learnt", new Learnt(1, List.of(new Variable.OfScalar("gain", 2))))
                .withFullModel(Map.of("needs_plugins", true));
        Path target = folder.resolve("model.npz");

        ModelExport.Exported exported =
                ModelExport.write(Study.of(held.section(), List.of()), target, Fakes.lease(), RunListener.SILENT);

        assertEquals(List.of(), exported.warnings());
        assertTrue(Files.readAllLines(target).contains("gain"));
    }
}
