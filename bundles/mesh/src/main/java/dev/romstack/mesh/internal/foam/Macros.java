package dev.romstack.mesh.internal.foam;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The entries read so far. As in OpenFOAM, a repeated entry replaces the earlier one, and a repeated dictionary is merged
 * into the earlier one when it closes.
 */
final class Macros {
    /** A dictionary's entries by name, with a dot after each dictionary within it. */
    private record Scope(String name, Map<String, String> entries) {}

    /** The dictionaries that are open, the innermost first. */
    private final Deque<Scope> open = new ArrayDeque<>();

    private boolean merges = true;

    Macros() {
        open("");
    }

    int depth() {
        return open.size() - 1;
    }

    /** False makes a repeated dictionary replace the earlier one. */
    void merge(boolean value) {
        merges = value;
    }

    void open(String name) {
        open.push(new Scope(name, new HashMap<>()));
    }

    void close() {
        if (depth() > 0) {
            Scope closed = open.pop();
            String prefix = closed.name + ".";
            Map<String, String> outer = open.element().entries;
            outer.remove(closed.name);
            if (!merges) {
                outer.keySet().removeIf(name -> name.startsWith(prefix));
            }
            closed.entries.forEach((name, value) -> outer.put(prefix + name, value));
        }
    }

    void put(String name, String value) {
        open.element().entries.put(name.replace('/', '.'), value);
    }

    /** Understands $a, ${a}, and the scoped $a.b, $a/b, $:a.b and $!a/b. */
    Optional<String> value(String token) {
        String name = nameOf(token);
        if (name.startsWith("..")) {
            return Optional.empty();
        }
        if (name.matches("[:!.].*")) {
            return Optional.ofNullable(fromTop().get(name.substring(1)));
        }
        return open.stream()
                .flatMap(scope -> Optional.ofNullable(scope.entries.get(name)).stream())
                .findFirst();
    }

    /** The entries of the dictionary that a macro names; none if it is unknown. */
    Map<String, String> dictionary(String token) {
        String prefix = nameOf(token).replaceFirst("^[:!]", "") + ".";
        Map<String, String> found = new HashMap<>();
        for (Scope scope : open) {
            if (found.isEmpty()) {
                scope.entries.forEach((name, value) -> {
                    if (name.startsWith(prefix)) {
                        found.put(name.substring(prefix.length()), value);
                    }
                });
            }
        }
        return found;
    }

    /** Whether a dictionary holds this entry, which a macro could then bring to the top level. */
    boolean holdsNested(String keyword) {
        return open.element().entries.keySet().stream().anyMatch(name -> name.endsWith("." + keyword));
    }

    private Map<String, String> fromTop() {
        if (depth() == 0) {
            return open.element().entries;
        }
        Map<String, String> all = new HashMap<>();
        String prefix = "";
        for (Scope scope : (Iterable<Scope>) open::descendingIterator) {
            prefix += scope.name.isEmpty() ? "" : scope.name + ".";
            for (Map.Entry<String, String> entry : scope.entries.entrySet()) {
                all.put(prefix + entry.getKey(), entry.getValue());
            }
        }
        return all;
    }

    private static String nameOf(String token) {
        return token.replaceAll("[${}]", "").replace('/', '.');
    }
}
