package dev.romstack.statespace.internal;

import dev.romstack.statespace.internal.StateSpaceOptions.Form;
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
 * @param form the one that the user asked for
 */
record Scope(String struct, List<String> members, List<String> outside, Optional<Form> form) {
    private static final List<String> FIRST_ORDER = List.of("A", "B", "C");
    private static final List<String> STRUCTURAL = List.of("M", "K");

    /** Takes the struct asked for, else the top level if it holds a model, else the one struct that does. */
    static Scope choose(List<String> names, Optional<String> wanted, Optional<Form> form, Messages messages) {
        List<Scope> scopes = split(names, form);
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
                        "several structs hold a model: " + Messages.list(structs) + ". Choose one, as in " + option);
            }
            messages.warn("the model was read from the top level, but there is also one in " + Messages.list(structs)
                    + ". To read a struct instead, use " + option);
        }
        return first;
    }

    /** The top level first, then the structs in the file's order. */
    private static List<Scope> split(List<String> names, Optional<Form> form) {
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
                        entry.getKey(), entry.getValue(), entry.getKey().isEmpty() ? List.of() : top, form))
                .toList();
    }

    /** Whether the model is given by M and K. A, B and C win, unless their letter case speaks against them. */
    boolean secondOrder() {
        if (form.isPresent()) {
            return form.get() == Form.SECOND_ORDER;
        }
        if (!members.contains("A") && members.containsAll(STRUCTURAL)) {
            return true;
        }
        return spellings("A").isEmpty()
                ? members.contains("K") || has(STRUCTURAL)
                : !has(FIRST_ORDER) && has(STRUCTURAL);
    }

    /** Whether a first-order model is read although a second-order one is there too, and nobody has chosen. */
    boolean hidesSecondOrder() {
        return form.isEmpty() && !secondOrder() && members.containsAll(STRUCTURAL);
    }

    /** The variables without which there is no model. The input of a second-order one may be the load F. */
    List<String> required() {
        boolean load = !members.contains("B")
                && (members.contains("F") || (spellings("B").isEmpty() && has(List.of("F"))));
        return secondOrder() ? List.of("M", "K", load ? "F" : "B") : FIRST_ORDER;
    }

    private boolean has(List<String> names) {
        return names.stream().noneMatch(name -> spellings(name).isEmpty());
    }

    private List<String> missing() {
        return required().stream().filter(name -> spellings(name).isEmpty()).toList();
    }

    private Scope requireComplete(List<String> names, Messages messages) {
        List<String> missing = missing();
        if (missing.isEmpty()) {
            return this;
        }
        boolean matlab = messages.file().toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        String objects = matlab && missing.equals(FIRST_ORDER)
                ? " A MATLAB ss object cannot be read; save the matrices from [A, B, C, D, E, Ts] = dssdata(sys)."
                : "";
        throw messages.refuse((missing.size() == 1 ? "the variable " : "the variables ")
                + Messages.list(missing.stream().map(this::qualified).toList())
                + (missing.size() == 1 ? " is" : " are") + " missing. " + found(names)
                + " A model needs A, B and C, or M, K, B and an output, at the top level or in one struct." + objects
                + (missing.equals(FIRST_ORDER) ? " If it holds snapshots, use romstack pod." : ""));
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
