package dev.romstack.sparse.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices whose rows and columns look balanced, although the units of the unknowns drift along a chain. */
class DriftTest {
    private static final int N = 48;

    private final LinearSolver solver = new DirectSolverFactory().create(new NoOptions(), new TestContext());

    /** For the companion matrix of (s + p)ⁿ, the last entry of (A − iω I)⁻¹ e₁ is −(iω + p)⁻ⁿ. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void solvesWithACompanionMatrix(boolean dense) {
        double pole = 0.01;
        SparseBuilder a = new SparseBuilder(N, N);
        double coefficient = 1;
        for (int k = 1; k <= N; k++) {
            coefficient *= pole * (N - k + 1) / k;
            a.add(0, k - 1, -coefficient);
            if (k < N) {
                a.add(k, k - 1, 1);
            }
        }
        LinearSolver.Pencil pencil = solver.analyse(stored(a, dense));
        for (double frequency : new double[] {1e-5, 1e-3, 0.1}) {
            double modulus = Math.pow(Math.hypot(pole, frequency), -N);
            double angle = -N * Math.atan2(frequency, pole);
            DenseMatrix real = new DenseMatrix(N, 1);
            DenseMatrix imaginary = new DenseMatrix(N, 1);
            real.set(0, 0, 1);
            try (LinearSolver.ComplexFactors factors = pencil.factor(0, -frequency)) {
                factors.solve(real, imaginary);
            }
            assertEquals(-Math.cos(angle), real.get(N - 1, 0) / modulus, 1e-11);
            assertEquals(-Math.sin(angle), imaginary.get(N - 1, 0) / modulus, 1e-11);
        }
    }

    /** A source at one end of a rod that is cold beyond both ends gives a temperature that falls linearly. */
    @ParameterizedTest
    @CsvSource({"3, true", "3, false", "0.3, true", "0.3, false", "1.4, true", "1.4, false"})
    void solvesARodButRefusesAnInsulatedOne(double drift, boolean dense) {
        DenseMatrix x = new DenseMatrix(N, 1);
        x.set(0, 0, 1);
        solver.factor(stored(rod(drift, 2), dense)).solve(x);

        for (int i = 0; i < N; i++) {
            assertEquals((N - i) / (N + 1.0), x.get(i, 0) / Math.pow(drift, i), 1e-12);
        }
        assertThrows(SingularMatrixException.class, () -> solver.factor(stored(rod(drift, 1), dense)));
    }

    private static SparseBuilder rod(double drift, double ends) {
        SparseBuilder a = new SparseBuilder(N, N);
        for (int i = 0; i < N; i++) {
            a.add(i, i, i == 0 || i == N - 1 ? ends : 2);
            if (i > 0) {
                a.add(i, i - 1, -drift);
                a.add(i - 1, i, -1 / drift);
            }
        }
        return a;
    }

    private static Matrix stored(SparseBuilder matrix, boolean dense) {
        return dense ? new DenseMatrix(matrix.build()) : matrix.build();
    }
}
