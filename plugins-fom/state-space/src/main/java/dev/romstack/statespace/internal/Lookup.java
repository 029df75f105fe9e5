package dev.romstack.statespace.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import no.uib.cipr.matrix.Matrix;

/**
 * Finds a model's variables whatever their letter case. Files are often whole workspaces, in which {@code d} may be a
 * diameter and {@code e} a vector of ones, so every choice that could be wrong comes with a warning.
 */
final class Lookup {
    private final Dataset dataset;
    private final Scope scope;
    private final Messages messages;
    private final Map<String, String> sources = new LinkedHashMap<>();

    Lookup(Dataset dataset, Scope scope, Messages messages) {
        this.dataset = dataset;
        this.scope = scope;
        this.messages = messages;
    }

    /** Whether the file writes one of these required variables in lower case only. */
    boolean isLowerCase(List<String> required) {
        return !scope.members().containsAll(required);
    }

    Matrix required(String name) {
        return read(name, spelling(name).orElseThrow());
    }

    /**
     * Reads a variable that may be absent or empty.
     *
     * @param trusted whether another letter case is in keeping with the rest of the file
     * @param plausible what the value must be like to be taken in an untrusted letter case
     */
    Optional<Matrix> optional(String name, boolean trusted, Predicate<Matrix> plausible) {
        return spelling(name)
                .flatMap(member -> member.equals(name) || trusted
                        ? Optional.of(read(name, member))
                        : doubtful(name, member, plausible))
                .filter(matrix -> !Shapes.isEmpty(matrix));
    }

    private Optional<Matrix> doubtful(String name, String member, Predicate<Matrix> plausible) {
        String variable = scope.qualified(member);
        Matrix matrix;
        try {
            matrix = dataset.matrix(variable);
        } catch (InputException e) {
            messages.warn(variable + " was not read as " + name + ", because it is no readable real matrix. If it is "
                    + name + ", rename it to see why.");
            return Optional.empty();
        }
        if (Shapes.isEmpty(matrix) || Shapes.isScalarZero(matrix)) {
            return Optional.empty();
        }
        String described = variable + " (" + Shapes.size(matrix) + ")";
        if (!plausible.test(matrix)) {
            messages.warn(described + " was not read as " + name
                    + ": by its letter case and size it may be something else. If it is " + name + ", rename it.");
            return Optional.empty();
        }
        messages.warn(described + " was read as " + name + ". Rename it to " + name
                + " to confirm that, or remove it if it is something else.");
        sources.put(name, variable);
        return Optional.of(matrix);
    }

    private Optional<String> spelling(String name) {
        List<String> spellings = scope.spellings(name);
        if (spellings.size() <= 1) {
            return spellings.stream().findFirst();
        }
        String all = Messages.list(spellings.stream().map(scope::qualified).toList());
        if (!spellings.contains(name)) {
            throw messages.refuse(
                    "several variables could be " + name + ": " + all + ". Rename the right one to " + name + ".");
        }
        if (isLowerCase(scope.required())) {
            messages.warn("of " + all + ", the variable " + scope.qualified(name)
                    + " was read, although other matrices are named in lower case. Remove it if it is the wrong one.");
        }
        return Optional.of(name);
    }

    private Matrix read(String name, String member) {
        sources.put(name, scope.qualified(member));
        return dataset.matrix(scope.qualified(member));
    }

    /** How the file spells a variable that was read. */
    String spelled(String name) {
        return sources.getOrDefault(name, name);
    }

    /** For a message about A, B, ...: which of them have another name in the file. Empty if none has. */
    String renamings() {
        List<String> renamed = sources.entrySet().stream()
                .filter(source -> !source.getKey().equals(source.getValue()))
                .map(source -> source.getKey() + " is " + source.getValue())
                .toList();
        return renamed.isEmpty() ? "" : " (In this file, " + Messages.list(renamed) + ".)";
    }
}
