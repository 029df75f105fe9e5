package dev.romstack.cli.command;

import dev.romstack.api.report.Report;
import dev.romstack.cli.console.Columns;
import dev.romstack.engine.Engine;
import dev.romstack.engine.output.Comparison;
import dev.romstack.engine.output.ReportContent;
import dev.romstack.engine.run.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A run in a few lines for the terminal. */
final class Summaries {
    private Summaries() {}

    static String of(Engine.Written written) {
        Outcome outcome = written.outcome();
        StringBuilder text = new StringBuilder(outcome.roms().size() == 1 ? verdict(outcome) : comparison(outcome));
        if (!outcome.provenance().reusedSteps().isEmpty()) {
            text.append("Reused: ")
                    .append(String.join(", ", outcome.provenance().reusedSteps()))
                    .append('\n');
        }
        return text + of(written.files());
    }

    static String of(List<Path> written) {
        return written.stream().map(file -> "Wrote " + file + "\n").collect(Collectors.joining());
    }

    private static String verdict(Outcome outcome) {
        Report.Verdict verdict = ReportContent.verdicts(outcome).get(0);
        List<List<String>> rows = new ArrayList<>();
        verdict.figures().forEach(figure -> rows.add(List.of(figure.label(), figure.value())));
        verdict.findings().forEach(finding -> rows.add(List.of(finding.label(), finding.statement())));
        return verdict.name() + ": " + verdict.headline() + "\n" + Columns.of(rows);
    }

    private static String comparison(Outcome outcome) {
        Report.Table table = new Comparison(outcome.roms()).table();
        List<List<String>> rows = new ArrayList<>(List.of(table.header()));
        rows.addAll(table.rows());
        return outcome.modelName() + ", reduced from " + outcome.model().order() + " states:\n" + Columns.of(rows);
    }
}
