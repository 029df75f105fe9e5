package dev.romstack.engine.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Spelling of ids and keys, and help with those that are misspelt. */
public final class Names {
    private static final int LONGEST_SHOWN = 80;
    private static final int SHORTEST_ABBREVIATION = 3;

    private Names() {}

    /** Turns {@code maxIterations} into {@code max_iterations}. */
    public static String snakeCase(String camelCase) {
        return camelCase.replaceAll("([a-z0-9])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT);
    }

    /** Turns {@code SINGULAR_PERTURBATION} into {@code singular-perturbation}. */
    public static String hyphenated(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A user's text in quotes, cut if it would swamp a message. */
    public static String quoted(Object value) {
        String text = value.toString().replaceAll("\\p{Cntrl}", " ");
        return "'" + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text) + "'";
    }

    /** The end of a message about an unknown name: the nearest known one, then all of them. */
    public static String alternatives(String unknown, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none to choose from.";
        }
        String hint = nearest(unknown, known)
                .map(name -> "Did you mean '" + name + "'? ")
                .orElse("");
        return hint + "Choose from: " + String.join(", ", known) + ".";
    }

    private static Optional<String> nearest(String unknown, Collection<String> known) {
        if (unknown.isEmpty() || unknown.length() > LONGEST_SHOWN) {
            return Optional.empty();
        }
        String wanted = bare(unknown);
        return known.stream()
                .filter(name -> resembles(wanted, bare(name)))
                .min(Comparator.comparingInt(name -> distance(wanted, bare(name))));
    }

    /** The dashes of a flag would make any two short flags look alike. */
    private static String bare(String name) {
        return hyphenated(name).replaceFirst("^-+", "");
    }

    /** An abbreviation, initials, or at most one slip in three letters. */
    private static boolean resembles(String wanted, String name) {
        String initials = name.replaceAll("([^-])[^-]*-?", "$1");
        return abbreviates(wanted, name)
                || abbreviates(name, wanted)
                || (initials.length() > 1 && wanted.equals(initials))
                || 3 * distance(wanted, name) <= Math.max(wanted.length(), name.length());
    }

    private static boolean abbreviates(String part, String whole) {
        return part.length() >= SHORTEST_ABBREVIATION && ("-" + whole).contains("-" + part);
    }

    /** The number of letters to insert, delete or replace, or of neighbours to swap. */
    private static int distance(String from, String to) {
        int[][] costs = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    costs[i][j] = i + j;
                    continue;
                }
                int replace = costs[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                costs[i][j] = Math.min(replace, 1 + Math.min(costs[i - 1][j], costs[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    costs[i][j] = Math.min(costs[i][j], costs[i - 2][j - 2] + 1);
                }
            }
        }
        return costs[from.length()][to.length()];
    }
}
