package dev.romstack.engine.output;

import dev.romstack.api.Model;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.Release;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Provenance;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Decides what the report of a run says. A reporter decides how it looks. */
public final class ReportContent {
    private static final int MOST_INPUTS = 50;

    private ReportContent() {}

    static Report of(Outcome outcome) {
        List<Chart> charts = new ArrayList<>();
        List<Report.Table> tables = new ArrayList<>(outcome.tables());
        if (outcome.roms().size() > 1) {
            Comparison comparison = new Comparison(outcome.roms());
            charts.addAll(comparison.charts());
            tables.add(comparison.table());
        }
        TrainingContent.table(outcome.roms()).ifPresent(tables::add);
        tables.addAll(finePrint(outcome.options(), outcome.provenance(), outcome.timings()));
        SingularValueChart.of(outcome.roms()).ifPresent(charts::add);
        TrainingContent.chart(outcome.roms()).ifPresent(charts::add);
        charts.addAll(outcome.charts());
        for (Rom rom : outcome.roms()) {
            for (Chart own : rom.reduction().charts()) {
                charts.add(new Chart(rom.name() + ": " + own.title(), own.caption(), own.x(), own.y(), own.series()));
            }
        }
        return new Report(
                "Reduction of " + outcome.modelName(),
                subtitle(outcome.model()),
                verdicts(outcome),
                outcome.provenance().warnings(),
                charts,
                outcome.pictures(),
                tables);
    }

    static String subtitle(Model model) {
        return ModelSource.summary(model) + ". Made by romstack " + Release.VERSION + ".";
    }

    /** The verdict on each reduced model. */
    public static List<Report.Verdict> verdicts(Outcome outcome) {
        return outcome.roms().stream()
                .map(rom -> verdict(rom, Abilities.order(outcome.model())))
                .toList();
    }

    private static Report.Verdict verdict(Rom rom, OptionalInt fullOrder) {
        List<Report.Figure> figures = new ArrayList<>();
        fullOrder.ifPresent(order -> figures.add(new Report.Figure("Full order", Integer.toString(order))));
        figures.add(new Report.Figure("Reduced order", Integer.toString(rom.order())));
        rom.findings()
                .errors()
                .forEach(error -> figures.add(new Report.Figure(error.label(), Numbers.brief(error.value()))));
        rom.reduction()
                .errorBound()
                .ifPresent(bound -> figures.add(new Report.Figure(boundLabel(rom), Numbers.brief(bound))));
        rom.speedUp().ifPresent(factor -> figures.add(new Report.Figure("Speed-up", factor)));
        List<Report.Finding> findings = rom.findings().checks().stream()
                .map(check -> new Report.Finding(
                        check.label(), check.passed() ? Report.Status.PASSED : Report.Status.FAILED, check.statement()))
                .toList();
        Judgement judgement = rom.judgement();
        String origin = fullOrder.isPresent() ? "Reduced from " + fullOrder.getAsInt() : "Reduced the impulse response";
        String size = origin + " to " + Numbers.count(rom.order(), "state")
                + (judgement.verdict() == Judgement.Verdict.MET ? "; it passed every check." : ".");
        String headline =
                String.join(" ", judgement.finding(), size, judgement.advice()).strip();
        return new Report.Verdict(rom.name(), judgement.verdict().status(), headline, figures, findings);
    }

    private static String boundLabel(Rom rom) {
        boolean estimate = rom.reduction()
                .details()
                .getOrDefault("error_bound_is_estimate", false)
                .equals(true);
        return (estimate ? "Estimated bound" : "Error bound") + (rom.isNonlinear() ? " (linear part)" : "");
    }

    public static List<Report.Table> finePrint(
            Map<String, Object> study, Provenance provenance, Map<String, Double> seconds) {
        List<List<String>> options = new ArrayList<>();
        study.forEach((table, content) -> flatten(table, content, options));
        List<List<String>> inputs = provenance.inputs().stream()
                .limit(MOST_INPUTS)
                .map(input -> List.of(input.file(), input.checksum()))
                .toList();
        String inputsTitle =
                provenance.inputPaths().size() > MOST_INPUTS ? "The first " + MOST_INPUTS + " inputs" : "Inputs";
        List<List<String>> plugins = provenance.plugins().stream()
                .map(plugin -> List.of(plugin.kind(), plugin.id(), plugin.version(), plugin.checksum()))
                .toList();
        List<List<String>> timings = seconds.entrySet().stream()
                .map(timing -> List.of(timing.getKey(), Numbers.brief(timing.getValue())))
                .toList();
        return List.of(
                        new Report.Table("Options", List.of("Key", "Value"), options),
                        new Report.Table(inputsTitle, List.of("File", "Checksum"), inputs),
                        new Report.Table("Plugins", List.of("Kind", "Id", "Version", "Checksum"), plugins),
                        new Report.Table("Timings", List.of("Step", "Seconds"), timings))
                .stream()
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static void flatten(String key, Object value, List<List<String>> rows) {
        if (value instanceof Map<?, ?> table) {
            table.forEach((inner, content) -> flatten(key + "." + inner, content, rows));
        } else if (value instanceof List<?> entries && !entries.isEmpty() && entries.get(0) instanceof Map<?, ?>) {
            for (int i = 0; i < entries.size(); i++) {
                flatten(entries.size() == 1 ? key : key + "[" + (i + 1) + "]", entries.get(i), rows);
            }
        } else {
            rows.add(List.of(key, value.toString()));
        }
    }
}
