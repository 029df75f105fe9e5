package dev.romstack.api.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells from the lines above a table that its rows belong to frequencies. */
final class FrequencyHeadings {
    private static final String UNIT = "(?:[kmg]?hz|hertz|rad(?:ians?)?\\s*(?:/|_|per)\\s*s(?:ec(?:ond)?)?|rad_?s)";

    /** Single letters name forces and velocities too, so they count only in the column that would hold the time. */
    private static final Pattern NAME =
            Pattern.compile("(?iu)(?:[fwω]|omega|ang(?:ular)?[ _]?freq\\p{L}*|freq\\p{L}*|fr[ée]qu\\p{L}*)"
                    + "(?:[\\W_].*)?|(?:.*[\\W_]|[fw])?" + UNIT + "[\\])]?");

    private static final Pattern PLAIN_NAME = Pattern.compile("(?iu)fr[ée]q\\p{L}*(?:[\\W_].*)?|[kmg]?hz");
    private static final Pattern REAL = word("re|real");
    private static final Pattern IMAGINARY = word("im|imag|imaginary");
    private static final Pattern MAGNITUDE = word("mag|magnitude|gain|abs|amp|ampl|amplitude|modulus");
    private static final Pattern PHASE = word("phase|phs|arg");
    private static final Pattern DECIBEL = word("db");

    /** The last is the option line of a Touchstone file. */
    private static final Pattern CAPTION = word(
            "frequency[ _-]response|frf|bode|nyquist plot|spectrum|spectral density|[kmg]?hz\\s+[syz]\\s+(?:ri|ma|db)");

    private static final Pattern IN_TIME = word("impulse|step response|time[ _-](?:domain|history|series)");

    /** A first column in seconds is the time, whatever its name and language. */
    private static final Pattern IN_SECONDS =
            Pattern.compile("(?i)(?:[mµμu]?s|sec|seconds?)|.*[\\[(](?:[mµμu]?s|sec|seconds?)[\\])]");

    private static final Pattern NUMBER = Pattern.compile("[-+]?[.,]?\\d.*");

    private String caption = "";
    private boolean inTime;

    /** Takes every title and comment above the first row. */
    void note(String line) {
        inTime |= IN_TIME.matcher(line).find();
        if (caption.isEmpty() && CAPTION.matcher(line).find()) {
            caption = line.strip();
        }
    }

    /** The words that show frequencies, given the cells of each line that may name the columns or their units. */
    Optional<String> evidence(List<List<String>> lines, int width) {
        if (lines.stream()
                .anyMatch(cells -> cells.size() == width
                        && IN_SECONDS.matcher(cells.get(0)).matches())) {
            return Optional.empty();
        }
        return lines.stream()
                .filter(cells -> namesFrequencies(cells, width))
                .map(cells -> String.join(", ", cells))
                .findFirst()
                .or(() -> caption.isEmpty() || inTime ? Optional.empty() : Optional.of(caption));
    }

    /** A line with a number is a setting, such as the rate of sampling. */
    private static boolean namesFrequencies(List<String> cells, int width) {
        if (cells.size() != width || cells.stream().anyMatch(NUMBER.asMatchPredicate())) {
            return false;
        }
        int first = width > 1 && TableReader.INDEX_NAME.matcher(cells.get(0)).matches() ? 1 : 0;
        return NAME.matcher(cells.get(first)).matches()
                || cells.stream().anyMatch(PLAIN_NAME.asMatchPredicate())
                || has(cells, DECIBEL)
                || (has(cells, REAL) && has(cells, IMAGINARY))
                || (has(cells, MAGNITUDE) && has(cells, PHASE));
    }

    private static boolean has(List<String> cells, Pattern word) {
        return cells.stream().anyMatch(word.asPredicate());
    }

    /** A capital may follow at once, as in ReH. */
    private static Pattern word(String choices) {
        return Pattern.compile("(?<!\\p{L})(?i:" + choices + ")(?:\\p{Lu})?(?!\\p{L})");
    }
}
