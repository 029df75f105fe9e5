package dev.romstack.blas;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.BandCholesky;
import no.uib.cipr.matrix.BandLU;
import no.uib.cipr.matrix.BandMatrix;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseLU;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.LQ;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.PackCholesky;
import no.uib.cipr.matrix.QL;
import no.uib.cipr.matrix.QR;
import no.uib.cipr.matrix.QRP;
import no.uib.cipr.matrix.RQ;
import no.uib.cipr.matrix.SPDTridiagMatrix;
import no.uib.cipr.matrix.SVD;
import no.uib.cipr.matrix.SymmBandEVD;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.SymmPackEVD;
import no.uib.cipr.matrix.SymmTridiagEVD;
import no.uib.cipr.matrix.TridiagMatrix;
import no.uib.cipr.matrix.UpperSPDBandMatrix;
import no.uib.cipr.matrix.UpperSPDDenseMatrix;
import no.uib.cipr.matrix.UpperSPDPackMatrix;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import no.uib.cipr.matrix.UpperSymmPackMatrix;
import no.uib.cipr.matrix.UpperTriangBandMatrix;
import no.uib.cipr.matrix.UpperTriangDenseMatrix;
import no.uib.cipr.matrix.UpperTriangPackMatrix;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** MTJ's classes on the second-difference matrix. The binding checks array lengths more strictly than LAPACK does. */
class ForwardingTest {
    private static final int N = 5;
    private static final double[] EIGENVALUES = IntStream.rangeClosed(1, N)
            .mapToDouble(k -> 2 - 2 * Math.cos(k * Math.PI / (N + 1)))
            .toArray();

    private final DenseMatrix a = secondDifference();
    private final DenseMatrix tall = new DenseMatrix(new double[][] {{3, 0}, {4, 0}, {0, 2}});
    private final Matrix wide = tall.transpose(new DenseMatrix(2, 3));

    @Test
    void everyStorageSchemeMultipliesAndSolves() {
        Vector x = new DenseVector(new double[] {1, -2, 3, 5, 4});
        List<Matrix> schemes = List.of(
                a,
                new BandMatrix(a, 1, 1),
                new TridiagMatrix(a),
                new SPDTridiagMatrix(a),
                new UpperSPDBandMatrix(a, 1),
                new UpperSPDDenseMatrix(a),
                new UpperSPDPackMatrix(a),
                new UpperSymmDenseMatrix(a),
                new UpperSymmPackMatrix(a),
                new UpperTriangBandMatrix(a, 1),
                new UpperTriangDenseMatrix(a),
                new UpperTriangPackMatrix(a));
        assertAll(schemes.stream().<Executable>map(matrix -> () -> {
            Vector solved = matrix.solve(matrix.mult(x, new DenseVector(N)), new DenseVector(N));
            assertArrayEquals(Matrices.getArray(x), Matrices.getArray(solved), 1e-13);
            assertEntries(matrix, matrix.mult(Matrices.identity(N), new DenseMatrix(N, N)));
        }));
    }

    @Test
    void rankUpdatesAddOuterProducts() {
        DenseVector ones = new DenseVector(new double[] {1, 1, 1, 1, 1});
        for (Matrix matrix : List.of(a.copy(), new UpperSymmDenseMatrix(a), new UpperSymmPackMatrix(a))) {
            assertEquals(3, matrix.rank1(ones).rank2(ones, ones).get(0, 4));
        }
        assertEquals(17, new UpperSymmDenseMatrix(a).rank1(a).rank2(a, a).get(0, 0));
    }

    @Test
    void factorisationsSolveAndEstimateTheCondition() {
        Matrix identity = Matrices.identity(N);
        BandLU band = new BandLU(N, 1, 1).factor(new BandMatrix(a, 1, 1), false);
        assertAll(
                () -> assertEntries(identity, DenseLU.factorize(a).solve(a.copy())),
                () -> assertEntries(identity, band.solve(a.copy())),
                () -> assertEntries(identity, DenseCholesky.factorize(a).solve(a.copy())),
                () -> assertEntries(identity, PackCholesky.factorize(a).solve(a.copy())),
                () -> assertEntries(
                        identity,
                        new BandCholesky(N, 1, true)
                                .factor(new UpperSPDBandMatrix(a, 1))
                                .solve(a.copy())),
                // ‖A‖₁ = 4 and ‖A⁻¹‖₁ = 4.5.
                () -> assertEquals(1 / 18.0, DenseCholesky.factorize(a).rcond(a), 1e-14),
                () -> assertEquals(1 / 18.0, PackCholesky.factorize(a).rcond(a), 1e-14),
                () -> assertEquals(1 / 18.0, DenseLU.factorize(a).rcond(a, Matrix.Norm.One), 1e-14),
                () -> assertEntries(identity, DenseLU.factorize(a).getP().mult(Matrices.identity(N), a.copy())),
                () -> assertEntries(Matrices.identity(2), tall.solve(tall, new DenseMatrix(2, 2))));
    }

