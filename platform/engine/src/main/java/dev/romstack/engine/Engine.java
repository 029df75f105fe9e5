package dev.romstack.engine;

import dev.romstack.engine.output.ResultFolder;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.List;

/** Runs a study from its settings to its files. */
public final class Engine {
    /** A finished run and the files that it wrote. */
    public record Written(Outcome outcome, List<Path> files) {}

    private Engine() {}

    public static Written run(Study study, Path folder, Lease lease, RunListener listener) {
        StudyRun run = new StudyRun(study, lease, listener);
        ResultFolder results = new ResultFolder(folder, run, lease);
        Outcome outcome = run.execute();
        return new Written(outcome, results.write(outcome));
    }
}
