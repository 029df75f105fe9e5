package dev.romstack.responsefiles.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.formats.internal.Hdf5Format;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.MatrixMarketFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.formats.internal.TableFormat;
import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseContractTest extends ModelContract<ResponseOptions> {
    private String table = "";

    static TestContext withFormats() {
        return new TestContext(
                new TableFormat(), new Hdf5Format(), new MatFormat(), new MatrixMarketFormat(), new NpzFormat());
    }

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        table = Files.writeString(folder.resolve("h.csv"), "t,y\n0,1\n1,0.5\n2,0.25\n")
                .toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            table t y                     | true
            table t a b c first rest      | true
            t h D                         | true
            T Y x                         | true
            dt h                          | true
            primal adjoint t M K          | true
            primal_1 adjoint_1 dt E A b   | true
            primal t A                    | true
            freq H                        | true
            M K F w H                     | false
            table A B C                   | false
            A B C t y                     | false
            A B t y                       | false
            sys.a sys.b t y               | false
            M K t h                       | false
            A B primal t                  | false
            A B C primal adjoint t        | false
            M K F primal adjoint t        | false
            t x y u                       | false
            h                             | false
            """)
    void leavesModelsAndSnapshotsToTheirReaders(String names, boolean claimed) {
        assertEquals(claimed, plugin().affinity(List.of(names.split(" "))) > 0);
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("file", table);
    }

    @Override
    protected ModelFactory<ResponseOptions> plugin() {
        return new ResponseFiles();
    }

    @Override
    protected double[] behaviour(Model model) {
        return ((ImpulseResponses.Measured) model).values().getData();
    }

    @Override
    protected boolean isStorable() {
        return false;
    }

    @Override
    protected TestContext context() {
        return withFormats();
    }
}
