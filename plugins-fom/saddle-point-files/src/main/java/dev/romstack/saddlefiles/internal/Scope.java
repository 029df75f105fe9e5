package dev.romstack.saddlefiles.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The variables at the top level of a file, or in one struct or group.
 *
 * @param prefix what the file puts before each member's name, with its separator
 */
record Scope(String prefix, List<String> members) {
    static final List<String> REQUIRED = List.of("M", "A", "B");

    /** An HDF5 group with this member is a sparse matrix. */
    static final String SHAPE = "/shape";

    /** The top level first, then the structs in the file's order. */
    static List<Scope> split(List<String> names) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        members.put("", new ArrayList<>());
        for (String name : names) {
            String group = name.substring(0, Math.max(0, name.lastIndexOf('/')));
            String variable = names.contains(group + SHAPE) ? group : name;
            int start = Math.max(variable.lastIndexOf('.'), variable.lastIndexOf('/')) + 1;
            members.computeIfAbsent(variable.substring(0, start), prefix -> new ArrayList<>())
                    .add(variable.substring(start));
        }
        return members.entrySet().stream()
                .map(entry -> new Scope(
                        entry.getKey(), entry.getValue().stream().distinct().toList()))
                .toList();
    }

    /** Leaves a file alone if the reader of state-space and second-order models may find one, or say what it lacks. */
    static boolean suggestsFlow(List<String> names) {
        List<Scope> scopes = split(names);
        return names.indexOf("table") != 0
                && scopes.stream().anyMatch(Scope::looksLikeFlow)
                && scopes.stream().noneMatch(Scope::looksLikeStateSpace);
    }

    /** Beside an upper-case A, m is more likely a number of inputs. */
    private boolean looksLikeFlow() {
        return hasFlowNames()
                ? missing().size() <= 1
                : missing().isEmpty() && (members.contains("M") || !members.contains("A"));
    }

    /** In a workspace that is plainly a flow's, a lower-case c or k is some constant. */
    private boolean looksLikeStateSpace() {
        if (hasFlowNames()) {
            return members.contains("C") || members.contains("K");
        }
        return missing().size() < REQUIRED.size()
                && Stream.of("C", "K", "E", "x0").anyMatch(this::has);
    }

    private boolean hasFlowNames() {
        return Stream.of("Mp", "prescribed", "Cu").anyMatch(this::has);
    }

    List<String> missing() {
        return REQUIRED.stream().filter(name -> !has(name)).toList();
    }

    private boolean has(String name) {
        return !spellings(name).isEmpty();
    }

    /** The member of exactly this name, or else those that have it in another letter case. */
    List<String> spellings(String name) {
        return members.contains(name)
                ? List.of(name)
                : members.stream().filter(name::equalsIgnoreCase).toList();
    }
}
