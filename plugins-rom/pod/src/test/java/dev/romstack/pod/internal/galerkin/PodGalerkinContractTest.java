package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Model;
import dev.romstack.testkit.ReducerContract;
import dev.romstack.testkit.TestContext;
import java.util.Map;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"galerkin", "lyapunov"})
class PodGalerkinContractTest extends ReducerContract<Model, GalerkinOptions> {
    @Parameter
    String projection;

    @Override
    protected PodGalerkin plugin() {
        return new PodGalerkin();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("projection", projection, "samples", 101);
    }

    @Override
    protected TestContext context() {
        return Runs.context();
    }
}
