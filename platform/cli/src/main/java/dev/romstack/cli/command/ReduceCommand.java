package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shorthand for a study with one reduction. */
@Command(name = "reduce", description = "Reduce one model with one method, and validate the result.")
final class ReduceCommand extends StudyCommand {
    static final String MODEL_HELP = "A model's id, a .mat or .npz file, or a folder of Matrix Market files.";

    @Parameters(paramLabel = "MODEL", description = MODEL_HELP)
    String model = "";

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "ID",
            required = true,
            description = "A reducer from 'romstack list'.")
    String method = "";

    @Option(names = "--order", order = 2, paramLabel = "R", description = "The number of states to keep.")
    @Nullable
    String order;

    @Option(
            names = "--tol",
            order = 3,
            paramLabel = "EPS",
            description = "Keep the fewest states that meet this tolerance.")
    @Nullable
    String tolerance;

    @Option(
            names = "--out",
            order = 4,
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results.")
    Path out = Path.of("");

    @Override
    Study study(Lease lease) {
        if (order != null && tolerance != null) {
            throw new InputException("--order and --tol both set the size of the reduced model. Give one of them.");
        }
        Section entry = Section.empty("--method " + method).with("use", Setting.given(method, "--method"));
        if (order != null) {
            entry = entry.with("order", Setting.given(order, "--order"));
        }
        if (tolerance != null) {
            entry = entry.with("tol", Setting.given(tolerance, "--tol"));
        }
        return Study.of(ModelSource.section(model, lease), List.of(entry));
    }

    @Override
    Path outputFolder() {
        return out;
    }
}
