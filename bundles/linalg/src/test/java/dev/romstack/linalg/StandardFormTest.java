package dev.romstack.linalg;

import static dev.romstack.linalg.Samples.around;
import static dev.romstack.linalg.Samples.assertClose;
import static dev.romstack.linalg.Samples.diagonal;
import static dev.romstack.linalg.Samples.disc;
import static dev.romstack.linalg.Samples.random;
import static dev.romstack.linalg.Samples.response;
import static dev.romstack.linalg.Samples.rotated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardFormTest {
    private static final int N = 30;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void badlyScaledMassMatrixIsEliminated(boolean symmetric) {
        DenseMatrix root = disc(N, 2, 1, 1);
        DenseMatrix e = symmetric ? Dense.productTranspose(root, root) : root;
        LinearSystem plain = around(disc(N, -2, 1, 2)).withE(e);
        DenseMatrix right = powersOfTwo(3);
        DenseMatrix left = symmetric ? right : powersOfTwo(4);
        DenseMatrix scaledE = Dense.product(left, Dense.product(e, right));
        DenseMatrix x0 = Lu.of(right).solve(random(N, 1, 5));
        StandardForm form = StandardForm.of(LinearSystem.of(
                        Dense.product(left, Dense.product(plain.a(), right)),
                        Dense.product(left, plain.b()),
                        Dense.product(plain.c(), right))
                .withE(scaledE)
                .withX0(x0.getData()));

        assertClose(response(plain, 0.7), response(form.system(), 0.7), 1e-12);
        DenseMatrix v = form.toOriginalStates(Dense.identity(N));
        DenseMatrix w = form.toOriginalEquations(Dense.identity(N));
        assertClose(Dense.identity(N), Dense.transposeProduct(w, Dense.product(scaledE, v)), 1e-12);
        assertClose(x0, Dense.product(v, new DenseMatrix(N, 1, form.system().x0(), false)), 1e-12);
    }

    @Test
    void symmetrySurvivesAPositiveDefiniteMassMatrix() {
        DenseMatrix g = disc(N, 2, 1, 6);
        DenseMatrix h = random(N, N, 7);
        LinearSystem system = around(Dense.sum(h, 1, Dense.transpose(h))).withE(Dense.productTranspose(g, g));
        StandardForm form = StandardForm.of(system);

        assertTrue(Dense.isSymmetric(form.a()));
        assertClose(response(system, 0.7), response(form.system(), 0.7), 1e-11);
    }

    @Test
    void singularMassMatrixIsRefused() {
        LinearSystem system = around(diagonal(-1, -2, -3));
        DenseMatrix lowRank = Dense.product(random(3, 2, 8), random(2, 3, 9));
        for (DenseMatrix e : new DenseMatrix[] {diagonal(1, 0, 1), rotated(diagonal(1, 0, 2), 1), lowRank}) {
            InputException refusal = assertThrows(InputException.class, () -> StandardForm.of(system.withE(e)));
            assertTrue(refusal.getMessage().startsWith("E is singular"));
        }
    }

    @Test
    void hugeSystemIsRefusedBeforeAllocating() {
        int n = 100_000;
        LinearSystem system = LinearSystem.of(new SparseBuilder(n, n).build(), random(n, 1, 1), random(1, n, 2));

        assertTrue(assertThrows(InputException.class, () -> StandardForm.of(system))
                .getMessage()
                .contains("100000 states"));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,1", "4,1", "2,1e-9", "2,1e12"})
    void rotatedChainOfIntegratorsIsKeptWhole(int length, double timeUnit) {
        for (int seed = 0; seed < 20; seed++) {
            LinearSystem system =
                    around(Dense.scaled(timeUnit, rotated(chainBeside(length, 0, disc(N, -2, 1, seed)), seed)));
            assertSplits(system, length, 0.7 * timeUnit);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void rotatedDoublePoleOnTheUnitCircleIsKeptWhole(double pole) {
        for (int seed = 0; seed < 20; seed++) {
            assertSplits(
                    around(rotated(chainBeside(2, pole, disc(N, 0, 0.6, seed)), seed))
                            .withSampleTime(0.1),
                    2,
                    1.7);
        }
    }

    @Test
    void slowPolesOfAStiffModelStayStableBesideARigidBody() {
        DenseMatrix stiff = chainBeside(2, -1e-3, diagonal(-1e-2, -1, -1e6));
        stiff.set(0, 1, 1e-3);
        assertSplits(around(chainBeside(2, 0, stiff)), 2, 0.7);
        assertEquals(
                0,
                StabilitySplit.of(StandardForm.of(around(rotated(diagonal(-1e-5, -1, -1e6), 1))))
                        .unstable()
                        .order());
    }

    @Test
    void eitherPartMayBeEmpty() {
        assertSplits(around(disc(N, 2, 1, 1)), N, 0.1);
        assertSplits(around(disc(N, -2, 1, 1)), 0, 0.1);
        assertSplits(around(diagonal(0)), 1, 0.1);
        assertSplits(around(diagonal()), 0, 0.1);
    }

    private static void assertSplits(LinearSystem system, int unstable, double point) {
        LinearSystem withD = system.withD(random(3, 2, 1));
        StabilitySplit split = StabilitySplit.of(StandardForm.of(withD));

        assertEquals(unstable, split.unstable().order());
        DenseMatrix sum = Dense.sum(
                response(split.stable().system(), point),
                1,
                response(split.unstable().system(), point));
        assertClose(response(withD, point), sum, 1e-9);
    }

    /** A Jordan block and another matrix on one diagonal. */
    private static DenseMatrix chainBeside(int length, double pole, DenseMatrix rest) {
        DenseMatrix a = new DenseMatrix(length + rest.numRows(), length + rest.numRows());
        Dense.setBlock(a, length, length, rest);
        for (int i = 0; i < length; i++) {
            a.set(i, i, pole);
            if (i > 0) {
                a.set(i - 1, i, 1);
            }
        }
        return a;
    }

    private static DenseMatrix powersOfTwo(long seed) {
        return diagonal(new Random(seed)
                .ints(N, -40, 40)
                .mapToDouble(k -> Math.scalb(1.0, k))
                .toArray());
    }
}
