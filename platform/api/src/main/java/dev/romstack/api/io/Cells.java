package dev.romstack.api.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The syntax of a table's lines and cells. Every cell passes through here, so the common cases avoid patterns. */
final class Cells {
    static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final int LONGEST_SHOWN = 80;

    private Cells() {}

    /** Replaces typographic digits, spaces and signs by plain ones. */
    static String plain(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) > 0x7F) {
                return Normalizer.normalize(line, Normalizer.Form.NFKC).replace('−', '-');
            }
        }
        return line;
    }

    /** The cells without quotes and padding, and without empty ones at either end; of a long line, only so many. */
    static List<String> split(String text, char separator, int most) {
        List<String> row = new ArrayList<>();
        int start = 0;
        boolean quoted = false;
        boolean hasQuotes = false;
        for (int i = 0; i <= text.length() && row.size() < most; i++) {
            char next = i < text.length() ? text.charAt(i) : separator;
            if (next == '"') {
                quoted = !quoted;
                hasQuotes = true;
            } else if ((next == separator || (next == '\t' && separator == ' ')) && (!quoted || i == text.length())) {
                String raw = text.substring(start, i);
                String content = (hasQuotes ? raw.replace("\"", "") : raw).strip();
                if (!content.isEmpty() || (separator != ' ' && !row.isEmpty())) {
                    row.add(content);
                }
                start = i + 1;
                hasQuotes = false;
            }
        }
        while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
            row.remove(row.size() - 1);
        }
        return row;
    }

    static boolean isNumber(String cell) {
        return isDecimal(cell) || NOT_FINITE.matcher(cell).matches();
    }

    /** Whether this is a sign, digits with a point or comma, and an exponent after e or d, all but a digit optional. */
    static boolean isDecimal(String cell) {
        int start = afterSign(cell, 0);
        int end = afterDigits(cell, start);
        if (end < cell.length() && (cell.charAt(end) == '.' || cell.charAt(end) == ',')) {
            start++;
            end = afterDigits(cell, end + 1);
        }
        if (end == start || end == cell.length()) {
            return end > start;
        }
        int exponent = afterSign(cell, end + 1);
        return "eEdD".indexOf(cell.charAt(end)) >= 0
                && exponent < cell.length()
                && afterDigits(cell, exponent) == cell.length();
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String cell, int start) {
        int at = start;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** A user's text in quotes, cut if it would swamp a message. */
    static String quoted(String text) {
        String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "'" + start.replaceAll("\\p{Cntrl}", " ") + "'";
    }
}
