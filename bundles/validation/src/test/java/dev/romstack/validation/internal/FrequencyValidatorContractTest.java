package dev.romstack.validation.internal;

import dev.romstack.testkit.PluginContract;
import java.util.Map;

class FrequencyValidatorContractTest extends PluginContract<FrequencyOptions> {
    @Override
    protected FrequencyValidator plugin() {
        return new FrequencyValidator();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("plot_from", 0.1, "plot_to", 10);
    }
}
