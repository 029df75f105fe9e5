package dev.romstack.statespace.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The variables among which a model is looked for: those at the top level of a file, or the fields of one struct.
 *
 * @param struct its name; empty for the top level
 * @param members the names within it
 * @param outside for a struct, the names at the top level
 */
record Scope(String struct, List<String> members, List<String> outside) {
    static final List<String> REQUIRED = List.of("A", "B", "C");

    /** Takes the struct asked for, else the top level if it has A, B and C, else the one struct that has. */
    static Scope choose(List<String> names, Optional<String> wanted, Messages messages) {
        List<Scope> scopes = split(names);
        List<Scope> complete =
                scopes.stream().filter(scope -> scope.missing().isEmpty()).toList();
        List<String> structs = complete.stream()
                .map(Scope::struct)
                .filter(struct -> !struct.isEmpty())
                .toList();
        if (wanted.isPresent()) {
            Scope scope = scopes.stream()
                    .filter(candidate -> candidate.struct.equals(wanted.get()))
                    .findFirst()
                    .orElseThrow(() -> messages.refuse("there is no struct " + wanted.get() + ". " + found(names)
                            + " Correct model.struct, or leave it out."));
            return scope.requireComplete(names, messages);
        }
        if (complete.isEmpty()) {
            return Collections.min(
                            scopes,
                            Comparator.comparingInt(scope -> scope.missing().size()))
                    .requireComplete(names, messages);
        }
        Scope first = complete.get(0);
        if (complete.size() > 1) {
            String option = "--set model.struct=" + Messages.list(structs.subList(0, 1));
            if (!first.struct.isEmpty()) {
                throw messages.refuse(
                        "several structs hold A, B and C: " + Messages.list(structs) + ". Choose one, as in " + option);
            }
            messages.warn("A, B and C were read from the top level, but are also in " + Messages.list(structs)
                    + ". To read a struct instead, use " + option);
        }
        return first;
    }

    /** The top level first, then the structs in the file's order. */
    private static List<Scope> split(List<String> names) {
        List<String> top = new ArrayList<>();
        Map<String, List<String>> members = new LinkedHashMap<>();
        members.put("", top);
        for (String name : names) {
            int dot = name.lastIndexOf('.');
            if (dot <= 0) {
                top.add(name);
            } else {
                members.computeIfAbsent(name.substring(0, dot), struct -> new ArrayList<>())
                        .add(name.substring(dot + 1));
            }
        }
        return members.entrySet().stream()
                .map(entry -> new Scope(
                        entry.getKey(), entry.getValue(), entry.getKey().isEmpty() ? List.of() : top))
                .toList();
    }

    private List<String> missing() {
        return REQUIRED.stream().filter(name -> spellings(name).isEmpty()).toList();
    }

    private Scope requireComplete(List<String> names, Messages messages) {
        List<String> missing = missing();
        if (missing.isEmpty()) {
            return this;
        }
        boolean matlab = messages.file().toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        String objects = matlab && missing.equals(REQUIRED)
                ? " A MATLAB ss object cannot be read; save the matrices from [A, B, C, D, E, Ts] = dssdata(sys)."
                : "";
        throw messages.refuse((missing.size() == 1 ? "the variable " : "the variables ")
                + Messages.list(missing.stream().map(this::qualified).toList())
                + (missing.size() == 1 ? " is" : " are") + " missing. " + found(names)
                + " A model needs A, B and C, at the top level or in one struct." + objects);
    }

    private static String found(List<String> names) {
        return names.isEmpty() ? "No variables were found." : "Found: " + Messages.list(names) + ".";
    }

    /** The members that have this name in any letter case. */
    List<String> spellings(String name) {
        return members.stream().filter(name::equalsIgnoreCase).toList();
    }

    /** A member's name in the file. */
    String qualified(String member) {
        return struct.isEmpty() ? member : struct + "." + member;
    }
}
