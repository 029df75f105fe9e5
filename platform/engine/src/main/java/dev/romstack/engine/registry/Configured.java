package dev.romstack.engine.registry;

import dev.romstack.api.Plugin;
import dev.romstack.engine.options.Options;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A service with its options bound.
 *
 * @param place of the table that gave them. It is no part of equality, so that a step is reused wherever it is asked for
 */
public record Configured(Installed plugin, Record options, String place) {
    @Override
    public boolean equals(Object other) {
        return other instanceof Configured that && plugin.equals(that.plugin) && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(plugin, options);
    }

    /** The options, typed for the service that this holds. */
    public <O extends Record> O optionsFor(Plugin<O> service) {
        return service.optionsType().cast(options);
    }

    /** The table that would configure this service in a study, defaults included. */
    public Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("use", plugin.id());
        table.putAll(Options.values(options));
        return table;
    }
}
