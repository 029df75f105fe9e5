package dev.romstack.convectiondiffusion.internal;

import dev.romstack.testkit.ModelContract;
import java.util.Map;

class ConvectionDiffusionContractTest extends ModelContract<ConvectionDiffusionOptions> {
    @Override
    protected ConvectionDiffusion plugin() {
        return new ConvectionDiffusion();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("nodes", 9);
    }
}
