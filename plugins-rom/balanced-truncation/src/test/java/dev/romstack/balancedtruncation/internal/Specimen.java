package dev.romstack.balancedtruncation.internal;

import static dev.romstack.balancedtruncation.internal.Models.matrix;
import static dev.romstack.balancedtruncation.internal.Models.noise;
import static dev.romstack.balancedtruncation.internal.Models.parallel;
import static dev.romstack.balancedtruncation.internal.Models.random;
import static dev.romstack.balancedtruncation.internal.Models.rod;
import static dev.romstack.balancedtruncation.internal.Models.row;
import static dev.romstack.balancedtruncation.internal.SparseModels.tridiagonal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Models in good units, one for each structure that a scaling of the states must cope with. */
enum Specimen {
    RANDOM(0),
    DISCRETE(0),
    THERMAL(0),
    THERMAL_WITH_MASS(0),
    CONVECTION(0),
    STRUCTURAL(0),
    STRUCTURAL_WITH_MASS(0),
    UNSYMMETRIC_MASS(0),
    TRIANGULAR_MASS(0),
    DISCRETE_WITH_MASS(0),
    TRIANGULAR(0),
    CASCADE(0),
    DELAY_LINE(0),
    MODAL(0),
    NOT_MINIMAL(0),
    COMPANION(0),
    OBSERVER_FORM(0),
    SYMMETRIC_PENCIL(0),
    WEAKLY_COUPLED(0),
    RESONATORS_IN_SERIES(0),
    UNSTABLE(3),
    INSULATED(1),
    FREE_STRUCTURE(2),
    RIGID_BODY_BESIDE(2),
    INTEGRATOR_BEHIND(1);

    private static final int N = 40;

    /** The number of poles that do not decay, by construction. */
    final int unstable;

    Specimen(int unstable) {
        this.unstable = unstable;
    }

    LinearSystem model() {
        return switch (this) {
            case RANDOM -> random(N, -1, 1);
            case DISCRETE -> random(N, 0, 2).withSampleTime(1);
            case THERMAL -> rod(N);
            case THERMAL_WITH_MASS -> rod(N).withE(tridiagonal(N, 1 / 6.0, 4 / 6.0, 1 / 6.0));
            case CONVECTION -> between(tridiagonal(N, 3, -4, 1), 0, N - 1);
            case STRUCTURAL -> between(springs(2), N / 2, N / 2 - 1);
            case STRUCTURAL_WITH_MASS -> {
                DenseMatrix e = Dense.identity(N);
                Dense.setBlock(e, N / 2, N / 2, Dense.copyOf(tridiagonal(N / 2, 0.2, 0.8, 0.2)));
                yield between(springs(2), N / 2, N / 2 - 1).withE(e);
            }
            case UNSYMMETRIC_MASS -> SparseModels.swirl(N);
            case TRIANGULAR_MASS -> rod(N).withE(tridiagonal(N, 0.4, 1, 0));
            case DISCRETE_WITH_MASS -> SparseModels.sampled(N);
            case TRIANGULAR -> {
                DenseMatrix a = new DenseMatrix(N, N);
                Entries.forEach(
                        noise(N, N, 3), (i, j, value) -> a.set(i, j, i == j ? -0.2 * (i + 1) : i < j ? value / 3 : 0));
                yield LinearSystem.of(a, noise(N, 2, 4), noise(2, N, 5));
            }
            case CASCADE -> between(tridiagonal(N, 1, -1, 0), 0, N - 1);
            case DELAY_LINE -> {
                DenseMatrix taps = noise(1, N, 6);
                Entries.forEach(taps, (i, j, value) -> taps.set(i, j, value * Math.pow(0.6, j)));
                yield LinearSystem.of(tridiagonal(N, 1, 0, 0), unit(0), taps).withSampleTime(1);
            }
            case MODAL -> modal();
            case NOT_MINIMAL -> {
                // Three rods in series, of which the first is not heated and the last is not measured.
                DenseMatrix a = Dense.copyOf(tridiagonal(N, 1, -2, 1));
                a.set(12, 13, 0);
                a.set(26, 27, 0);
                yield between(a, 15, 22);
            }
            case COMPANION -> companion(16, 0.6);
            case OBSERVER_FORM -> {
                LinearSystem dual = companion(12, 0.5);
                yield LinearSystem.of(Dense.transpose(dual.a()), Dense.transpose(dual.c()), Dense.transpose(dual.b()));
            }
            case SYMMETRIC_PENCIL -> symmetricPencil();
            case WEAKLY_COUPLED -> {
                DenseMatrix a = Dense.copyOf(tridiagonal(N, 1, -2, 1));
                a.set(9, 10, 1e-17);
                a.set(24, 25, 1e-6);
                a.set(25, 24, 1e-6);
                yield between(a, 4, 30);
            }
            case RESONATORS_IN_SERIES -> resonatorsInSeries();
            case UNSTABLE ->
                Models.inBasis(parallel(random(N - 3, -1, 9), random(3, 1, 10)), Dense.shifted(noise(N, N, 11), 8));
            case INSULATED -> {
                DenseMatrix a = Dense.copyOf(tridiagonal(N, 1, -2, 1));
                a.set(0, 0, -1);
                a.set(N - 1, N - 1, -1);
                yield between(a, 3, 29);
            }
            case FREE_STRUCTURE -> between(springs(1), N / 2, N / 2 - 1);
            case RIGID_BODY_BESIDE ->
                parallel(
                        rod(N),
                        LinearSystem.of(matrix(row(0, 1), row(0, 0)), matrix(row(0), row(1)), matrix(row(1, 0))));
            case INTEGRATOR_BEHIND -> {
                DenseMatrix a = Dense.copyOf(tridiagonal(N, 1, -2, 1));
                a.set(N - 2, N - 1, 0);
                a.set(N - 1, N - 1, 0);
                yield between(a, 20, N - 1);
            }
        };
    }

