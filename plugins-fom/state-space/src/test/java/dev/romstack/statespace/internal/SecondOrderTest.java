package dev.romstack.statespace.internal;

import static dev.romstack.statespace.internal.Descriptions.parse;
import static dev.romstack.statespace.internal.Descriptions.part;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondOrderTest {
    private final TestContext context = new TestContext(new NpzFormat(), new MatFormat());

    @TempDir
    Path folder;

    private LinearSystem load(String description, String option) throws IOException {
        Path file = folder.resolve("model.npz");
        String whole = description
                .replace("FULL", "MKB & D=1 0;0 2 & Cp=6 7")
                .replace("MKB", "M=2 1;1 3 & K=8 -4;-4 4 & B=0;5")
                .replace("ONE", "M=2 & K=8 & B=5");
        new NpzFormat().write(Descriptions.variables(whole), file);
        return (LinearSystem) Descriptions.load(file, context, option == null ? new String[0] : new String[] {option});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL                                |                   | A  | 0 0 1 0;0 0 0 1;-8 4 -1 0;4 -4 0 -2 |
            FULL                                |                   | E  | 1 0 0 0;0 1 0 0;0 0 2 1;0 0 1 3     |
            FULL                                |                   | B  | 0;0;0;5   |
            FULL & Cv=8;9                       |                   | C  | 6 7 8 9   |
            FULL & q0=1 2 & v0=3;4              |                   | x0 | 1 2 3 4   |
            FULL & x0=1 2                       |                   | x0 | 1 2 0 0   |
            FULL & x0=1 2 3 4                   |                   | x0 | 1 2 3 4   |
            FULL & E=210e9 & m=1                |                   | D  | 0         | E was not read
            FULL & Ts=0.1                       |                   | Ts | 0         | Ts was not read
            MKB & D=1 0;0 2 & C=6 7             |                   | C  | 6 7 0 0   |
            MKB & D=1 0;0 2 & C=6 7 8 9         |                   | C  | 6 7 8 9   |
            MKB & D=1 0;0 2 & C=1 0;0 1         |                   | C  | 1 0 0 0;0 1 0 0 |
            MKB & C=1 0;0 2 & Cp=6 7 & D=9      |                   | D  | 9         |
            MKB & E=1 0;0 2 & Cv=6 7 & D=9      |                   | C  | 0 0 6 7   |
            MKB & C=1 0;0 2 & Cv=6 7            | damping=C         | C  | 0 0 6 7   |
            MKB & C=1 0;0 2                     | damping=none      | C  | 1 0 0 0;0 2 0 0 |
            MKB & C=6 7                         |                   | D  | 0         | no damping was found
            ONE & C=1 & D=3                     | damping=D         | A  | 0 1;-8 -3 |
            ONE & C=1 & D=3                     | damping=none      | D  | 3         |
            ONE & Cp=1 & Z=3                    | damping=Z         | A  | 0 1;-8 -3 |
            ONE & Cp=1 & alpha=3 & beta=0.5     |                   | A  | 0 1;-8 -10 |
            ONE & Cp=1 & alpha=3 & beta=0.5     | rayleigh_alpha=1  | A  | 0 1;-8 -6 |
            ONE & Cp=1 & E=3                    | rayleigh_beta=1   | A  | 0 1;-8 -11 |
            ONE & Cp=1 & E=3 & alpha=1.5        |                   | A  | 0 1;-8 -3 | alpha was not read
            m=2 & k=8 & f=5 & c=3 & cp=1        |                   | A  | 0 1;-8 -3 |
            s.M=1 & s.K=8 & s.F=5 & s.Cv=1      | rayleigh_beta=1   | E  | 0         |
            M=2;3 & K=1 0;0 1 & B=0 5 & Cp=6 7  | damping=none      | E  | 1 0 0 0;0 1 0 0;0 0 2 0;0 0 0 3 |
            M=2;3 & K=1 1;0 1 & B=0 5 & Cp=6 7  | damping=none      | D  | 0         | K is triangular
            MKB & A=0.01 & C=6 7 & alpha=1      | form=second-order | B  | 0;0;0;5   |
            ONE & A=-1 & C=1 & E=2              |                   | A  | -1        | model.form=second-order
            """)
    void readsWhatWasMeantOrWarns(String description, String option, String name, String expected, String warning)
            throws IOException {
        assertArrayEquals(parse(expected), part(load(description, option), name));

        assertEquals(
                warning == null ? 0 : 1,
                context.warnings().size(),
                context.warnings().toString());
        context.warnings().forEach(text -> assertTrue(text.contains(warning), text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ONE & Cp=1 & D=3                     |           | model.damping=D (D is the damping, Cp is the position output) or --set model.damping=none
            MKB & C=1 0;0 2 & Cv=6 7;8 9         |           | model.damping=C
            MKB & C=1 0;0 2                      |           | lacks an output
            MKB & D=1 0;0 2                      |           | has no output
            FULL                                 | damping=Z | there is no variable Z
            FULL                                 | damping=B | B is 2 x 1, but as the damping
            FULL                                 | ts=0.1    | continuous time
            FULL & E=1 0;0 1                     |           | D is 2 x 2, but it must be 1 x 1
            FULL & Cv=1 2;3 4                    |           | Cp is 1 x 2 and Cv is 2 x 2
            FULL & C=1 2                         |           | several variables could be the position output: Cp, C
            FULL & Ca=1 2                        |           | acceleration
            FULL & x0=1 2 3                      |           | x0 is 1 x 3
            FULL & x0=1 2 & q0=1 2               |           | x0 and q0
            FULL & F2=0 0 0 1;0 0 0 0            |           | must be 4 x 16
            MKB & Cp=1 2 3                       |           | Cp is 1 x 3
            MKB & Cp=1 2 & E=1 2                 |           | E is 1 x 2, but as the damping
            MKB & Cp=1 2 & alpha=1 2             |           | alpha is 1 x 2
            MKB & Cp=1 NaN                       |           | Cp holds NaN in row 1, column 2
            M=1 & K=1 2 & B=1 & Cp=1             |           | K is 1 x 2
            M=1 & K=1 0;0 1 & B=1 1 & Cp=1 1     |           | M is 1 x 1
            M=1 & K=1 & B=1 2;3 4 & Cp=1         |           | B is 2 x 2
            M=1 & K=1 & Cp=1                     |           | the variable B is missing
            K=1 & B=1 & Cp=1                     |           | the variable M is missing
            A=-1 & B=1 & C=1                     | damping=D | are for a model with M and K
            """)
    void refusesWithTheFileName(String description, String option, String expected) {
        String message = assertThrows(InputException.class, () -> load(description, option))
                .getMessage();
        assertTrue(message.contains("model.npz: ") && message.contains(expected), message);
    }

    @Test
    void aLargeSparseChainStaysSparse() {
        Tools.octave(folder, """
                n = 50000; K = spdiags(ones(n, 1) * [-1 2 -1], -1:1, n, n); M = 3 * speye(n);
                B = sparse(1, 1, 1, n, 1); Cv = B'; alpha = 0.5; beta = 0.25;
                save -v7 chain.mat M K B Cv alpha beta
                """);

        LinearSystem system = (LinearSystem) Descriptions.load(folder.resolve("chain.mat"), context);

        assertEquals(
                7 * 50_000 - 4,
                assertInstanceOf(CompColMatrix.class, system.a()).getData().length);
        assertEquals(
                100_000,
                assertInstanceOf(CompColMatrix.class, system.e().orElseThrow()).getData().length);
        assertEquals(-2, system.a().get(50_001, 50_001));
        assertEquals(1, system.c().get(0, 50_000));
        assertEquals(List.of(), context.warnings());
    }
}
