package dev.romstack.engine.sweep;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the report and result.json say of a finished sweep. */
final class SweepSummary {
    private static final int MOST_ROWS = 100;
    private static final int MOST_COLUMNS = 4;
    private static final int LONGEST_NUMBER = 8;
    private static final int MOST_HEADLINED = 4;

    /** The least and the largest value of a figure, with the numbers of their cases. */
    private record Span(double min, int minCase, double max, int maxCase) {}

    private final SweepPlan plan;
    private final CaseTable table;
    private final Map<String, double[]> figures;
    private final Map<String, Span> spans = new LinkedHashMap<>();
    private final List<Integer> failed;
    private final List<Integer> doubtful;
    private final List<Integer> missed;
    private final List<Integer> unchecked;

    SweepSummary(SweepPlan plan, CaseTable table) {
        this.plan = plan;
        this.table = table;
        figures = table.figures();
        figures.forEach((name, values) -> spans.put(name, span(values)));
        failed = table.withStatus(CaseTable.Status.FAILED);
        doubtful = table.withStatus(CaseTable.Status.FAILED_CHECK);
        missed = table.withVerdict(Judgement.Verdict.MISSED);
        unchecked = table.withVerdict(Judgement.Verdict.UNCHECKED);
    }

    Report.Verdict verdict() {
        List<Report.Figure> shown = new ArrayList<>(List.of(new Report.Figure("Cases", Integer.toString(plan.size()))));
        mainFigures()
                .limit(MOST_HEADLINED)
                .forEach(name -> shown.add(new Report.Figure(name, range(Objects.requireNonNull(spans.get(name))))));
        List<Report.Finding> findings = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        if (!failed.isEmpty()) {
            faults.add(failed.size() + " gave no result");
            findings.add(new Report.Finding(
                    "No result",
                    Report.Status.FAILED,
                    "The first is " + plan.title(failed.get(0)) + ": " + table.message(failed.get(0))));
        }
        if (!doubtful.isEmpty()) {
            faults.add(doubtful.size() + " failed a check");
        }
        if (!missed.isEmpty()) {
            faults.add(missed.size() + " missed the target");
        }
        table.failedChecks()
                .forEach((check, count) -> findings.add(new Report.Finding(
                        check, Report.Status.FAILED, "Failed in " + Numbers.count(count, "case") + ".")));
        String cases = Numbers.count(plan.size(), "case");
        if (!faults.isEmpty()) {
            return new Report.Verdict(
                    "sweep",
                    Report.Status.FAILED,
                    "Of " + cases + ", " + String.join(" and ", faults) + ".",
                    shown,
                    findings);
        }
        if (table.hasVerdicts()) {
            String outcome = unchecked.isEmpty()
                    ? "every reduced model met the target."
                    : "none failed, but " + unchecked.size() + " stayed unchecked.";
            Report.Status status = unchecked.isEmpty() ? Report.Status.PASSED : Report.Status.NOT_CHECKED;
            return new Report.Verdict("sweep", status, "Ran " + cases + "; " + outcome, shown, findings);
        }
        return table.isChecked()
                ? new Report.Verdict(
                        "sweep", Report.Status.PASSED, "Ran " + cases + "; no check failed.", shown, findings)
                : new Report.Verdict(
                        "sweep",
                        Report.Status.NOT_CHECKED,
                        "Ran " + cases + "; none failed, and no error was measured.",
                        shown,
                        findings);
    }

    List<Chart> charts() {
        return new SweepCharts(plan, figures).charts();
    }

