package dev.romstack.engine.describe;

import com.google.gson.annotations.SerializedName;
import dev.romstack.api.Analysis;
import dev.romstack.api.Reducer;
import dev.romstack.api.SolverFactory;
import dev.romstack.api.io.Format;
import dev.romstack.engine.options.OptionSpec;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Installed;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What users can know about a service without running it.
 *
 * @param facts what is particular to its kind, such as the structure that a reducer needs
 */
public record PluginDescription(
        String kind,
        String id,
        String version,
        String summary,
        Map<String, String> facts,
        List<OptionDescription> options) {
    /** One option, under the key that {@code --set} takes. */
    public record OptionDescription(
            String key,
            String type,
            @SerializedName("default") @Nullable String byDefault,
            boolean required,
            String help) {}

    public static PluginDescription of(Installed plugin) {
        return plugin.call(() -> new PluginDescription(
                plugin.kind().label(),
                plugin.id(),
                plugin.origin().version(),
                Objects.requireNonNull(plugin.service().summary(), "its summary is null"),
                facts(plugin),
                Options.specs(plugin.service().optionsType()).stream()
                        .map(spec -> option(table(plugin), spec))
                        .toList()));
    }

    /** As {@link Installed#title}. */
    public String title() {
        return kind + " " + id + " " + version;
    }

    private static Map<String, String> facts(Installed plugin) {
        return switch (plugin.kind()) {
            case REDUCER ->
                Map.of("needs", ((Reducer<?, ?>) plugin.service()).structure().getSimpleName());
            case ANALYSIS ->
                Map.of("needs", ((Analysis<?, ?>) plugin.service()).structure().getSimpleName());
            case SOLVER -> Map.of("role", ((SolverFactory<?, ?>) plugin.service()).role());
            case FORMAT -> Map.of("extensions", String.join(", ", ((Format) plugin.service()).extensions()));
            case MODEL, CONTROLLER, CLOSURE, VALIDATOR, REPORTER -> Map.of();
        };
    }

    private static String table(Installed plugin) {
        return switch (plugin.kind()) {
            case MODEL -> "model.";
            case REDUCER -> "reduce.";
            case ANALYSIS -> "analysis.";
            case CONTROLLER -> "feedback.";
            case CLOSURE -> "reduce.closure.";
            case SOLVER -> "solvers." + ((SolverFactory<?, ?>) plugin.service()).role() + ".";
            case VALIDATOR -> "validate.";
            case FORMAT, REPORTER -> "";
        };
    }

    private static OptionDescription option(String table, OptionSpec spec) {
        return new OptionDescription(
                table + spec.key(), spec.typeName(), spec.defaultText().orElse(null), spec.isRequired(), spec.help());
    }
}