    /**
     * The companion form of a low-pass filter with a gain of 1 at rest. It has a pair of poles with a damping ratio of
     * 0.75 at each of the frequencies 1, ratio, ratio², and so on.
     */
    static LinearSystem companion(int pairs, double ratio) {
        int n = 2 * pairs;
        double[] coefficients = new double[n + 1];
        coefficients[0] = 1;
        for (int pair = 0; pair < pairs; pair++) {
            double omega = Math.pow(ratio, pair);
            for (int k = n; k > 0; k--) {
                coefficients[k] +=
                        1.5 * omega * coefficients[k - 1] + (k > 1 ? omega * omega * coefficients[k - 2] : 0);
            }
        }
        DenseMatrix a = Dense.copyOf(tridiagonal(n, 1, 0, 0));
        for (int k = 0; k < n; k++) {
            a.set(0, k, -coefficients[k + 1]);
        }
        LinearSystem ends = between(a, 0, n - 1);
        return LinearSystem.of(a, ends.b(), Dense.scaled(coefficients[n], ends.c()));
    }

    private static LinearSystem symmetricPencil() {
        // E = [D M; M 0] and A = [−K 0; 0 M], so that half of E's diagonal is zero.
        DenseMatrix m = Dense.copyOf(tridiagonal(N / 2, 0.2, 0.8, 0.2));
        DenseMatrix k = Dense.copyOf(tridiagonal(N / 2, -1, 2, -1));
        DenseMatrix e = new DenseMatrix(N, N);
        DenseMatrix a = new DenseMatrix(N, N);
        Dense.setBlock(e, 0, 0, Dense.scaled(0.5, k));
        Dense.setBlock(e, 0, N / 2, m);
        Dense.setBlock(e, N / 2, 0, m);
        Dense.setBlock(a, 0, 0, Dense.scaled(-1, k));
        Dense.setBlock(a, N / 2, N / 2, m);
        return between(a, 0, N / 2 - 1).withE(e);
    }

    private static LinearSystem modal() {
        DenseMatrix a = new DenseMatrix(N, N);
        for (int i = 0; i < N; i += 2) {
            double omega = 0.1 * (i + 1) * (i + 1);
            Dense.setBlock(a, i, i, Dense.scaled(omega, matrix(row(0, 1), row(-1, -0.3))));
        }
        return LinearSystem.of(a, noise(N, 1, 7), noise(1, N, 8));
    }

    private static LinearSystem resonatorsInSeries() {
        DenseMatrix a = Dense.copyOf(tridiagonal(N, 0.2, 0, 0));
        for (int i = 0; i < N; i += 2) {
            Dense.setBlock(a, i, i, matrix(row(-0.2, -1), row(1, 0)));
        }
        return between(a, 0, N - 1);
    }

    /** A chain of masses with damping proportional to the stiffness. Its ends are held (2) or free (1). */
    private static DenseMatrix springs(double ends) {
        DenseMatrix k = Dense.copyOf(tridiagonal(N / 2, 1, -2, 1));
        k.set(0, 0, -ends);
        k.set(N / 2 - 1, N / 2 - 1, -ends);
        DenseMatrix a = new DenseMatrix(N, N);
        Dense.setBlock(a, 0, N / 2, Dense.identity(N / 2));
        Dense.setBlock(a, N / 2, 0, k);
        Dense.setBlock(a, N / 2, N / 2, Dense.scaled(0.5, k));
        return a;
    }

    private static LinearSystem between(Matrix a, int driven, int sensed) {
        int n = a.numRows();
        DenseMatrix all = Dense.identity(n);
        return LinearSystem.of(a, Dense.block(all, 0, driven, n, 1), Dense.block(all, sensed, 0, 1, n));
    }

    private static DenseMatrix unit(int state) {
        return Dense.block(Dense.identity(N), 0, state, N, 1);
    }
}