    List<Report.Table> tables() {
        List<String> main = mainFigures().limit(MOST_COLUMNS).toList();
        List<List<String>> extremes = spans.entrySet().stream()
                .limit(MOST_ROWS)
                .map(entry -> List.of(
                        entry.getKey(),
                        brief(entry.getValue().min()),
                        "" + entry.getValue().minCase(),
                        brief(entry.getValue().max()),
                        "" + entry.getValue().maxCase()))
                .toList();
        List<List<String>> outputs = IntStream.range(0, table.outputNames().size())
                .mapToObj(i -> List.of("y" + (i + 1), table.outputNames().get(i)))
                .toList();
        return Stream.of(
                        cases(
                                "Cases without a result",
                                failed,
                                List.of("Error"),
                                index -> List.of(table.message(index))),
                        cases(
                                "Cases that failed a check",
                                doubtful,
                                List.of("Warnings"),
                                index -> List.of(table.message(index))),
                        cases("Cases that missed the target", missed, List.of(), index -> List.of()),
                        new Report.Table("Extremes", List.of("Figure", "Least", "Case", "Largest", "Case"), extremes),
                        new Report.Table("Outputs", List.of("Column", "Output"), outputs),
                        cases(
                                "Cases",
                                IntStream.range(0, plan.size()).boxed().toList(),
                                main,
                                index -> main.stream()
                                        .map(name -> brief(Objects.requireNonNull(figures.get(name))[index]))
                                        .toList()))
                .filter(content -> !content.rows().isEmpty())
                .toList();
    }

    /** The keys that result.json has for a sweep. */
    Map<String, Object> facts(int resumed) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("cases", plan.size());
        facts.put("failed", failed.size());
        facts.put("failed_check", doubtful.size());
        if (table.hasVerdicts()) {
            facts.put("missed", missed.size());
            facts.put("unchecked", unchecked.size());
        }
        facts.put("resumed", resumed);
        facts.put("keys", plan.axes().stream().map(Axis::key).toList());
        facts.put("table", SweepCsv.FILE_NAME);
        if (!table.outputNames().isEmpty()) {
            facts.put("output_names", table.outputNames());
        }
        Map<String, Object> extremes = new LinkedHashMap<>();
        spans.forEach((name, span) -> extremes.put(
                name,
                new TreeMap<>(Map.of(
                        "min",
                        span.min(),
                        "min_case",
                        span.minCase(),
                        "max",
                        span.max(),
                        "max_case",
                        span.maxCase()))));
        facts.put("figures", extremes);
        facts.put(
                "failures",
                failed.stream()
                        .limit(MOST_ROWS)
                        .map(index -> new TreeMap<>(Map.of("case", index + 1, "error", table.message(index))))
                        .toList());
        return facts;
    }

    /** Those that differ between cases come first. */
    private Stream<String> mainFigures() {
        return spans.entrySet().stream()
                .filter(span ->
                        SweepCharts.isMain(span.getKey()) && !span.getKey().matches(".*_(min|max|final)"))
                .sorted(Comparator.comparing(
                        span -> span.getValue().min() == span.getValue().max()))
                .map(Map.Entry::getKey);
    }

    private Report.Table cases(
            String title, List<Integer> cases, List<String> columns, IntFunction<List<String>> cells) {
        List<String> header = new ArrayList<>(List.of("Case"));
        plan.axes().forEach(axis -> header.add(axis.key()));
        header.addAll(columns);
        List<List<String>> rows = new ArrayList<>();
        for (int index : cases.subList(0, Math.min(MOST_ROWS, cases.size()))) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(index + 1)));
            for (Axis axis : plan.axes()) {
                int position = plan.position(axis, index);
                String text = axis.text(position);
                row.add(axis.numeric() && text.length() > LONGEST_NUMBER ? brief(axis.coordinate(position)) : text);
            }
            row.addAll(cells.apply(index));
            rows.add(row);
        }
        return new Report.Table(
                title + (cases.size() > MOST_ROWS ? ": the first " + MOST_ROWS + " of " + cases.size() : ""),
                header,
                rows);
    }

    private static Span span(double[] values) {
        int least = -1;
        int most = -1;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                least = least < 0 || values[i] < values[least] ? i : least;
                most = most < 0 || values[i] > values[most] ? i : most;
            }
        }
        return new Span(values[least], least + 1, values[most], most + 1);
    }

    private static String range(Span span) {
        return brief(span.min()) + (span.min() == span.max() ? "" : " to " + brief(span.max()));
    }

    private static String brief(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == (int) value ? Integer.toString((int) value) : Numbers.brief(value);
    }
}
