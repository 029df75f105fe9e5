package dev.romstack.statespace.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.MatrixMarketFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolynomialFileTest {
    private static final List<Format> FORMATS = List.of(new NpzFormat(), new MatFormat(), new MatrixMarketFormat());

    private final TestContext context = new TestContext(FORMATS.toArray());
    private final Random random = new Random(7);

    @TempDir
    Path folder;

    private Model load(String description) throws IOException {
        Path file = folder.resolve("model.npz");
        String whole = description
                .replace("SISO", "A=-1 2;0 -3 & B=4;5 & C=6 7")
                .replace("FACTORS", "F2_out=1;2 & F2_in1=1 1 & F2_in2=1 -1");
        new NpzFormat().write(Descriptions.variables(whole), file);
        return Descriptions.load(file, context);
    }

    private static double[] value(Model model, double... x) {
        double[] f = new double[x.length];
        model.as(NonlinearSystem.class).orElseThrow().addNonlinearTerm(x, f);
        return f;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SISO & F2=1 10 100 0;0 0 0 1                            | 664 9
            SISO & F2=[] & F3=0 1 0 0 0 0 0 0;0 0 0 0 0 0 1 0       | 12 18
            a=-1 2;0 -3 & b=4;5 & c=6 7 & f2=0 0 0 1;1 0 0 0        | 9 4
            SISO & FACTORS                                          | -5 -10
            SISO & FACTORS & F2=1 0 0 -1;2 5 -5 -2                  | -5 -10
            """)
    void evaluatesTheTermsAtTwoAndThree(String description, String expected) throws IOException {
        assertArrayEquals(Descriptions.parse(expected)[0], value(load(description), 2, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SISO & F2=1 2 3;4 5 6                           | F2 is 2 x 3, but as the term of degree 2 it must be 2 x 4
            SISO & F2=1 2;3 4;5 6;7 8                       | Transpose it
            SISO & F2=0 0 0 0;0 0 NaN 0                     | F2 holds NaN in row 2, column 3
            SISO & F100=1                                   | highest degree
            SISO & F2_out=1;2 & F2_in1=1 1                  | F2_in2 is missing
            SISO & FACTORS & F2_in3=1 1                     | no place for F2_in3
            SISO & F2_out=1;2 & F2_in1=1 1 & F2_in2=1;1     | F2_in2 is 2 x 1, but it must be 1 x 2
            SISO & FACTORS & F2=1 0 0 -1;2 0 0 -2.000001    | differ in row 2
            SISO & FACTORS & F2=[]                          | remove the other
            """)
    void refusesWithTheFileName(String description, String expected) {
        String message =
                assertThrows(InputException.class, () -> load(description)).getMessage();
        assertTrue(message.contains("model.npz: ") && message.contains(expected), message);
    }

    @Test
    void termsOfZerosLeaveALinearModel() throws IOException {
        assertInstanceOf(LinearSystem.class, load("SISO & F2=0 0 0 0;0 0 0 0"));
    }

    /** The widths of F3 range from 27 to 1.8e14, and F4 of the largest model exceeds a long. */
    @ParameterizedTest
    @CsvSource({"3, 0", "40, 0", "56000, 0", "40, 2", "40, 9", "80, 70"})
    void savedEqualsLoadedInEveryFormatAndKeepsItsForm(int n, int r) throws IOException {
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear(n));
        for (int k = 0; k < 9; k++) {
            builder.add(
                    random.nextInt(n),
                    random.nextGaussian(),
                    random.ints(2 + k % 3, 0, n).toArray());
        }
        PolynomialSystem saved =
                r == 0 ? builder.build() : builder.build().project(linear(r), basis(n, r), basis(n, r));
        double[] x = random.doubles(saved.order(), -1, 1).toArray();
        double[] expected = value(saved, x);
        double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        for (Format format : FORMATS) {
            Path file = folder.resolve("model" + format.extensions().get(0));
            format.write(saved.variables(), file);

            Model loaded = Descriptions.load(file, context);

            assertArrayEquals(expected, value(loaded, x), 1e-13 * scale, file.toString());
            assertEquals(names(saved), names(loaded));
        }
    }

    @Test
    void numPyAndOctaveMeanTheSameKroneckerProduct() throws IOException {
        Tools.octave(folder, """
                A = -speye(5); B = ones(5, 1); C = B'; x = (1:5)';
                F3 = sparse([2 5 5], [8 125 58], [1 2 -3], 5, 125);
                x0 = F3 * kron(x, kron(x, x));
                save -v7 full.mat A B C F3 x0
                """);
        PolynomialSystem full = (PolynomialSystem) Descriptions.load(folder.resolve("full.mat"), context);
        assertArrayEquals(full.linearPart().x0(), value(full, 1, 2, 3, 4, 5));

        PolynomialSystem reduced = full.project(linear(4), basis(5, 4), basis(5, 4));
        new NpzFormat().write(reduced.variables(), folder.resolve("rom.npz"));
        String printed = Tools.python(folder, "numpy", """
                import numpy as np
                f, x = np.load('rom.npz'), np.arange(1.0, 5)
                print(*(f['F3'] @ np.kron(x, np.kron(x, x))))
                print(*(f['F3_out'] @ ((f['F3_in1'] @ x) * (f['F3_in2'] @ x) * (f['F3_in3'] @ x))))
                """);
        assertEquals(2, printed.lines().count());
        printed.lines()
                .forEach(line -> assertArrayEquals(value(reduced, 1, 2, 3, 4), Descriptions.parse(line)[0], 1e-11));
    }

    private static List<String> names(Model model) {
        return model.variables().stream().map(Variable::name).toList();
    }

    private static LinearSystem linear(int n) {
        SparseBuilder a = new SparseBuilder(n, n);
        a.add(0, 0, -1);
        return LinearSystem.of(
                n <= 1000 ? new DenseMatrix(a.build()) : a.build(), new DenseMatrix(n, 1), new DenseMatrix(1, n));
    }

    private DenseMatrix basis(int n, int r) {
        return new DenseMatrix(n, r, random.doubles((long) n * r, -1, 1).toArray(), false);
    }
}
