package dev.romstack.validation.internal.time;

import dev.romstack.testkit.PluginContract;
import java.util.Map;

class TimeValidatorContractTest extends PluginContract<TimeOptions> {
    @Override
    protected TimeValidator plugin() {
        return new TimeValidator();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("input", "sin(t)", "end", 10);
    }
}
