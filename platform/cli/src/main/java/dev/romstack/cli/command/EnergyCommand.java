package dev.romstack.cli.command;

import dev.romstack.cli.session.Session;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shorthand for a study that applies the analysis of this command's name to a model. */
@Command(name = EnergyCommand.NAME, description = "Compute a polynomial energy function, and evaluate it at states.")
final class EnergyCommand extends StudyCommand {
    static final String NAME = "energy";

    @Parameters(paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
    String model = "";

    @Option(names = "--degree", order = 1, paramLabel = "D", description = "The degree of the polynomial, at least 2.")
    @Nullable
    String degree;

    @Option(names = "--eta", order = 2, paramLabel = "ETA", description = "1 - 1/gamma^2, at most 1 (default: 0.5).")
    @Nullable
    String eta;

    @Option(names = "--past", order = 3, description = "Compute the past energy instead of the future one.")
    boolean past;

    @Option(
            names = "--at",
            order = 4,
            paramLabel = "FILE",
            description = "The states to evaluate, one a row (default: the model's x0).")
    @Nullable
    String states;

    @Option(
            names = "--coefficients",
            order = 5,
            paramLabel = "FILE",
            description = "Evaluate this saved energy.npz instead of solving again.")
    @Nullable
    String coefficients;

    @Option(
            names = "--out",
            order = 6,
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results.")
    Path out = Path.of("");

    @Override
    Study study(Session session, Lease lease) {
        Study study = Study.of(session.model(model, lease), List.of());
        study = with(study, "analysis.use", NAME, "the command");
        study = with(study, "analysis.degree", degree, "--degree");
        study = with(study, "analysis.eta", eta, "--eta");
        study = with(study, "analysis.past", past ? true : null, "--past");
        study = with(study, "analysis.at", states, "--at");
        return with(study, "analysis.coefficients", coefficients, "--coefficients");
    }

    @Override
    Optional<Path> outputFolder() {
        return Optional.of(out);
    }
}
