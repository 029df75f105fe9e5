package dev.romstack.engine.describe;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.romstack.api.Model;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.Manifest;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.PluginModel;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a model file holds.
 *
 * @param model the id of the plugin that reads it
 * @param order the number of states, if it is known
 * @param reducers the ids of those that can reduce it
 * @param history how it was made, if romstack made it
 */
public record FileDescription(
        String file,
        String format,
        List<String> variables,
        String model,
        @Nullable Integer order,
        String summary,
        List<String> reducers,
        Map<String, String> history) {

    /** Loads the study's model, which must come from a file, and so finds any fault in it. */
    public static FileDescription of(Study study, Lease lease, RunListener listener) {
        RunContext context = new RunContext(lease, study, listener, StepCache.NONE);
        PluginModel source = PluginModel.resolve(study.model(), context);
        Path file = source.file().orElseThrow();
        Model model = source.create(context);
        context.warnOfUnusedSettings();
        OptionalInt order = Abilities.order(model);
        try (Dataset dataset = context.open(file)) {
            return new FileDescription(
                    file.toString(),
                    context.formats().forReading(file).id(),
                    dataset.names(),
                    source.factory().plugin().id(),
                    order.isPresent() ? order.getAsInt() : null,
                    ModelSource.summary(model),
                    Abilities.reducers(model, context),
                    Manifest.read(dataset, file).map(FileDescription::history).orElse(Map.of()));
        }
    }

    private static Map<String, String> history(JsonObject manifest) {
        Map<String, String> history = new LinkedHashMap<>();
        put(history, "source", manifest.get("model"));
        for (String key : List.of("method", "full_order", "error_bound")) {
            put(history, key, manifest.get(key));
        }
        if (manifest.get("errors") instanceof JsonObject errors) {
            errors.asMap().forEach((key, value) -> put(history, "errors." + key, value));
        }
        return history;
    }

    private static void put(Map<String, String> history, String key, JsonElement value) {
        if (value != null && value.isJsonPrimitive()) {
            history.put(key, value.getAsString());
        }
    }
}
