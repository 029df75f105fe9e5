package dev.romstack.api.io;

import dev.romstack.api.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a table of numbers, as spreadsheets and scripts save it, row by row. The first row of numbers decides the
 * separator; what stands above it is titles, the last of which may name the columns. Faults are
 * {@link InputException}s that name the line.
 */
public final class TableReader {
    /** The names that can only mean the time, with or without a unit. */
    public static final Pattern TIME_NAME = Pattern.compile("(t|(?i:times?))(\\s*[\\[(/].*|_m?s)?");

    /** The names of a column that numbers the rows. */
    public static final Pattern INDEX_NAME =
            Pattern.compile("(?i)|index|idx|id|no\\.?|(time_?)?step|iter(ation)?|row|(node|cell)[ _]?(id)?|Unnamed: 0");

    private static final Pattern BLANK = Pattern.compile("[\\s;,|\"\\x1A]*+");
    private static final String SPREADSHEET_ERROR = "#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!)";
    private static final Pattern COMMENT = Pattern.compile("\\s*+(?!" + SPREADSHEET_ERROR + ")[#%]++");
    private static final Pattern FAULTY_NUMBER =
            Pattern.compile("[-+]?[.,]?\\d\\S*+|(?i:n/?a|null|none)|" + SPREADSHEET_ERROR);
    private static final Pattern LABEL = Pattern.compile("(?i)(t|time|x)([\\W_].*)?|" + INDEX_NAME.pattern());
    private static final Pattern ONE_OR_TWO = Pattern.compile("\\s*+[-+]?\\d++,\\d++([eE][-+]?\\d++)?\\s*+");
    private static final char[] SEPARATORS = ";\t,| ".toCharArray();

    /** The separator of a table with one column. */
    private static final char NONE = '\n';

    private final String file;
    private final BufferedReader text;
    private final boolean hasTimes;
    private final Numerals numerals;
    private final List<String> header = new ArrayList<>();
    private String current = "";
    private String title = "";
    private String previousTitle = "";
    private String comment = "";
    private int titleLine;
    private int line;
    private int firstLine;
    private long rows;
    private char separator;
    private int width;
    private boolean maybeOneColumn;
    private boolean maybeNumberedColumns;

    /**
     * Reads up to the first row. The caller closes the text.
     *
     * @param file what messages call the table
     * @param hasTimes whether each row is known to hold a time and more, which settles what would be ambiguous
     * @param parser converts a number in Java's syntax
     */
    public TableReader(String file, BufferedReader text, boolean hasTimes, ToDoubleFunction<String> parser)
            throws IOException {
        this.file = file;
        this.text = text;
        this.hasTimes = hasTimes;
        this.numerals = new Numerals(parser, this::place);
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

    /** The line of the current row, counting from 1. */
    public int line() {
        return line;
    }

    /** Moves to the next row, if there is one. Some ambiguities are refused only at the end. */
    public boolean next() throws IOException {
        if (width > 0 && (rows == 0 || nextLine())) {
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
        if (separator != ';') {
            numerals.requireCertainComma();
        }
        return false;
    }

    /** Converts the current row, or as many of its cells as the array holds. NaN and infinities pass. */
    public void read(double[] row) {
        List<String> cells = Cells.split(current, separator, row.length < width ? row.length : Integer.MAX_VALUE);
        if (cells.size() != row.length) {
            throw new InputException(
                    place() + ": the row has " + split(current, separator).size() + " cells, but the first has " + width
                            + ". Fill in or remove it.");
        }
        for (int column = 0; column < row.length; column++) {
            row[column] = numerals.value(cells.get(column));
        }
    }

    private boolean nextLine() throws IOException {
        for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
            line++;
            current = Cells.plain(raw);
            if (COMMENT.matcher(current).lookingAt()) {
                comment = current;
            } else if (!BLANK.matcher(current).matches()) {
                return true;
            }
        }
        return false;
    }

    /** A line that starts with a number and has several cells is data, so that a fault in it is not taken for a title. */
    private void begin() {
        for (char candidate : SEPARATORS) {
            if (isPandasHeader(current, split(current, candidate), candidate)) {
                title = current;
                return;
            }
        }
        for (boolean strict : new boolean[] {true, false}) {
            for (char candidate : SEPARATORS) {
                List<String> row = split(current, candidate);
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
        previousTitle = title;
        title = current;
        titleLine = line;
    }

    private void accept(List<String> row, char candidate) {
        separator = row.size() == 1 && current.indexOf(candidate) < 0 ? lone() : candidate;
        width = split(current, separator).size();
        firstLine = line;
        readHeader();
        maybeOneColumn = !hasTimes && separator == ',' && width == 2 && header.isEmpty();
        maybeNumberedColumns = !hasTimes && header.isEmpty() && width > 2 && countsFromZero(row);
    }

    /** A lone 0,5 is taken for two cells, until the end of the table shows whether that is certain. */
    private char lone() {
        return split(current, ',').size() > 1 || current.strip().endsWith(",") ? ',' : NONE;
    }

    /** pandas leaves the cell above its index empty, and numbers the other columns. */
    private boolean isPandasHeader(String text, List<String> cells, char candidate) {
        return startsEmpty(text, candidate) && countsFromZero(cells);
    }

    private boolean startsEmpty(String text, char candidate) {
        return !hasTimes && candidate != ' ' && (text.indexOf(candidate) == 0 || text.startsWith("\"\"" + candidate));
    }

    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
    }

    /** A line with numbers in all but its first cell may be the first row with a fault, and is not dropped silently. */
    private void readHeader() {
        List<String> names = new ArrayList<>(split(title, separator));
        boolean numbers = names.stream().allMatch(Cells::isNumber);
        if (names.size() == width - 1
                && (numbers ? isPandasHeader(title, names, separator) : startsEmpty(title, separator))) {
            names.add(0, "");
        }
        boolean likeARow = names.size() == width
                ? !isLabel(names) && names.stream().skip(1).allMatch(Cells::isNumber)
                : names.size() == width - 1 && numbers;
        if (width > 1 ? likeARow : FAULTY_NUMBER.matcher(title.strip()).matches()) {
            throw new InputException(file + ", line " + titleLine + ": " + Cells.quoted(title.strip())
                    + " looks like a row that lacks its first number. Mend it or, if it is a title, start it with #.");
        }
        List<String> above = split(previousTitle, separator);
        // A row of units may stand under the names, and a named column may be empty throughout.
        if (names.size() == width && above.size() == width && isTime(above) && !isTime(names)) {
            header.addAll(above);
        } else if (names.size() == width || (names.size() > width && separator != ' ' && isTime(names))) {
            header.addAll(names.subList(0, width));
        } else {
            header.addAll(commentedHeader());
        }
    }

    private static boolean isLabel(List<String> names) {
        return LABEL.matcher(names.get(0)).matches();
    }

    private static boolean isTime(List<String> names) {
        return TIME_NAME.matcher(names.get(0)).matches();
    }

    /** numpy.savetxt writes its header as a comment, which need not use the table's separator. */
    private List<String> commentedHeader() {
        String words = COMMENT.matcher(comment).replaceFirst("");
        for (char candidate : new char[] {separator, ',', ' '}) {
            List<String> names = split(words, candidate);
            if (names.size() == width && isLabel(names)) {
                return names;
            }
        }
        return List.of();
    }

    private static List<String> split(String text, char separator) {
        return Cells.split(text, separator, Integer.MAX_VALUE);
    }

    private String place() {
        return file + ", line " + line;
    }
}
