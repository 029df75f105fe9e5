package dev.romstack.engine.options;

import dev.romstack.api.InputException;
import java.nio.file.Path;

/**
 * A value as the user gave it.
 *
 * @param value a string, number or boolean, or a list of them
 * @param place where it was given, for messages: "study.toml, line 4" or "--order"
 * @param base the folder against which it resolves if it is a relative path
 */
public record Setting(Object value, String place, Path base) {
    /** A setting that came from no file; paths in it resolve against the working folder. */
    public static Setting given(Object value, String place) {
        return new Setting(value, place, Path.of(""));
    }

    /** The exception that reports a problem with this value. */
    public InputException problem(String message) {
        return new InputException(place + ": " + message);
    }

    Setting withValue(Object other) {
        return new Setting(other, place, base);
    }
}
