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
    DenseLyapunovFactory factory;

    static List<DenseLyapunovFactory> factories() {
        return List.of(
                new DenseLyapunovFactory.Automatic(),
                new DenseLyapunovFactory.Sign(),
                new DenseLyapunovFactory.SchurBased());
    }

    @Override
    protected DenseLyapunovFactory plugin() {
        return factory;
    }
}
