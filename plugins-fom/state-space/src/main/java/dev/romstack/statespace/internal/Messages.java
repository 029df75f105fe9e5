package dev.romstack.statespace.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/** Puts the file's name in front of refusals and warnings. */
record Messages(Path file, Context context) {
    private static final int LISTED_NAMES = 30;
    private static final int NAME_LENGTH = 80;

    InputException refuse(String text) {
        return new InputException(file + ": " + printable(text));
    }

    void warn(String text) {
        context.warn(file + ": " + printable(text));
    }

    /** Names from the file, however many and long, in a few lines. */
    static String list(Collection<String> names) {
        String first = names.stream()
                .limit(LISTED_NAMES)
                .map(name -> name.length() > NAME_LENGTH ? name.substring(0, NAME_LENGTH) + "..." : name)
                .collect(Collectors.joining(", "));
        return names.size() > LISTED_NAMES ? first + " and " + (names.size() - LISTED_NAMES) + " more" : first;
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
