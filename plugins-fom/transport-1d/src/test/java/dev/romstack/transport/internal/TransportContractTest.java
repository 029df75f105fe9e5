package dev.romstack.transport.internal;

import dev.romstack.testkit.ModelContract;
import java.util.Map;

class TransportContractTest extends ModelContract<TransportOptions> {
    @Override
    protected Transport plugin() {
        return new Transport();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("nodes", 60);
    }
}
