package dev.romstack.cli.command;

import dev.romstack.api.report.Report;
import dev.romstack.cli.console.Columns;
import dev.romstack.engine.Engine;
import dev.romstack.engine.output.Comparison;
import dev.romstack.engine.output.Finished;
import dev.romstack.engine.output.ReportContent;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.text.Numbers;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** A run in a few lines for the terminal. */
final class Summaries {
    private Summaries() {}

    static String of(Engine.Written written) {
        Outcome outcome = written.outcome();
        Report.Verdict first = ReportContent.verdicts(outcome).get(0);
        return (outcome.roms().size() == 1 ? first.headline() + "\n" + details(first) : comparison(outcome))
                + ending(outcome.provenance().reusedSteps(), written.files());
    }

    static String of(Finished run) {
        return run.verdict().map(Summaries::of).orElse(run.summary() + "\n") + ending(run.reused(), run.files());
    }

    private static String of(Report.Verdict verdict) {
        return verdict.name() + ": " + verdict.headline() + "\n" + details(verdict);
    }

    private static String details(Report.Verdict verdict) {
        List<List<String>> rows = new ArrayList<>();
        verdict.figures().forEach(figure -> rows.add(List.of(figure.label(), figure.value())));
        verdict.findings().forEach(finding -> rows.add(List.of(finding.label(), finding.statement())));
        return Columns.of(rows);
    }

    private static String ending(List<String> reused, List<Path> written) {
        return (reused.isEmpty() ? "" : "Reused: " + String.join(", ", reused) + "\n")
                + written.stream().map(file -> "Wrote " + file + "\n").collect(Collectors.joining());
    }

    private static String comparison(Outcome outcome) {
        Report.Table table = new Comparison(outcome.roms()).table();
        List<List<String>> rows = new ArrayList<>(List.of(table.header()));
        rows.addAll(table.rows());
        OptionalInt order = Abilities.order(outcome.model());
        String origin = order.isPresent() ? order.getAsInt() + " states" : "its impulse response";
        long met = outcome.roms().stream()
                .filter(rom -> rom.judgement().verdict() == Judgement.Verdict.MET)
                .count();
        String advice = outcome.roms().stream()
                .filter(rom -> rom.judgement().verdict() != Judgement.Verdict.MET)
                .min(Comparator.comparingDouble(rom -> rom.judgement().error().orElse(Double.POSITIVE_INFINITY)))
                .map(nearest -> nearest.name() + ": " + nearest.judgement().statement() + "\n")
                .orElse("");
        String target = Numbers.percent(outcome.roms().get(0).judgement().maxError(), RoundingMode.HALF_EVEN, 6);
        return outcome.modelName() + ", reduced from " + origin + ": " + met + " of "
                + outcome.roms().size() + " met the target of " + target + ".\n" + Columns.of(rows) + advice;
    }
}
