package dev.romstack.cli.command;

import dev.romstack.cli.session.Session;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shorthand for a study that simulates its model. */
@Command(name = "simulate", description = "Simulate a full or reduced model, and write its outputs.")
final class SimulateCommand extends StudyCommand {
    @Parameters(paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
    String model = "";

    @Option(
            names = "--input",
            order = 1,
            paramLabel = "EXPR|FILE",
            description = "An expression in t, once per input, or a CSV table (default: 0).")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--end",
            order = 2,
            paramLabel = "T",
            description = "The last time, such as 5 or 2*pi (default: a table's or the model's, or 10).")
    @Nullable
    String end;

    @Option(
            names = "--samples",
            order = 3,
            paramLabel = "N",
            description =
                    "The number of evenly spaced times, both ends included (default: 1001, or each of the model's own steps).")
    @Nullable
    String samples;

    @Option(
            names = "--x0",
            order = 4,
            paramLabel = "LIST|FILE",
            description = "The initial state, such as 1,0,0.5, or a file with it (default: the model's).")
    @Nullable
    String x0;

    @Option(
            names = "--feedback",
            order = 5,
            paramLabel = "DEGREE|FILE",
            description = "Close the loop with the controller's design of this degree, or the one saved in this file.")
    @Nullable
    String feedback;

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
        study = with(study, "simulate.input", inputs, "--input");
        study = with(study, "simulate.end", end, "--end");
        if (x0 != null) {
            String list = x0.strip().startsWith("[") ? x0 : "[" + x0 + "]";
            study = isNumeric(x0)
                    ? with(study, "simulate.x0", list, "--x0")
                    : with(study, "simulate.x0_file", x0, "--x0");
        }
        if (feedback != null) {
            study = with(study, isNumeric(feedback) ? "feedback.degree" : "feedback.file", feedback, "--feedback");
        }
        return with(study, "simulate.samples", samples, "--samples");
    }

    /** Whether it is meant as a number or a list of them, rather than as a path. */
    private static boolean isNumeric(String argument) {
        return argument.strip().matches("(?s)\\[.*|[-+]?\\.?\\d[-+.,\\deE\\s]*");
    }

    @Override
    Optional<Path> outputFolder() {
        return Optional.of(out);
    }
}
