package dev.romstack.engine.input;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.TextInput;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.text.Names;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A table of numbers as spreadsheets and scripts save it. The first row of numbers decides the separator; what stands
 * above it is titles, the last of which may name the columns.
 */
final class NumberTable {
    static final Pattern TIME = Pattern.compile("(?i)(t|time)([\\W_].*)?");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eEdD][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final char[] SEPARATORS = ";\t,| ".toCharArray();
    private static final int BYTES_PER_CHARACTER = 16;

    final List<String> header = new ArrayList<>();
    final int columns;

    /** Row by row. */
    final double[] values;

    /** The line in the file of each row. */
    final int[] lines;

    private final Path file;
    private final DoubleStream.Builder cells = DoubleStream.builder();
    private String title = "";
    private int titleLine;
    private char separator;
    private int width;
    private int line;
    private char decimalMark;
    private Optional<String> ambiguous = Optional.empty();
    private boolean commaIsCertain;

    NumberTable(Path file) {
        this.file = file;
        IntStream.Builder rows = IntStream.builder();
        try {
            Memory.require(
                    (double) Files.size(file) * BYTES_PER_CHARACTER, "Reading the table " + file, "Thin it out.");
            try (BufferedReader reader = TextInput.reader(Files.newInputStream(file))) {
                for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                    line++;
                    if (read(Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-'))) {
                        rows.add(line);
                    }
                }
            }
        } catch (IOException e) {
            throw FileProblems.reading(file, e);
        }
        if (width == 0) {
            throw new InputException(file
                    + " has no row of two or more numbers. Save it as CSV text: the time, then one column per input.");
        }
        if (ambiguous.isPresent() && !commaIsCertain && separator != ';') {
            throw new InputException(ambiguous.get()
                    + " could have a decimal comma or a thousands separator. Save the table with decimal points.");
        }
        columns = width;
        values = cells.build().toArray();
        lines = rows.build().toArray();
    }

    /** Returns whether the line is a row of the table. */
    private boolean read(String text) {
        if (text.matches("[\\s;,|\"\\x1A]*+|\\s*+[#%].*")) {
            return false;
        }
        if (width == 0 && !begin(text)) {
            return false;
        }
        List<String> row = split(text, separator);
        if (row.size() != width) {
            throw new InputException(place() + ": the row has " + row.size() + " cells, but the first has " + width
                    + ". Fill in or remove it.");
        }
        row.forEach(cell -> cells.add(number(cell)));
        return true;
    }

    /** A line that starts with a number and has several cells is data, so that a fault in it is not taken for a title. */
    private boolean begin(String text) {
        for (boolean strict : new boolean[] {true, false}) {
            for (char candidate : SEPARATORS) {
                List<String> row = split(text, candidate);
                long numbers = row.stream().filter(NUMBER.asMatchPredicate()).count();
                if (row.size() >= 2
                        && (strict
                                ? numbers == row.size()
                                : candidate != ' ' && NUMBER.matcher(row.get(0)).matches())) {
                    separator = candidate;
                    width = row.size();
                    readHeader();
                    return true;
                }
            }
        }
        title = text;
        titleLine = line;
        return false;
    }

    /** A line with numbers in all but its first cell may be the first row with a fault, and is not dropped silently. */
    private void readHeader() {
        List<String> names = split(title, separator);
        boolean likeARow = names.size() == width
                ? !TIME.matcher(names.get(0)).matches()
                        && names.stream().skip(1).allMatch(NUMBER.asMatchPredicate())
                : names.size() == width - 1 && names.stream().allMatch(NUMBER.asMatchPredicate());
        if (likeARow) {
            throw new InputException(file + ", line " + titleLine + ": " + Names.quoted(title.strip())
                    + " looks like a row that lacks its first number. Mend it or, if it is a title, start it with #.");
        }
        header.addAll(names.size() == width ? names : List.of());
    }

    private double number(String cell) {
        double value = NUMBER.matcher(cell).matches()
                ? Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InputException(place() + ": " + Names.quoted(cell)
                    + " is not a finite number. Write plain numbers, without units or thousands separators.");
        }
        char mark = cell.contains(",") ? ',' : cell.contains(".") ? '.' : decimalMark;
        if (decimalMark != 0 && mark != decimalMark) {
            throw new InputException(
                    place() + ": " + Names.quoted(cell) + " has a '" + mark + "', but earlier numbers have a '"
                            + decimalMark + "'. Use one decimal mark, and no thousands separators.");
        }
        decimalMark = mark;
        if (cell.contains(",") && !MAYBE_THOUSANDS.matcher(cell).matches()) {
            commaIsCertain = true;
        } else if (cell.contains(",") && ambiguous.isEmpty()) {
            ambiguous = Optional.of(place() + ": " + Names.quoted(cell));
        }
        return value;
    }

    /** The cells without quotes and padding, and without empty ones at either end. */
    private static List<String> split(String text, char separator) {
        List<String> row = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char next = i < text.length() ? text.charAt(i) : separator;
            if (next == '"') {
                quoted = !quoted;
            } else if (next != separator || (quoted && i < text.length())) {
                cell.append(next);
            } else {
                String content = cell.toString().strip();
                if (!content.isEmpty() || (separator != ' ' && !row.isEmpty())) {
                    row.add(content);
                }
                cell.setLength(0);
            }
        }
        while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
            row.remove(row.size() - 1);
        }
        return row;
    }

    private String place() {
        return file + ", line " + line;
    }
}
