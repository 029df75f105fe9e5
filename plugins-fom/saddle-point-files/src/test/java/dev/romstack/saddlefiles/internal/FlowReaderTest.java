package dev.romstack.saddlefiles.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowReaderTest {
    private final TestContext context = Flows.context();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A =                                        | there is no A
            A = 1 0, 0 1                               | A is 2 x 2
            B = 1 2 3                                  | B is 1 x 3
            B = 1 0 0 0, 0 1 0 0, 0 0 1 0, 0 0 0 1     | shorter
            C = 1 0, 0 1                               | stabilised
            W = 1                                      | must be 2 x 2
            Mp = 1 2, 2 1                              | Mp must be positive definite
            f = 0 NaN 0 0                              | NaN in row 1, column 2
            M = 1 0 0 0, 1 2 0 0, 0 0 1 0, 0 0 0 1     | symmetric
            M = 0 0 0 0, 0 2 0 0, 0 0 1 0, 0 0 0 1     | diagonal in row 1
            M = 1 0 0 0, 0 1 2 0, 0 2 1 0, 0 0 0 1     | zero or negative
            M = 1 0 0 0, 0 1 1 0, 0 1 1 0, 0 0 0 1     | zero or negative
            A = 1 0 0 0, 0 -2 1 0, 0 1 -2 0, 0 0 0 -1  | change its sign
            f = 1 2 3                                  | needs 4 rows
            g = 1 2, 3 4                               | f has 1 and g has 2 columns
            u0 = 1 2 3 4 5 6                           | without the pressure
            f =; values =                              | nothing drives
            prescribed =                               | no entry is prescribed
            prescribed = 2                             | index_base
            prescribed = 0 4                           | holds 4
            prescribed = 0 0                           | twice
            prescribed = 0.5                           | no index
            values = 1 2, 3 4                          | each prescribed entry
            Cu = 1 2 3                                 | needs 4 columns
            Cu = 1 2 3 4; Cp = 1 0, 0 1                | a row for every output
            t_end = 0                                  | one positive number
            steps = 2.5                                | whole number
            steps =; dt = 1e-300                       | whole number
            amplitude_codes = 49 10 116                | that of amplitudes is 2
            """)
    void badFilesAreRefused(String changes, String words) {
        assertFails(InputException.class, () -> open(changes), "pipes.npz", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rhs = 1 2 3 4                           | not read: rhs
            t_end =                                 | until t = 1
            A = 1 0 0 0, 0 1 3 0, 0 0 1 0, 0 0 0 1  | may grow
            """)
    void doubtfulFilesDrawOneWarning(String changes, String words) throws IOException {
        open(changes);
        assertEquals(1, context.warnings().size());
        assertContains(context.warnings().get(0), words);
    }

    @Test
    void optionsOverrideTheFile() throws IOException {
        Path file = Flows.pipes(folder, "prescribed = 2");
        SaddlePointSystem flow =
                open(new SaddleOptions(file, List.of(), Optional.of(7.0), Optional.of(3), Optional.of(1)));
        assertArrayEquals(new int[] {1}, flow.prescribed());
        assertEquals(List.of(7.0, 3, true), List.of(flow.end(), flow.steps(), flow.hasSteadyData()));
    }

    @Test
    void aFlowWithoutLoadsShowsItsDecay() throws IOException {
        // Only u = (0, 0, 1, −1) is free of divergence; along it M is 3 and A is 4, so an Euler step of 1/4 leaves 3/4.
        List<double[]> steps = Flows.run(open("f =; values =; u0 = 0 0 1 -1"));
        assertEquals(1, steps.get(0)[6], 1e-15);
        assertEquals(0.75, steps.get(1)[6], 1e-15);
    }

    private SaddlePointSystem open(String changes) throws IOException {
        return open(Flows.options(Flows.pipes(folder, changes)));
    }

    private SaddlePointSystem open(SaddleOptions options) {
        return (SaddlePointSystem) new SaddlePointFiles().create(options, context);
    }
}
