package dev.romstack.responsefiles.internal;

import java.util.List;
import java.util.regex.Pattern;

/** What the names of a file's variables say about it. */
record Contents(List<String> names) {
    private static final String PRIMAL = "primal(_\\d+)?";
    private static final String ADJOINT = "adjoint(_\\d+)?";

    /** The format of tables lists {@code table} first, and {@code rest} if there are several columns of data. */
    boolean isTable() {
        return names.indexOf("table") == 0 && (names.contains("rest") || !hasMatrix("[BF]") || !hasMatrix("[ACK]"));
    }

    boolean hasRuns() {
        return has(PRIMAL) || has(ADJOINT);
    }

    /** Leaves a file to the reader of matrices if that may find a model in it, or can say which matrix is missing. */
    boolean suggestResponses() {
        if (isTable()) {
            return true;
        }
        if (has(PRIMAL) && has(ADJOINT)) {
            return !(hasMatrix("A") && hasMatrix("B") && hasMatrix("C"))
                    && !(hasMatrix("M") && hasMatrix("K") && hasMatrix("[BF]"));
        }
        if (hasRuns()) {
            return !hasMatrix("[BCF]");
        }
        return has("d?t") && has("[hy]") && !hasMatrix("[ABCK]") && !has("u|snapshots?");
    }

    private boolean has(String name) {
        return names.stream().anyMatch(Pattern.compile("(?i)" + name).asMatchPredicate());
    }

    /** A model's matrices may lie in a struct. */
    private boolean hasMatrix(String name) {
        return has("(.*[./])?" + name);
    }
}
