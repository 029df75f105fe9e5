package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.study.StudyReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Option(names = "--watch", order = 2, description = "Run again when the study, an input or a plugin jar changes.")
    boolean watch;

    @Mixin
    SparkOption spark = new SparkOption();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    Optional<TargetOptions> target() {
        return Optional.of(target);
    }

    @Override
    Optional<SparkOption> spark() {
        return spark.ifGiven();
    }

    @Override
    void run(Session session) {
        if (watch && target.strict) {
            throw new InputException(
                    "--strict sets the exit status of one run, and --watch never ends. Give one of them.");
        }
        if (watch) {
            // A study that is not there at the start is a typing mistake, not something to wait for.
            if (!Files.isRegularFile(file)) {
                StudyReader.read(file);
            }
            new Watch(session, this, file).run();
        } else {
            super.run(session);
        }
    }

    @Override
    Study study(Session session, Lease lease) {
        return StudyReader.read(file);
    }

    @Override
    Optional<Path> outputFolder() {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        return Optional.of(out != null ? out : Path.of("out", stem));
    }
}
