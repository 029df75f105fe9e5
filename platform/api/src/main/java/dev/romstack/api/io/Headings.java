package dev.romstack.api.io;

import dev.romstack.api.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines above a table's first row: titles, the names of the columns, and their units. */
final class Headings {
    private static final Pattern FAULTY_NUMBER =
            Pattern.compile("[-+]?[.,]?\\d\\S*+|(?i:n/?a|null|none)|" + Cells.SPREADSHEET_ERROR);
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("\\s[-+]?\\d[\\d.,]*+$");
    private static final Pattern LABEL =
            Pattern.compile("(?i)(t|time|x)([\\W_].*)?|" + TableReader.INDEX_NAME.pattern());
    private static final Pattern UNIT = Pattern.compile("[\\[(/].*");

    private final String file;
    private final boolean hasTimes;
    private final FrequencyHeadings frequencies = new FrequencyHeadings();
    private String title = "";
    private String previousTitle = "";
    private String comment = "";
    private String previousComment = "";
    private int titleLine;

    Headings(String file, boolean hasTimes) {
        this.hasTimes = hasTimes;
        this.file = file;
    }

    void title(String text, int line) {
        previousTitle = title;
        title = text;
        titleLine = line;
        frequencies.note(text);
    }

    /** Takes the text after the comment's mark. */
    void comment(String text) {
        previousComment = comment;
        comment = text;
        frequencies.note(text);
    }

    /** The words that show this first row and those after it to belong to frequencies. */
    Optional<String> frequencies(String row, char separator) {
        List<List<String>> lines =
                new ArrayList<>(List.of(cells(previousTitle, separator, row), cells(title, separator, row)));
        for (char candidate : new char[] {separator, ',', ' '}) {
            Stream.of(previousComment, comment).forEach(text -> lines.add(names(text, candidate)));
        }
        return frequencies.evidence(lines, Cells.split(row, separator).size());
    }

    /** Whether the last title reads like the name of a single column, rather than like a caption. */
    boolean endWithName() {
        String name = title.strip();
        return !name.isEmpty() && (name.indexOf(' ') < 0 || hasTime(List.of(name)));
    }

    /** The name of each column of this first row, or nothing. */
    List<String> names(String row, int line, char separator) {
        int width = Cells.split(row, separator).size();
        List<String> names = cells(title, separator, row);
        List<String> above = cells(previousTitle, separator, row);
        refuseFaultyRow(Cells.split(title, separator), separator, width);
        // A row of units may stand under the names.
        boolean units = (hasTime(above)
                        || (above.size() == width && above.get(0).equals("T") && !isLabel(names, width)))
                && above.size() >= width
                && above.stream().noneMatch(name -> FAULTY_NUMBER.matcher(name).matches())
                && !(names.size() == width && hasTime(names));
        String heading =
                units ? previousTitle : title.isEmpty() && hasTime(Cells.split(comment, separator)) ? comment : title;
        refuseEmptyColumn(heading, row, line, separator);
        List<String> chosen = units ? above : names;
        return chosen.size() == width ? chosen : commented(separator, width);
    }

    /** pandas leaves the cell above its index empty, and numbers the other columns. */
    static boolean isPandasHeader(String text, char separator) {
        return Cells.leadingEmpty(text, separator) == 1 && countsFromZero(Cells.split(text, separator));
    }

    static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
    }

    /** The cells of a heading, with an empty one above an unnamed first column. */
    private static List<String> cells(String heading, char separator, String row) {
        List<String> names = names(heading, separator);
        if (names.size() == Cells.split(row, separator).size() - 1
                && Cells.leadingEmpty(heading, separator) == Cells.leadingEmpty(row, separator) + 1) {
            names.add(0, "");
        }
        return names;
    }

    /** Between spaces, a unit such as [s], (m / s) or / s belongs to the name before it. */
    private static List<String> names(String heading, char separator) {
        List<String> names = new ArrayList<>();
        for (String cell : Cells.split(heading, separator)) {
            int last = names.size() - 1;
            if (separator == ' ' && last >= 0 && continues(names.get(last), cell)) {
                names.set(last, names.get(last) + " " + cell);
            } else {
                names.add(cell);
            }
        }
        return names;
    }

    private static boolean continues(String name, String cell) {
        boolean open = Math.max(name.lastIndexOf('['), name.lastIndexOf('('))
                > Math.max(name.lastIndexOf(']'), name.lastIndexOf(')'));
        boolean awaitsUnit = !name.endsWith("]") && !name.endsWith(")");
        return open || name.endsWith(" /") || (awaitsUnit && UNIT.matcher(cell).matches());
    }

    /** A title that is mostly numbers may be the first row with a fault, and is not dropped silently. */
    private void refuseFaultyRow(List<String> cells, char separator, int width) {
        long numbers = cells.stream().filter(Cells::isNumber).count();
        boolean lacksFirst;
        if (width == 1) {
            lacksFirst = FAULTY_NUMBER.matcher(title.strip()).matches()
                    || (hasTime(List.of(previousTitle.strip()))
                            && ENDS_IN_NUMBER.matcher(title.strip()).find());
        } else if (cells.size() == width) {
            lacksFirst = !isLabel(cells) && cells.stream().skip(1).allMatch(Cells::isNumber);
        } else {
            lacksFirst = cells.size() == width - 1
                    && numbers == cells.size()
                    && (hasTimes || !isPandasHeader(title, separator));
        }
        boolean lacksOther = separator == ' '
                && cells.size() >= width
                && Cells.isNumber(cells.get(0))
                && 2 * numbers >= cells.size();
        if (lacksFirst || lacksOther) {
            throw new InputException(file + ", line " + titleLine + ": " + Cells.quoted(title.strip())
                    + " looks like a row " + (lacksFirst ? "that lacks its first number" : "with a fault")
                    + ". Mend it or, if it is a title, start it with #.");
        }
    }

    /** Empty cells at either end of a row are padding only if no name stands above them. */
    private void refuseEmptyColumn(String heading, String row, int line, char separator) {
        List<String> names = Cells.split(heading, separator);
        int start = Cells.leadingEmpty(heading, separator);
        int rowStart = Cells.leadingEmpty(row, separator);
        int end = start + names.size();
        int rowEnd = rowStart + Cells.split(row, separator).size();
        boolean hasCells =
                row.chars().filter(character -> character == separator).count() + 1 >= end;
        if (separator != ' '
                && !names.isEmpty()
                && (hasCells || hasTime(names))
                && (end > rowEnd || (end == rowEnd && start < rowStart))) {
            throw new InputException(file + ", line " + line + ": the column "
                    + Cells.quoted(names.get(start < rowStart ? 0 : names.size() - 1))
                    + " has no value. Fill it in, or remove the column with its name.");
        }
    }

    /** numpy.savetxt writes its header as a comment, which need not use the table's separator. */
    private List<String> commented(char separator, int width) {
        for (char candidate : new char[] {separator, ',', ' '}) {
            List<String> names = names(comment, candidate);
            if (isLabel(names, width) || (names.size() == width && hasTime(names.subList(0, 1)))) {
                return names;
            }
        }
        return List.of();
    }

    private static boolean isLabel(List<String> names, int width) {
        return names.size() == width && isLabel(names);
    }

    private static boolean isLabel(List<String> names) {
        return LABEL.matcher(names.get(0)).matches();
    }

    private static boolean hasTime(List<String> names) {
        return names.stream().anyMatch(TableReader.TIME_NAME.asMatchPredicate());
    }
}
