package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Option;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A file in no array format, which a factory reads on its own. */
class ClaimedFileTest {
    record Domain(@Option(help = "The grid.") Path grid) {}

    private static final class OnGrid extends Fakes.Fake<Domain> implements ModelFactory<Domain> {
        OnGrid() {
            super(Domain.class);
        }

        @Override
        public Optional<String> optionFor(Path file) {
            return file.toString().endsWith(".grid") ? Optional.of("grid") : Optional.empty();
        }

        @Override
        public Model create(Domain options, Context context) {
            return () -> 1;
        }
    }

    private static ModelSource resolve(String argument, String... assignments) {
        Lease lease =
                new Lease(List.of(Fakes.installed(Kind.MODEL, "on-grid", new OnGrid())), List.of(), () -> () -> {});
        Section model = ModelSource.section(argument, lease);
        Study study = Study.ofModel(model, List.of(assignments));
        return ModelSource.resolve(study.model(), new RunContext(lease, study, RunListener.SILENT, new StepCache(1)));
    }

    @Test
    void theFilePicksItsFactoryAndFillsItsOption() {
        assertEquals(
                Map.of("use", "on-grid", "grid", "my.grid"), resolve("my.grid").asTable());
    }

    @Test
    void theFileNeverReplacesAnOptionThatIsGiven() {
        assertFails(InputException.class, () -> resolve("my.grid", "model.grid=other.grid"), "has no option 'file'");
    }
}
