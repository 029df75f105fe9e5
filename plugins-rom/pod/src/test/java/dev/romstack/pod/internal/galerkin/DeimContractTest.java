package dev.romstack.pod.internal.galerkin;

import static dev.romstack.testsupport.Messages.assertFails;

import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.io.Dataset;
import dev.romstack.testkit.ReducerContract;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;

class DeimContractTest extends ReducerContract<Model, GalerkinOptions> {
    @Override
    protected PodGalerkin plugin() {
        return new PodGalerkin();
    }

    @Override
    protected Model model() {
        return new Reaction(6, true);
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("input", "2 * sin(9 * t)", "end", 1, "samples", 101);
    }

    @Override
    protected TestContext context() {
        return Runs.context();
    }

    @Override
    protected Model load(Dataset stored) {
        Path file = Path.of("rom.npz");
        assertFails(
                InputException.class,
                () -> StoredDeimModel.read(stored, file, Runs.context(new Reaction(7, true))),
                "has changed");
        return StoredDeimModel.read(stored, file, Runs.context(model()));
    }
}
