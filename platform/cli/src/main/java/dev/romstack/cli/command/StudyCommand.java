package dev.romstack.cli.command;

import dev.romstack.api.report.Report;
import dev.romstack.cli.console.Columns;
import dev.romstack.engine.Engine;
import dev.romstack.engine.output.ReportContent;
import dev.romstack.engine.output.ResultJson;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A command that runs a study and tells the user how it went. */
abstract class StudyCommand extends Subcommand {
    @Option(
            names = "--set",
            order = 50,
            paramLabel = "KEY=VALUE",
            description = "Set a study key, such as model.nodes=200.")
    List<String> assignments = new ArrayList<>();

    abstract Study study(Lease lease);

    abstract Path outputFolder();

    @Override
    void run(Session session, Lease lease) {
        Engine.Written written = Engine.run(study(lease).withAssignments(assignments), outputFolder(), lease, session);
        if (json) {
            session.console().print(ResultJson.of(written.outcome()));
        } else {
            session.console().summarise(summary(written));
        }
    }

    private static String summary(Engine.Written written) {
        StringBuilder text = new StringBuilder();
        for (Report.Verdict verdict : ReportContent.verdicts(written.outcome())) {
            List<List<String>> rows = new ArrayList<>();
            verdict.figures().forEach(figure -> rows.add(List.of(figure.label(), figure.value())));
            verdict.findings().forEach(finding -> rows.add(List.of(finding.label(), finding.statement())));
            text.append(verdict.name())
                    .append(": ")
                    .append(verdict.headline())
                    .append('\n')
                    .append(Columns.of(rows));
        }
        written.files().forEach(file -> text.append("Wrote ").append(file).append('\n'));
        return text.toString();
    }
}
