package dev.romstack.engine.registry;

import dev.romstack.api.Plugin;
import dev.romstack.engine.options.Options;
import java.util.LinkedHashMap;
import java.util.Map;

/** A service with its options bound. */
public record Configured(Installed plugin, Record options) {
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
