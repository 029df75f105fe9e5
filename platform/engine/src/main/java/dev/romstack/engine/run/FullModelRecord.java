package dev.romstack.engine.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.text.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a stored model's manifest says of the full model, where the reduced one cannot be evaluated without its code. */
public final class FullModelRecord {
    private static final String NEEDS_CODE = "needs_plugins";
    private static final String TABLE = "full_model";

    private FullModelRecord() {}

    /** The manifest's entries for a reduced model; none if its arrays say everything. */
    public static Map<String, Object> of(Rom rom, Outcome outcome) {
        Map<String, Object> facts = new LinkedHashMap<>();
        Model model = rom.reduction().model();
        if (model.needsFullModel()
                || (rom.isNonlinear() && model.as(PolynomialSystem.class).isEmpty())) {
            facts.put(NEEDS_CODE, true);
            if (rom.from().isEmpty() && !outcome.recipe().isEmpty()) {
                facts.put(TABLE, outcome.recipe());
            }
        }
        return facts;
    }

    /** The entries that a loaded model came with. */
    public static Map<String, Object> of(ModelSource source, RunContext context) {
        if (source instanceof HeldModel held) {
            return held.fullModel();
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        ((PluginModel) source).file().filter(context::needsCode).ifPresent(file -> {
            try (Dataset dataset = context.open(file)) {
                Manifest.read(dataset, file).ifPresent(manifest -> facts.putAll(manifest.asMap()));
            }
        });
        facts.keySet().retainAll(List.of(NEEDS_CODE, TABLE));
        return facts;
    }

    /** Warns if a file with these entries could not be loaded again. */
    public static void warnIfIncomplete(Map<String, Object> entries, Path file, RunContext context) {
        if (entries.containsKey(NEEDS_CODE) && !entries.containsKey(TABLE)) {
            context.warn(
                    "romstack cannot load " + file + " again: the model runs the code of its full model, which "
                            + "is an object in memory or an earlier reduction of the study. To store it for later, reduce a model that is named by its plugin's id or by a file.");
        }
    }

    static boolean needsCode(JsonObject manifest) {
        return manifest.has(NEEDS_CODE);
    }

    /** The [model] table that makes the full model of a stored one. */
    static PluginModel read(Path path, RunContext context) {
        Optional<JsonObject> manifest;
        try (Dataset dataset = context.open(path)) {
            manifest = Manifest.read(dataset, path);
        }
        String need = path + ": this reduced model runs the code of its full model, ";
        if (manifest.isEmpty()) {
            throw new InputException(need + "but the file has no " + Manifest.NAME
                    + " that names it. Use the rom.npz that the reduction wrote.");
        }
        if (!needsCode(manifest.get())) {
            throw new InputException(
                    need + "but the file does not record that model, since the reducer's model did not "
                            + "ask for it. The plugin must override Model.needsFullModel; then reduce the model again.");
        }
        if (manifest.get().get("from") instanceof JsonPrimitive earlier
                && !manifest.get().has(TABLE)) {
            throw new InputException(
                    need + "which was the earlier reduction " + Names.quoted(earlier.getAsString())
                            + " and cannot be made again. Reduce the full model in one step, or reduce that reduction's rom.npz.");
        }
        if (!(manifest.get().get(TABLE) instanceof JsonObject table && table.get("use") instanceof JsonPrimitive use)) {
            throw new InputException(need + "which was an object in memory and cannot be made again. Reduce a model "
                    + "that is named by its plugin's id, or use the reduced model in the program that made it.");
        }
        if (context.lease().find(Kind.MODEL, use.getAsString()).isEmpty()) {
            throw new InputException(need + "whose plugin " + Names.quoted(use.getAsString())
                    + " is not installed. Add it with 'romstack plugin add', or name its folder with --plugins.");
        }
        String place = path + ", " + Manifest.NAME;
        Section section = Section.empty(place);
        for (Map.Entry<String, JsonElement> entry : table.entrySet()) {
            section = section.with(entry.getKey(), Setting.given(value(entry.getValue()), place));
        }
        return PluginModel.resolve(section, context);
    }

    private static Object value(JsonElement element) {
        if (element instanceof JsonArray list) {
            return list.asList().stream().map(FullModelRecord::value).toList();
        }
        if (element instanceof JsonObject table) {
            Map<String, Object> values = new LinkedHashMap<>();
            table.asMap().forEach((key, inner) -> values.put(key, value(inner)));
            return values;
        }
        return element.isJsonPrimitive() ? element.getAsString() : element.toString();
    }
}
