package dev.romstack.formats.internal;

import dev.romstack.api.io.Format;
import dev.romstack.testkit.FormatContract;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("formats")
class FormatContractTest extends FormatContract {
    @Parameter
    Format format;

    static List<Format> formats() {
        return List.of(new MatFormat(), new NpzFormat(), new MatrixMarketFormat());
    }

    @Override
    protected Format plugin() {
        return format;
    }
}
