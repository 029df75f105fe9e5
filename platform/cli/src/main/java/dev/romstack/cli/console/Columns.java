package dev.romstack.cli.console;

import java.util.List;

/** Lays out rows of text in columns. */
public final class Columns {
    private Columns() {}

    /** One indented line per row; every column but the last is padded to its widest cell. */
    public static String of(List<List<String>> rows) {
        StringBuilder text = new StringBuilder();
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append("  ")
                        .append(row.get(i))
                        .append(" ".repeat(widths[i] - row.get(i).length()));
            }
            text.append(Console.printable(line.toString().stripTrailing())).append('\n');
        }
        return text.toString();
    }
}
