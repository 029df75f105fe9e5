package dev.romstack.formats.internal;

import java.util.List;
import java.util.Locale;

/**
 * The first line of a Matrix Market file.
 *
 * @param coordinate whether entries come with their indices, rather than as a full array
 * @param pattern whether entries have no value and stand for 1
 * @param mirror the factor from an entry to its image across the diagonal; 0 if all entries are stored
 */
record MatrixMarketBanner(boolean coordinate, boolean pattern, int mirror) {
    private static final String REMEDY =
            " Begin the file with a line like: %%MatrixMarket matrix coordinate real general";

    static MatrixMarketBanner parse(Place file, String line) {
        if (line.isEmpty()) {
            throw FileKind.EMPTY.refusal(file, "");
        }
        if (line.startsWith("version https://git-lfs")) {
            throw FileKind.GIT_LFS_POINTER.refusal(file, "");
        }
        String[] words =
                line.toLowerCase(Locale.ROOT).replaceFirst("^%++ *+", "").split(" +", -1);
        if (words.length < 5 || !words[0].equals("matrixmarket") || !words[1].equals("matrix")) {
            throw file.refuse("its first line, '" + Place.shown(line) + "', is no Matrix Market banner." + REMEDY);
        }
        if (words[3].equals("complex")) {
            throw file.complex();
        }
        boolean coordinate = choose(file, words[2], "coordinate", "array") == 0;
        boolean pattern = choose(file, words[3], "pattern", "real", "double", "integer", "unsigned-integer") == 0;
        int mirror =
                switch (choose(file, words[4], "general", "skew-symmetric", "symmetric", "hermitian")) {
                    case 0 -> 0;
                    case 1 -> -1;
                    default -> 1;
                };
        if (pattern && !coordinate) {
            throw file.refuse("its banner says 'array pattern', but an array needs values." + REMEDY);
        }
        return new MatrixMarketBanner(coordinate, pattern, mirror);
    }

    private static int choose(Place file, String word, String... choices) {
        int index = List.of(choices).indexOf(word);
        if (index < 0) {
            throw file.refuse("its banner says '" + Place.shown(word) + "' where one of " + String.join(", ", choices)
                    + " must stand." + REMEDY);
        }
        return index;
    }

    /** The words on the line of one entry, for a message. */
    String entryLayout() {
        return !coordinate ? "one value" : pattern ? "a row and a column" : "a row, a column and a value";
    }
}
