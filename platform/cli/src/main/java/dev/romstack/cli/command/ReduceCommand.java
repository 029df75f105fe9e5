package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.session.Session;
import dev.romstack.cli.session.Workspace;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
            description = "The folder for the results; optional in a shell.")
    @Nullable
    Path out;

    @Option(
            names = "--as",
            order = 5,
            paramLabel = "NAME",
            description = "In a shell, the name to keep the result under.")
    @Nullable
    String as;

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    Optional<TargetOptions> target() {
        return Optional.of(target);
    }

    @Override
    Study study(Session session, Lease lease) {
        if (session.workspace().isEmpty() && out == null) {
            throw new InputException("Missing required option: '--out=DIR'. See 'romstack reduce --help'.");
        }
        if (session.workspace().isEmpty() && as != null) {
            throw new InputException("--as works only in 'romstack shell', which keeps results in memory.");
        }
        keptName().ifPresent(Workspace::requireName);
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
        return Study.of(session.model(model, lease), List.of(entry));
    }

    @Override
    Optional<Path> outputFolder() {
        return Optional.ofNullable(out);
    }

    @Override
    Optional<String> keptName() {
        return Optional.ofNullable(as);
    }
}
