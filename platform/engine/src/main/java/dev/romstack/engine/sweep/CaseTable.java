package dev.romstack.engine.sweep;

import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.text.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The finished cases of a sweep, by column. One thread uses it at a time. */
final class CaseTable {
    /** How a case ended, with the word for it in the table. */
    enum Status {
        OK,
        FAILED_CHECK,
        FAILED;

        String label() {
            return Names.hyphenated(name());
        }
    }

    /** A figure's values, NaN where a case has none. Columns are ranked by their first case and their place in it. */
    private static final class Column {
        final double[] values;
        long rank = Long.MAX_VALUE;

        Column(int cases) {
            values = new double[cases];
            Arrays.fill(values, Double.NaN);
        }
    }

    private record Row(Status status, String verdict, String message, double seconds) {}

    private final int size;
    private final Map<Integer, Row> rows = new HashMap<>();
    private final Map<String, Column> columns = new HashMap<>();
    private final Map<String, String> messages = new HashMap<>();
    private final Map<String, Integer> failedChecks = new TreeMap<>();
    private List<String> outputNames = List.of();
    private boolean checked;

    CaseTable(int size) {
        this.size = size;
    }

    void add(CaseResult result) {
        Status status = !result.isComplete()
                ? Status.FAILED
                : result.failedChecks().isEmpty() ? Status.OK : Status.FAILED_CHECK;
        String message = result.isComplete() ? String.join(" ", result.warnings()) : result.error();
        rows.put(
                result.index(),
                new Row(
                        status,
                        result.verdict().intern(),
                        messages.computeIfAbsent(message, same -> same),
                        result.seconds()));
        long rank = (long) result.index() << Integer.SIZE;
        for (Map.Entry<String, Double> figure : result.figures().entrySet()) {
            Column column = columns.computeIfAbsent(figure.getKey(), name -> new Column(size));
            column.values[result.index()] = figure.getValue();
            column.rank = Math.min(column.rank, rank++);
        }
        result.failedChecks().forEach(check -> failedChecks.merge(check, 1, Integer::sum));
        outputNames = result.outputNames().isEmpty() ? outputNames : result.outputNames();
        checked |= result.checked();
    }

    boolean has(int index) {
        return rows.containsKey(index);
    }

    int finished() {
        return rows.size();
    }

    Status status(int index) {
        return row(index).status();
    }

    /** The error of a case that failed; else its warnings. */
    String message(int index) {
        return row(index).message();
    }

    /** The worst verdict on the case's reduced models; empty if it has none. */
    String verdict(int index) {
        return row(index).verdict();
    }

    /** Whether the cases reduce, and so have verdicts. */
    boolean hasVerdicts() {
        return rows.values().stream().anyMatch(row -> !row.verdict().isEmpty());
    }

    List<Integer> withVerdict(Judgement.Verdict verdict) {
        return IntStream.range(0, size)
                .filter(index -> verdict(index).equals(verdict.label()))
                .boxed()
                .toList();
    }

    double seconds(int index) {
        return row(index).seconds();
    }

    List<Integer> withStatus(Status status) {
        return IntStream.range(0, size)
                .filter(index -> status(index) == status)
                .boxed()
                .toList();
    }

    /** Each figure's values by case, in an order that does not depend on which case finished first. */
    Map<String, double[]> figures() {
        Map<String, double[]> figures = new LinkedHashMap<>();
        columns.entrySet().stream()
                .sorted(Comparator.comparingLong(column -> column.getValue().rank))
                .forEach(column -> figures.put(column.getKey(), column.getValue().values));
        return figures;
    }

    /** How many cases failed each check. */
    Map<String, Integer> failedChecks() {
        return failedChecks;
    }

    List<String> outputNames() {
        return outputNames;
    }

    boolean isChecked() {
        return checked;
    }

    private Row row(int index) {
        return Objects.requireNonNull(rows.get(index));
    }
}
