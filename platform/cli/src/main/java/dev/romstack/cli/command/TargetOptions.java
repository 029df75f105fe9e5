package dev.romstack.cli.command;

import dev.romstack.engine.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how accurate a reduced model must be. */
final class TargetOptions {
    @Option(
            names = "--max-error",
            order = 20,
            paramLabel = "EPS",
            description =
                    "The largest relative error that is good enough (default: 0.1). It chooses any order not given.")
    @Nullable
    String maxError;

    @Option(
            names = "--band",
            order = 21,
            paramLabel = "LO:HI",
            description = "The frequencies that matter, in hertz (default: all).")
    @Nullable
    String band;

    @Option(
            names = "--strict",
            order = 22,
            description = "Exit with status 4 unless every reduced model meets the target.")
    boolean strict;

    Study appliedTo(Study study) {
        return StudyCommand.with(
                StudyCommand.with(study, "validate.max_error", maxError, "--max-error"),
                "validate.band",
                band,
                "--band");
    }
}
