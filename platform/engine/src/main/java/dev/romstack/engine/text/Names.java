package dev.romstack.engine.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Spelling of ids and keys, and help with those that are misspelt. */
public final class Names {
    private static final int LONGEST_SHOWN = 80;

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
        String wanted = hyphenated(unknown);
        return known.stream()
                .filter(name -> resembles(wanted, hyphenated(name)))
                .min(Comparator.comparingInt(name -> distance(wanted, hyphenated(name))));
    }

    private static boolean resembles(String wanted, String name) {
        String initials = name.replaceAll("([^-])[^-]*-?", "$1");
        return name.contains(wanted)
                || wanted.contains(name)
                || wanted.equals(initials)
                || 2 * distance(wanted, name) <= Math.max(wanted.length(), name.length());
    }

    /** The Levenshtein distance. */
    private static int distance(String from, String to) {
        int[] costs = new int[to.length() + 1];
        for (int j = 0; j < costs.length; j++) {
            costs[j] = j;
        }
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j < costs.length; j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[to.length()];
    }
}
