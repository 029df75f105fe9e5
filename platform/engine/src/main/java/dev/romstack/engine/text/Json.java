package dev.romstack.engine.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;

/** The one dialect of JSON that we write: indented, strict, with doubles in full precision. */
public final class Json {
    private static final Gson GSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private Json() {}

    /** Writes maps, lists, arrays, strings, booleans and finite numbers, with a final newline. */
    public static String write(Object tree) {
        return GSON.toJson(tree) + "\n";
    }
}
