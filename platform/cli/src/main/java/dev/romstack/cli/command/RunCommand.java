package dev.romstack.cli.command;

import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a study file. */
@Command(name = "run", description = "Run a study.")
final class RunCommand extends StudyCommand {
    @Parameters(paramLabel = "STUDY.toml", description = "The study. Paths in it are relative to its folder.")
    Path file = Path.of("");

    @Option(
            names = "--out",
            order = 1,
            paramLabel = "DIR",
            description = "The folder for the results (default: out/STUDY).")
    @Nullable
    Path out;

    @Override
    Study study(Lease lease) {
        return StudyReader.read(file);
    }

    @Override
    Path outputFolder() {
        return out != null
                ? out
                : Path.of("out", String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }
}
