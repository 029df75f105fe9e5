package dev.romstack.engine;

import dev.romstack.engine.output.ResultFolder;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs a study from its settings to its files. */
public final class Engine {
    /** A finished run and the files that it wrote. */
    public record Written(Outcome outcome, List<Path> files) {}

    private Engine() {}

    /** Without a folder, the outcome stays in memory. */
    public static Written run(Study study, Optional<Path> folder, Lease lease, RunListener listener, StepCache cache) {
        StudyRun run = new StudyRun(study, lease, listener, cache);
        Optional<ResultFolder> results = folder.map(path -> new ResultFolder(path, run, lease));
        Outcome outcome = run.execute();
        run.context().warnOfUnusedSettings();
        return new Written(outcome, results.map(files -> files.write(outcome)).orElse(List.of()));
    }
}
