package dev.romstack.api.io;

import dev.romstack.api.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table of numbers, as spreadsheets and scripts save it, row by row. The first row of numbers decides the
 * separator; what stands above it is titles, the last of which may name the columns. Faults are
 * {@link InputException}s that name the line.
 */
public final class TableReader {
    private static final String TIME_UNIT = "(?:[mµμun]?s|(?i:secs?|seconds?|min|minutes?|h|hours?|days?))";

    /** The names that can only mean the time, with or without a unit. */
    public static final Pattern TIME_NAME = Pattern.compile("(?!t\\s*[\\[(/]\\s*(?:°|deg|K\\b))"
            + "(?:t|(?i:(?:(?:flow|physical|simulation|sim|elapsed)[ _-]?)?times?))"
            + "(?:\\s*[\\[(/].*|(?:_| in | )" + TIME_UNIT + ")?"
            + "|T(?:\\s*[\\[(/]\\s*| in )" + TIME_UNIT + "\\s*[\\])]?");

    /** The names of a column that numbers the rows. */
    public static final Pattern INDEX_NAME =
            Pattern.compile("(?i)|index|idx|id|no\\.?|(time_?)?step|iter(ation)?|row|(node|cell)[ _]?(id)?|Unnamed: 0");

    private static final Pattern BLANK = Pattern.compile("[\\s;,|\"\\x1A]*+");
    private static final Pattern COMMENT = Pattern.compile("\\s*+(?!" + Cells.SPREADSHEET_ERROR + ")[#%]++");
    private static final Pattern ONE_OR_TWO = Pattern.compile("\\s*+[-+]?\\d++,\\d++([eE][-+]?\\d++)?\\s*+");
    private static final char[] SEPARATORS = ";\t,| ".toCharArray();

    /** The separator of a table with one column. */
    private static final char NONE = '\n';

    private final String file;
    private final BoundedLines text;
    private final boolean hasTimes;
    private final Numerals numerals;
    private final Headings headings;
    private final ColumnSpacing spacing;
    private final List<String> header = new ArrayList<>();
    private String current = "";
    private Optional<String> frequencyHeading = Optional.empty();
    private int line;
    private int firstLine;
    private long rows;
    private char separator;
    private int width;
    private int indent;
    private boolean maybeOneColumn;
    private boolean maybeNumberedColumns;

    /**
     * Reads up to the first row. The caller closes the text.
     *
     * @param file what messages call the table
     * @param hasTimes whether each row is known to hold a time and more, which settles what would be ambiguous
     */
    public TableReader(String file, BufferedReader text, boolean hasTimes, NumberParser parser) throws IOException {
        this.file = file;
        this.text = new BoundedLines(text, () -> file + ", line " + (line + 1));
        this.hasTimes = hasTimes;
        this.numerals = new Numerals(parser, this::place);
        this.headings = new Headings(file, hasTimes);
        this.spacing = new ColumnSpacing(file);
        while (width == 0 && nextLine()) {
            begin();
        }
    }

    /** The number of columns; 0 if there is no row of numbers. */
    public int columns() {
        return width;
    }

    /** The name of each column, or nothing. */
    public List<String> header() {
        return List.copyOf(header);
    }

    /**
     * The words above the numbers that show the rows to belong to frequencies: names of columns, their units, or a title.
     * Empty if a column is named as the time.
     */
    public Optional<String> frequencyHeading() {
        return frequencyHeading;
    }

    /** The line of the current row, counting from 1. */
    public int line() {
        return line;
    }

