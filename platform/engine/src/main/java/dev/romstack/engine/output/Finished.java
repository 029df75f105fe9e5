package dev.romstack.engine.output;

import dev.romstack.api.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A finished simulation or analysis.
 *
 * @param summary one sentence on it
 * @param json its result.json
 */
public record Finished(
        String summary, Optional<Report.Verdict> verdict, List<String> reused, String json, List<Path> files) {}
