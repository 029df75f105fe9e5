package dev.romstack.engine.run;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.Release;
import dev.romstack.engine.text.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The entry of a stored model that gives its format version and says how it was made. */
public final class Manifest {
    public static final String NAME = "manifest.json";

    /** Raise this, and migrate older files, whenever an existing entry of a stored model changes its meaning. */
    private static final int FORMAT = 1;

    private Manifest() {}

    /** The entry that holds the versions and the given facts. */
    public static Variable of(Map<String, Object> facts) {
        Map<String, Object> manifest = new LinkedHashMap<>();
        manifest.put("format", FORMAT);
        manifest.put("romstack", Release.VERSION);
        manifest.putAll(facts);
        return new Variable.OfText(NAME, Json.write(manifest));
    }

    /** The manifest, if the dataset has one of ours. Another program's file of that name is none of our business. */
    public static Optional<JsonObject> read(Dataset dataset, Path path) {
        try {
            return dataset.text(NAME)
                    .filter(text -> text.contains("\"romstack\""))
                    .map(text -> JsonParser.parseString(text).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw damaged(path);
        }
    }

    /** Refuses a file from a later release, whose arrays might be misread. */
    static void requireReadable(Dataset dataset, Path path) {
        read(dataset, path).ifPresent(manifest -> {
            JsonElement format = manifest.get("format");
            if (format == null
                    || !format.isJsonPrimitive()
                    || !format.getAsString().matches("[1-9]\\d{0,8}")) {
                throw damaged(path);
            }
            if (format.getAsInt() > FORMAT) {
                throw new InputException(path + " is stored in format " + format.getAsInt() + ", but romstack "
                        + Release.VERSION + " reads formats up to " + FORMAT + ". Upgrade romstack to open it.");
            }
        });
    }

    private static InputException damaged(Path path) {
        return new InputException(path + ": its " + NAME + " is damaged. Restore the file, or reduce the model again.");
    }
}
