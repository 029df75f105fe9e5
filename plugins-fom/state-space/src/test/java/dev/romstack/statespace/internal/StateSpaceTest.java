package dev.romstack.statespace.internal;

import static dev.romstack.statespace.internal.Descriptions.parse;
import static dev.romstack.statespace.internal.Descriptions.part;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.io.Variable;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSpaceTest {
    private static final String SISO = "A=-1 2;0 -3 & B=4;5 & C=6 7";
    private static final String LOWER = "a=-1 2;0 -3 & b=4;5 & c=6 7";
    private static final String TWO_STRUCTS = "s.A=-1 & s.B=1 & s.C=1 & t.u.A=-2 & t.u.B=1 & t.u.C=1";

    private final TestContext context = new TestContext(new NpzFormat(), new MatFormat());

    @TempDir
    Path folder;

    private Path file(String description) throws IOException {
        return file(Descriptions.variables(description.replace("SISO", SISO).replace("LOWER", LOWER)));
    }

    private Path file(List<Variable> variables) throws IOException {
        Path file = folder.resolve("model.npz");
        new NpzFormat().write(variables, file);
        return file;
    }

    private LinearSystem load(Path file) {
        return load(file, Optional.empty(), Optional.empty());
    }

    private LinearSystem load(Path file, Optional<Double> ts, Optional<String> struct) {
        return (LinearSystem) new StateSpace()
                .create(
                        new StateSpaceOptions(
                                file,
                                ts,
                                struct,
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty()),
                        context);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SISO                                  | A  | -1 2;0 -3 |
            SISO & D=8                            | D  | 8         |
            SISO & D=[] & E=[] & x0=[] & Ts=[]    | Ts | 0         |
            A=-1 & B=1 2 & C=3;4 & D=0            | D  | 0 0;0 0   |
            SISO & E=1 0;0 1                      | E  | 0         |
            SISO & E=1 1;0 1                      | E  | 1 1;0 1   |
            SISO & E=1 0;0 0                      | E  | 1 0;0 0   |
            SISO & x0=1;2                         | x0 | 1 2       |
            SISO & x0=1 2                         | x0 | 1 2       |
            SISO & Ts=0                           | Ts | 0         |
            SISO & Ts=0.1 & dt=3                  | Ts | 0.1       |
            SISO & Ts=-1                          | Ts | 1         | unspecified sample time
            A=-1 2;0 -3 & B=4 5 & C=6;7           | B  | 4;5       |
            A=-1 2;0 -3 & B=4 5 & C=6;7           | C  | 6 7       |
            A=-1 & B=1;2 & C=3 & D=4;5            | D  | 4 5       |
            LOWER & d=8                           | D  | 8         |
            LOWER & e=2 0;0 2                     | E  | 2 0;0 2   |
            LOWER & ts=0.1                        | Ts | 0.1       |
            A=-1 & b=1 & c=1 & d=8                | D  | 8         |
            SISO & a=9 & D=8 & d=9                | D  | 8         |
            LOWER & d=8 & D=9                     | D  | 9         | of d, D, the variable D was read
            SISO & d=8                            | D  | 0         | d (1 x 1) was not read as D
            SISO & d=0                            | D  | 0         |
            SISO & e=2.7                          | E  | 0         | e (1 x 1) was not read as E
            SISO & e=1;1                          | E  | 0         | e (2 x 1) was not read as E
            SISO & e=2 0;0 2                      | E  | 2 0;0 2   | e (2 x 2) was read as E
            SISO & ts=0 1 2                       | Ts | 0         | ts (1 x 3) was not read as Ts
            SISO & ts=0.1                         | Ts | 0.1       | ts (1 x 1) was read as Ts
            SISO & dt=0.1                         | Ts | 0         | dt was not read
            SISO & M=2 0;0 2 & m=1                | E  | 0         | M was not read
            SISO & f2=50                          | D  | 0         | f2 was not read
            s.a=-5 & s.b=1 & s.c=1 & A=1 & o.A=1  | A  | -5        |
            s.A=-5 & s.B=1 & s.C=1 & Ts=2         | Ts | 0         | save it as s.Ts
            SISO & s.A=-5 & s.B=1 & s.C=1         | B  | 4;5       | model.struct=s
            """)
    void readsWhatWasMeantOrWarns(String description, String name, String expected, String warning) throws IOException {
        Path file = file(description);

        assertArrayEquals(parse(expected), part(load(file), name));

        assertEquals(
                warning == null ? 0 : 1,
                context.warnings().size(),
                context.warnings().toString());
        context.warnings().forEach(text -> assertTrue(text.startsWith(file + ": ") && text.contains(warning), text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A=1 & B=1 & K=1                | the variable C is missing. Found: A, B, K.
            x=1                            | the variables A, B, C are missing. Found: x.
            s.A=1 & s.B=1 & C=1            | the variable s.C is missing. Found: s.A, s.B, C.
            A=1 2 & B=1 & C=1              | A is 1 x 2
            A=1 0;0 1 & B=1;2;3 & C=1 1    | B is 3 x 1
            A=1 0;0 1 & B=1;2 & c=343      | C is c
            A=1 & B=1 2 & C=1 & D=5        | D is 1 x 1
            SISO & E=210e9                 | E is 1 x 1
            SISO & D=NaN                   | D holds NaN
            SISO & x0=1 2;3 4              | x0 is 2 x 2
            SISO & x0=1 Infinity           | x0 holds Infinity
            SISO & Ts=1 2                  | Ts is 1 x 2
            SISO & Ts=-2                   | Ts is -2
            SISO & Ts=NaN                  | Ts is NaN
            SISO & ts=1 & TS=2             | several variables could be Ts: ts, TS
            """)
    void refusesWithTheFileName(String description, String expected) throws IOException {
        Path file = file(description);
        String message = assertThrows(InputException.class, () -> load(file)).getMessage();
        assertTrue(message.startsWith(file + ": ") && message.contains(expected), message);
    }

    @Test
    void severalStructsNeedAChoice() throws IOException {
        Path file = file(TWO_STRUCTS);
        String message = assertThrows(InputException.class, () -> load(file)).getMessage();
        assertTrue(message.contains("s, t.u") && message.contains("--set model.struct=s"), message);
        assertEquals(-2, load(file, Optional.empty(), Optional.of("t.u")).a().get(0, 0));
        assertThrows(InputException.class, () -> load(file, Optional.empty(), Optional.of("v")));
    }

    @Test
    void theOptionOverridesTheSampleTimeInTheFile() throws IOException {
        Path file = file("SISO & Ts=-1 & dt=2");
        assertEquals(
                OptionalDouble.of(0.25),
                load(file, Optional.of(0.25), Optional.empty()).sampleTime());
        assertEquals(
                OptionalDouble.empty(),
                load(file, Optional.of(0.0), Optional.empty()).sampleTime());
        assertEquals(List.of(), context.warnings());
        assertThrows(IllegalArgumentException.class, () -> load(file, Optional.of(-1.0), Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A=0.5 & B=1 & C=1 & Ts=0                   | 1e-4 | Nothing was discretised
            A=-0.5 & B=1 & C=1 & MANIFEST              | 1e-4 | Nothing was discretised
            SISO                                       | 1e-4 | Nothing was discretised
            A=0 1;-400 0 & B=0;1 & C=1 0               | 1e-4 | Nothing was discretised
            A=-0.5 0;0 -0.5 & E=1e-3 0;0 1 & B=1;1 & C=1 1 | 1e-4 | Nothing was discretised
            A=0.5 & B=1 & C=1 & Ts=0.1                 | 0.2  | Nothing was resampled
            A=0.5 & B=1 & C=1 & Ts=0.1                 | 0    | Nothing was converted
            A=0.5 & B=1 & C=1 & Ts=0.1                 | 0.1  |
            A=-0.9 & B=1 & C=1                         | 0.1  |
            A=0 1;-1 0 & B=0;1 & C=1 0                 | 0.1  |
            A=1.5 & B=1 & C=1                          | 0.1  |
            SISO & MANIFEST                            | 0    |
            """)
    void aSampleTimeThatOnlyRelabelsTheModelDrawsAWarning(String description, double ts, String warning)
            throws IOException {
        List<Variable> variables = new ArrayList<>(
                Descriptions.variables(description.replace("SISO", SISO).replace(" & MANIFEST", "")));
        if (description.endsWith("MANIFEST")) {
            variables.add(new Variable.OfText("manifest.json", "{\"romstack\": \"0.1.0\"}"));
        }

        load(file(variables), Optional.of(ts), Optional.empty());

        assertEquals(
                warning == null ? 0 : 1,
                context.warnings().size(),
                context.warnings().toString());
        context.warnings().forEach(text -> assertTrue(text.contains(warning), text));
    }

    @Test
    void loadsAReducedModelOfOrderZero() throws IOException {
        LinearSystem gain = LinearSystem.of(new DenseMatrix(0, 0), new DenseMatrix(0, 2), new DenseMatrix(1, 0))
                .withD(new DenseMatrix(parse("3 4")));
        List<Variable> variables = new ArrayList<>(gain.variables());
        variables.add(new Variable.OfMatrix("V", new DenseMatrix(5, 0)));
        variables.add(new Variable.OfMatrix("W", new DenseMatrix(5, 0)));
        variables.add(new Variable.OfText("manifest.json", "{}"));

        LinearSystem loaded = load(file(variables));

        assertEquals(0, loaded.order());
        assertArrayEquals(parse("3 4"), part(loaded, "D"));
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void loadsAnOctaveWorkspace() {
        Tools.octave(folder, """
                sys = struct('A', sparse([-1 2; 0 -3]), 'B', [4; 5], 'C', int8([6 7]), 'D', [], 'E', speye(2), 'Ts', 0.5);
                sys.d = 'a description'; sys.poles = [1i -1i]; notes = {1, 'x'};
                save -v7 workspace.mat sys notes
                save -v7 notes.mat notes
                """);

        LinearSystem system = load(folder.resolve("workspace.mat"));

        assertArrayEquals(parse("-1 2;0 -3"), part(system, "A"));
        assertArrayEquals(parse("6 7"), part(system, "C"));
        assertEquals(Optional.empty(), system.e());
        assertEquals(OptionalDouble.of(0.5), system.sampleTime());
        assertTrue(assertThrows(InputException.class, () -> load(folder.resolve("notes.mat")))
                .getMessage()
                .contains("dssdata"));
    }
}
