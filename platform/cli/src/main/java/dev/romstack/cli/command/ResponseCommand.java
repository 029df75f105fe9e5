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

/** Shorthand for a study that applies the analysis of this command's name to a model. */
@Command(name = ResponseCommand.NAME, description = "Compute the frequency response of a full or reduced model.")
final class ResponseCommand extends StudyCommand {
    static final String NAME = "response";

    @Parameters(paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
    String model = "";

    @Option(
            names = "--at",
            order = 1,
            paramLabel = "HZ,HZ,...",
            description = "The frequencies, in hertz; may be repeated.")
    List<String> frequencies = new ArrayList<>();

    @Option(
            names = "--band",
            order = 2,
            paramLabel = "LO:HI",
            description = "Instead, a range of frequencies in hertz.")
    @Nullable
    String band;

    @Option(
            names = "--samples",
            order = 3,
            paramLabel = "N",
            description = "How many frequencies in the band (default: 401).")
    @Nullable
    String samples;

    @Option(
            names = "--out",
            order = 4,
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results.")
    Path out = Path.of("");

    @Override
    Study study(Session session, Lease lease) {
        String list = String.join(",", frequencies).strip();
        Study study = Study.of(session.model(model, lease), List.of());
        study = with(study, "analysis.use", NAME, "the command");
        study = with(
                study,
                "analysis.at",
                frequencies.isEmpty() ? null : list.startsWith("[") ? list : "[" + list + "]",
                "--at");
        study = with(study, "analysis.band", band, "--band");
        return with(study, "analysis.samples", samples, "--samples");
    }

    @Override
    Optional<Path> outputFolder() {
        return Optional.of(out);
    }
}
