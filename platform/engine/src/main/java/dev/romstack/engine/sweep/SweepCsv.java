package dev.romstack.engine.sweep;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a sweep's table as RFC 4180 has it, with numbers in full precision. */
final class SweepCsv {
    static final String FILE_NAME = "sweep.csv";

    private static final double LARGEST_WHOLE = 1e15;

    private SweepCsv() {}

    static void write(SweepPlan plan, CaseTable table, Writer csv) throws IOException {
        Map<String, double[]> figures = table.figures();
        List<String> own = new ArrayList<>(List.of("status"));
        boolean judged = table.hasVerdicts();
        if (judged) {
            own.add("verdict");
        }
        own.addAll(figures.keySet());
        own.addAll(List.of("seconds", "message"));
        List<String> header = new ArrayList<>(List.of("case"));
        // A parameter may be called like another column; then it keeps its braces.
        plan.axes()
                .forEach(axis -> header.add(
                        own.contains(axis.key()) || axis.key().equals("case") ? "{" + axis.key() + "}" : axis.key()));
        header.addAll(own);
        header.replaceAll(name -> name.matches("[\\p{L}_{][\\p{L}\\d_.{}-]*") ? name : text(name));
        csv.write(String.join(",", header) + "\n");
        for (int index = 0; index < plan.size(); index++) {
            StringBuilder row = new StringBuilder().append(index + 1);
            for (Axis axis : plan.axes()) {
                String value = axis.text(plan.position(axis, index));
                row.append(',').append(axis.numeric() ? value : text(value));
            }
            row.append(',').append(table.status(index).label());
            if (judged) {
                row.append(',').append(table.verdict(index));
            }
            for (double[] values : figures.values()) {
                row.append(',').append(number(values[index]));
            }
            csv.append(row.append(',')
                    .append(table.seconds(index))
                    .append(',')
                    .append(text(table.message(index)))
                    .append('\n'));
        }
    }

    /** In quotes and on one line. An apostrophe keeps a spreadsheet from taking it for a formula. */
    private static String text(String text) {
        String line = text.replace('\n', ' ').replace('\r', ' ').replace("\"", "\"\"");
        boolean formula = !line.isBlank() && "=+-@".indexOf(line.strip().charAt(0)) >= 0;
        return line.isEmpty() ? "" : "\"" + (formula ? "'" : "") + line + "\"";
    }

    private static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
