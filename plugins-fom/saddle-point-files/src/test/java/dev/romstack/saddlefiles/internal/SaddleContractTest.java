package dev.romstack.saddlefiles.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.io.Dataset;
import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaddleContractTest extends ModelContract<SaddleOptions> {
    private String file = "";

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        file = Flows.pipes(folder, "g = 0.5 1; u0 = 1 2 3 4").toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            M A B f                 | true
            m a b u0                | true
            s.M s.A s.B s.f         | true
            M/shape M/row A B       | true
            M A B Mp k c            | true
            M B Mp f                | true
            M A B C                 | false
            M A b c                 | false
            M A B E                 | false
            M A B x0                | false
            m A B                   | false
            M K B Cp                | false
            M K A B Mp              | false
            M A B sys.A sys.B sys.C | false
            A B                     | false
            M u0 snapshots          | false
            table m a b rest        | false
            """)
    void leavesOtherModelsToTheirReaders(String names, boolean claimed) {
        assertEquals(claimed, plugin().affinity(List.of(names.split(" "))) > 0);
    }

    @Override
    protected ModelFactory<SaddleOptions> plugin() {
        return new SaddlePointFiles();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("file", file, "amplitudes", "[sin(3 * t)]", "steps", 5);
    }

    @Override
    protected TestContext context() {
        return Flows.context();
    }

    @Override
    protected Model load(Dataset stored) {
        return FlowReader.read(stored, Flows.options(Path.of("stored")), context());
    }
}
