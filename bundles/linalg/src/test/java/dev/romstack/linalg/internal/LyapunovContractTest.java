package dev.romstack.linalg.internal;

import dev.romstack.api.NoOptions;
import dev.romstack.testkit.PluginContract;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("factories")
class LyapunovContractTest extends PluginContract<NoOptions> {
    @Parameter
    LyapunovFactory factory;

    static List<LyapunovFactory> factories() {
        return List.of(
                new LyapunovFactory.BySize(),
                new LyapunovFactory.Adi(),
                new LyapunovFactory.Automatic(),
                new LyapunovFactory.Sign(),
                new LyapunovFactory.SchurBased());
    }

    @Override
    protected LyapunovFactory plugin() {
        return factory;
    }
}
