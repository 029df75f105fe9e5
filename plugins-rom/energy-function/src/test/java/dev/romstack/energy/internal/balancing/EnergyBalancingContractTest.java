package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Model;
import dev.romstack.api.io.Dataset;
import dev.romstack.testkit.ReducerContract;
import java.nio.file.Path;
import java.util.Map;

class EnergyBalancingContractTest extends ReducerContract<Model, BalancingOptions> {
    @Override
    protected EnergyBalancing plugin() {
        return new EnergyBalancing();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("degree", 4);
    }

    @Override
    protected Model model() {
        return Systems.random(6, 1);
    }

    @Override
    protected Model load(Dataset stored) {
        return StoredCurvedModel.read(stored, Path.of("rom.npz"));
    }
}
