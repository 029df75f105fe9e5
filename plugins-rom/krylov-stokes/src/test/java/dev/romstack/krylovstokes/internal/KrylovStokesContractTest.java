package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Model;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.testkit.ReducerContract;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;

class KrylovStokesContractTest extends ReducerContract<SaddlePointSystem, KrylovOptions> {
    @Override
    protected KrylovStokes plugin() {
        return new KrylovStokes();
    }

    @Override
    protected TestContext context() {
        return KrylovStokesTest.context();
    }

    @Override
    protected Model model() {
        return Network.of((t, pipe) -> Math.sin(t * pipe / 200), Math::sin, 1);
    }

    @Override
    protected Model load(Dataset stored) {
        return StoredFlow.read(stored, Path.of("rom.npz"));
    }
}
