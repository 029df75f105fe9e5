package dev.romstack.engine.options;

import dev.romstack.api.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A value as the user gave it.
 *
 * @param value a string, number or boolean, or a list of them
 * @param place where it was given, for messages: "study.toml, line 4" or "--order"
 * @param base the folder against which it resolves if it is a relative path
 */
public record Setting(Object value, String place, Path base) {
    /** A setting that came from no file; paths in it resolve against the working folder. */
    public static Setting given(Object value, String place) {
        return new Setting(value, place, Path.of(""));
    }

    /** Whether it stands in a study file, rather than among the arguments of a command or a call. */
    public boolean isFromFile() {
        return place.matches("(?s).*, line \\d+");
    }

    /** The exception that reports a problem with this value. */
    public InputException problem(String message) {
        return new InputException(place + ": " + message);
    }

    /** Whether it is a list, or text in brackets. */
    public boolean isList() {
        return value instanceof List<?>
                || (value instanceof String text
                        && text.strip().startsWith("[")
                        && text.strip().endsWith("]"));
    }

    /** The items of a list; any other value is its own single item. */
    public List<Setting> elements() {
        if (!isList()) {
            return List.of(this);
        }
        List<?> items =
                value instanceof List<?> list ? list : split(value.toString().strip());
        return items.stream().map(item -> new Setting(item, place, base)).toList();
    }

    /** A comma between parentheses, as in min(t, 1), or in an item in quotes belongs to its item. */
    private static List<String> split(String bracketed) {
        List<String> items = new ArrayList<>();
        int last = bracketed.length() - 1;
        int start = 1;
        int depth = 0;
        int quoteEnd = 0;
        for (int i = 1; i < last; i++) {
            char next = bracketed.charAt(i);
            if (isQuote(next) && bracketed.substring(start, i).isBlank()) {
                quoteEnd = bracketed.indexOf(next, i + 1);
            }
            if (i <= quoteEnd) {
                continue;
            }
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ',' && depth <= 0) {
                items.add(unquoted(bracketed.substring(start, i).strip()));
                start = i + 1;
            }
        }
        items.add(unquoted(bracketed.substring(start, last).strip()));
        return items.equals(List.of("")) ? List.of() : items;
    }

    private static String unquoted(String item) {
        int last = item.length() - 1;
        return last > 0 && isQuote(item.charAt(0)) && item.charAt(last) == item.charAt(0)
                ? item.substring(1, last)
                : item;
    }

    private static boolean isQuote(char character) {
        return character == '"' || character == '\'';
    }
}
