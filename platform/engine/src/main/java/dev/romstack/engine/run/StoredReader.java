package dev.romstack.engine.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.text.Names;
import java.nio.file.Path;
import java.util.List;

/** The plugin that reads a stored reduced model, which comes with the reducer that made it. */
final class StoredReader {
    private StoredReader() {}

    /** Refuses a reduced model that is more than a system of matrices, if its reducer is not installed. */
    static void requireInstalled(Path file, RunContext context) {
        try (Dataset dataset = context.open(file)) {
            JsonObject manifest = Manifest.read(dataset, file).orElseGet(JsonObject::new);
            boolean plainSystem =
                    !FullModelRecord.needsCode(manifest) && dataset.names().containsAll(List.of("A", "B", "C"));
            if (!plainSystem
                    && manifest.get("method") instanceof JsonPrimitive method
                    && context.lease().find(Kind.REDUCER, method.getAsString()).isEmpty()) {
                String version = manifest.get("version") instanceof JsonPrimitive number
                        ? " (version " + number.getAsString() + ")"
                        : "";
                throw new InputException(file + " holds a reduced model that needs the plugin "
                        + Names.quoted(method.getAsString()) + version + ", which is not installed. Add it with "
                        + "'romstack plugin add', or name its folder with --plugins.");
            }
        }
    }
}
