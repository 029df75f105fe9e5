package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.testkit.ReducerContract;
import dev.romstack.testkit.TestContext;
import java.util.Map;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"truncate", "singular-perturbation"})
class BalancedTruncationContractTest extends ReducerContract<LinearSystem, TruncationOptions> {
    @Parameter
    String variant;

    @Override
    protected BalancedTruncation plugin() {
        return new BalancedTruncation();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("variant", variant);
    }

    @Override
    protected TestContext context() {
        return new TestContext(new LyapunovFactory.Automatic().create(new NoOptions(), new TestContext()));
    }
}