    @Test
    void threadedLuDoesNotOverflowTheStack() {
        int n = 600;
        DenseMatrix large = Matrices.identity(n);
        large.set(0, n - 1, 3);

        assertEquals(
                -3, large.solve(Matrices.identity(n), new DenseMatrix(n, n)).get(0, n - 1));
        assertEquals(-3, DenseLU.factorize(large).solve(Matrices.identity(n)).get(0, n - 1));
    }

    @Test
    void orthogonalFactorisationsFindTheColumnLengths() {
        assertAll(
                () -> assertEquals(5, Math.abs(QR.factorize(tall).getR().get(0, 0)), 1e-14),
                () -> assertEquals(5, Math.abs(QRP.factorize(tall).getR().get(0, 0)), 1e-14),
                () -> assertEquals(5, Math.abs(QL.factorize(tall).getL().get(0, 0)), 1e-14),
                () -> assertEquals(5, Math.abs(LQ.factorize(wide).getL().get(0, 0)), 1e-14),
                () -> assertEquals(5, Math.abs(RQ.factorize(wide).getR().get(0, 0)), 1e-14),
                () -> assertArrayEquals(new double[] {5, 2}, SVD.factorize(tall).getS(), 1e-14),
                () -> assertArrayEquals(
                        new double[] {5, 2},
                        new SVD(3, 2, false).factor(tall.copy()).getS(),
                        1e-14),
                () -> assertArrayEquals(new double[] {5, 2}, SVD.factorize(wide).getS(), 1e-14));
    }

    @Test
    void eigensolversMatchTheClosedForm() {
        assertAll(
                () -> assertSpectrum(EVD.factorize(a).getRealEigenvalues()),
                () -> assertSpectrum(new EVD(N, false, false).factor(a.copy()).getRealEigenvalues()),
                () -> assertSpectrum(SymmDenseEVD.factorize(a).getEigenvalues()),
                () -> assertSpectrum(new SymmDenseEVD(N, true, false)
                        .factor(new UpperSymmDenseMatrix(a))
                        .getEigenvalues()),
                () -> assertSpectrum(new SymmPackEVD(N, true, false)
                        .factor(new UpperSymmPackMatrix(a))
                        .getEigenvalues()),
                () -> assertSpectrum(new SymmBandEVD(N, true, false)
                        .factor(new UpperSPDBandMatrix(a, 1))
                        .getEigenvalues()),
                () -> assertSpectrum(new SymmTridiagEVD(N, false)
                        .factor(new SPDTridiagMatrix(a))
                        .getEigenvalues()),
                () -> assertSpectrum(SymmPackEVD.factorize(a).getEigenvalues()),
                () -> assertSpectrum(SymmBandEVD.factorize(a, 1).getEigenvalues()),
                () -> assertSpectrum(SymmTridiagEVD.factorize(a).getEigenvalues()));
    }

    private static void assertSpectrum(double[] values) {
        assertArrayEquals(EIGENVALUES, Arrays.stream(values).sorted().toArray(), 1e-13);
    }

    private static void assertEntries(Matrix expected, Matrix actual) {
        assertArrayEquals(new DenseMatrix(expected).getData(), new DenseMatrix(actual).getData(), 1e-13);
    }

    private static DenseMatrix secondDifference() {
        DenseMatrix matrix = new DenseMatrix(N, N);
        for (int i = 0; i < N; i++) {
            matrix.set(i, i, 2);
            if (i > 0) {
                matrix.set(i, i - 1, -1);
                matrix.set(i - 1, i, -1);
            }
        }
        return matrix;
    }
}