    /** Moves to the next row, if there is one. Some ambiguities are refused only at the end. */
    public boolean next() throws IOException {
        if (width > 0 && (rows == 0 || nextLine())) {
            if (width == 1 && (rows > 0 || headings.endWithName())) {
                spacing.value();
            }
            spacing.restart();
            rows++;
            maybeOneColumn = maybeOneColumn && ONE_OR_TWO.matcher(current).matches();
            if (rows == 2 && maybeNumberedColumns && current.contains(".")) {
                throw new InputException(file + ", line " + firstLine + ": 0, 1, 2, ... may number the columns or be "
                        + "data. Start the line with # if it is a header; otherwise write its 0 as 0.0.");
            }
            return true;
        }
        if (maybeOneColumn) {
            throw new InputException(file + ", line " + firstLine + ": the comma may be a decimal mark, or separate "
                    + "two columns of whole numbers. Save the table with decimal points, or name both columns above.");
        }
        if (width == 1) {
            spacing.end();
        }
        numerals.requireCertainMark(separator);
        return false;
    }

    /** Converts the current row, or as many of its cells as the array holds. NaN and infinities pass. */
    public void read(double[] row) {
        List<String> cells = Cells.split(current, separator, row.length < width ? row.length : Integer.MAX_VALUE);
        if (cells.size() != row.length) {
            throw new InputException(
                    place() + ": the row has " + Cells.split(current, separator).size() + " cells, but the first has "
                            + width + ". Fill in or remove it.");
        }
        if (Cells.leadingEmpty(current, separator) != indent) {
            throw new InputException(place() + ": the row starts in another column than the first row, in line "
                    + firstLine + ", so a cell is empty. Fill it in, or remove its row.");
        }
        for (int column = 0; column < row.length; column++) {
            row[column] = numerals.value(cells.get(column));
        }
    }

    private boolean nextLine() throws IOException {
        for (String raw = text.next(); raw != null; raw = text.next()) {
            line++;
            current = Cells.plain(raw);
            Matcher comment = COMMENT.matcher(current);
            if (comment.lookingAt()) {
                headings.comment(current.substring(comment.end()));
                spacing.comment();
            } else if (BLANK.matcher(current).matches()) {
                spacing.blank(current, line);
            } else {
                return true;
            }
        }
        return false;
    }

    /** A line that starts with a number and has several cells is data, so that a fault in it is not taken for a title. */
    private void begin() {
        for (char candidate : SEPARATORS) {
            if (!hasTimes && Headings.isPandasHeader(current, candidate)) {
                takeAsTitle();
                return;
            }
        }
        for (boolean strict : new boolean[] {true, false}) {
            for (char candidate : SEPARATORS) {
                List<String> row = Cells.split(current, candidate);
                boolean numbers = strict
                        ? row.stream().allMatch(Cells::isNumber)
                        : candidate != ' ' && row.size() >= 2 && Cells.isNumber(row.get(0));
                if (numbers && row.size() >= (hasTimes ? 2 : 1)) {
                    accept(row, candidate);
                    return;
                }
            }
        }
        if (!hasTimes && current.matches("\\s*+\\(?[-+]?[\\d.]++([eE][-+]?\\d++)?[-+][\\d.eE+-]++[ij]\\b.*")) {
            throw new InputException(place() + ": the data are complex. Save real and imaginary parts apart.");
        }
        takeAsTitle();
    }

    private void takeAsTitle() {
        headings.title(current, line);
        spacing.title();
    }

    private void accept(List<String> row, char candidate) {
        separator = row.size() == 1 && current.indexOf(candidate) < 0 ? lone() : candidate;
        width = Cells.split(current, separator).size();
        firstLine = line;
        indent = Cells.leadingEmpty(current, separator);
        header.addAll(headings.names(current, line, separator));
        if (header.stream().noneMatch(TIME_NAME.asMatchPredicate())) {
            frequencyHeading = headings.frequencies(current, separator).map(Cells::quoted);
        }
        maybeOneColumn = !hasTimes && separator == ',' && width == 2 && header.isEmpty();
        maybeNumberedColumns = !hasTimes && header.isEmpty() && width > 2 && Headings.countsFromZero(row);
    }

    /** A lone 0,5 is taken for two cells, until the end of the table shows whether that is certain. */
    private char lone() {
        return Cells.split(current, ',').size() > 1 || current.strip().endsWith(",") ? ',' : NONE;
    }

    private String place() {
        return file + ", line " + line;
    }
}
