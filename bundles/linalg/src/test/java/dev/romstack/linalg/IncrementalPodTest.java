package dev.romstack.linalg;

import static dev.romstack.linalg.PodCase.hatFunctions;
import static dev.romstack.linalg.PodCase.table;
import static dev.romstack.linalg.PodCase.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases with known answers, and bad input. */
class IncrementalPodTest {
    private static final PodSettings TIGHT = PodSettings.ofTolerance(1e-12);

    @Test
    void theFirstSnapshotHasItsWeight() {
        PodBasis basis =
                new PodCase(columns(new double[][] {{3, 4}}), new double[] {0.25}, Optional.empty()).run(TIGHT);

        assertArrayEquals(new double[] {2.5}, basis.singularValues(), 1e-15);
        assertArrayEquals(new double[] {0.6, 0.8}, basis.modes().getData(), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 32})
    void modesAreOrthonormalInTheMassMatrix(int block) {
        Matrix mass = columns(new double[][] {{2, 1}, {1, 2}});
        PodBasis basis = new PodCase(
                        columns(new double[][] {{1, 1}, {1, -1}}), new double[] {1.5, 2}, Optional.of(mass))
                .run(TIGHT.blockSize(block));

        double a = 1 / Math.sqrt(6);
        double b = 1 / Math.sqrt(2);
        assertArrayEquals(new double[] {3, 2}, basis.singularValues(), 1e-14);
        assertArrayEquals(new double[] {a, a, b, -b}, basis.modes().getData(), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 32})
    void aSimulationMayStartFromRest(int block) {
        Matrix mass = columns(new double[][] {{4, 0}, {0, 9}});
        PodCase data = new PodCase(
                columns(new double[][] {{0, 0}, {1, 0}, {0, 1}}), new double[] {7, 1, 4}, Optional.of(mass));

        assertArrayEquals(new double[] {6, 2}, data.run(TIGHT.blockSize(block)).singularValues(), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"199, 1", "199, 7", "199, 32", "8999, 32"})
    void sinesOnUnevenStepsHaveTheirExactValues(int n, int block) {
        int s = 300;
        double angle = Math.PI / (n + 1);
        double[] steps = values(s, j -> (2.0 * j + 1) / (s * s));
        DenseMatrix phi = table(
                n, 12, (i, k) -> Math.sin((k + 1) * angle * (i + 1)) * Math.sqrt(6 / (2 + Math.cos((k + 1) * angle))));
        DenseMatrix psi = table(
                12,
                s,
                (k, j) ->
                        Math.pow(10, -k) * Math.cos((k + 1) * Math.PI * (j + 0.5) / s) * Math.sqrt(2 / (s * steps[j])));

        PodBasis basis = new PodCase(Dense.product(phi, psi), steps, Optional.of(hatFunctions(n)))
                .run(TIGHT.blockSize(block).coefficients(true));

        assertArrayEquals(values(12, k -> Math.pow(10, -k)), basis.singularValues(), 1e-13);
        DenseMatrix cosines = Dense.transposeProduct(phi, Dense.product(hatFunctions(n), basis.modes()));
        for (int k = 0; k < 8; k++) {
            assertEquals(1, Math.abs(cosines.get(k, k)), 1e-10);
            assertEquals(
                    psi.get(k, 17),
                    cosines.get(k, k) * basis.coefficients().orElseThrow().get(k, 17),
                    1e-11);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1", "1e-6, 1", "1e-8, 7", "1e-12, 32"})
    void aTravellingPulseKeepsOrthonormalModes(double tolerance, int block) {
        PodCase pulse = pulse();
        PodBasis basis = pulse.run(PodSettings.ofTolerance(tolerance).blockSize(block));

        pulse.verify(basis);
        assertEquals(0.1127897687, basis.singularValues()[0], 1e-10 + basis.errorBound());
        assertEquals(0.02842177422, basis.singularValues()[9], 1e-11 + basis.errorBound());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 32})
    void manySmallSnapshotsAddUpToAMode(int block) {
        DenseMatrix x = table(2, 10001, (i, j) -> j == 0 ? 1 - i : 0.0009 * i);
        PodBasis basis = new PodCase(x, values(10001, j -> 1), Optional.empty())
                .run(PodSettings.ofTolerance(1e-3).blockSize(block));

        assertArrayEquals(new double[] {1, 0.09}, basis.singularValues(), 1e-5);
    }

    @Test
    void theOneWeightAndTwoWeightFormsAgree() {
        // One form decomposes the scaled snapshots, with ZᵀZ = I. The other has WᵀΔW = I, and Z = √Δ W.
        PodCase pulse = pulse();
        PodCase two = new PodCase(pulse.snapshots(), values(300, j -> 0.01 + j % 7), pulse.mass());
        PodCase one = new PodCase(two.weighted(two.snapshots()), values(300, j -> 1), pulse.mass());
        PodSettings settings = PodSettings.ofOrder(10).coefficients(true);
        PodBasis first = one.run(settings);
        PodBasis second = two.run(settings);

        assertArrayEquals(first.singularValues(), second.singularValues(), 1e-13);
        assertArrayEquals(first.modes().getData(), second.modes().getData(), 1e-11);
        DenseMatrix scaled = two.weighted(second.coefficients().orElseThrow());
        assertArrayEquals(first.coefficients().orElseThrow().getData(), scaled.getData(), 1e-12);
        DenseMatrix z = table(10, 300, (k, j) -> scaled.get(k, j) / second.singularValues()[k]);
        assertArrayEquals(
                Dense.identity(10).getData(), Dense.productTranspose(z, z).getData(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1e-200, 1, 1", "1e200, 1, 1", "1, 1e-200, 1e200", "1e-200, 1e200, 1e-100", "1e100, 1e100, 1e200"})
    void unitsDoNotMatter(double data, double time, double volume) {
        PodCase pulse = pulse();
        PodCase scaled = new PodCase(
                Dense.scaled(data, pulse.snapshots()),
                values(300, j -> time * pulse.weights()[j]),
                pulse.mass().map(mass -> Dense.scaled(volume, mass)));
        for (boolean mean : new boolean[] {false, true}) {
            PodSettings settings =
                    PodSettings.ofTolerance(1e-8).subtractMean(mean).coefficients(true);
            PodBasis expected = pulse.run(settings);
            PodBasis basis = scaled.run(settings);

            double unit = data * Math.sqrt(time) * Math.sqrt(volume);
            assertArrayEquals(
                    expected.singularValues(),
                    Arrays.stream(basis.singularValues())
                            .map(value -> value / unit)
                            .toArray(),
                    1e-13);
            assertEquals(expected.errorBound(), basis.errorBound() / unit, 0.01 * expected.errorBound());
            assertEquals(
                    expected.coefficients().orElseThrow().get(0, 9),
                    basis.coefficients().orElseThrow().get(0, 9) / data / Math.sqrt(volume),
                    1e-12);
            assertTrue(basis.orthonormalityDefect() < 1e-13);
        }
    }

    @Test
    void aHugeMeanCostsTheFluctuationNoDigits() {
        // Integers, so that adding the mean is exact.
        Random random = new Random(3);
        DenseMatrix small = table(12, 500, (i, j) -> random.nextInt(1 + 100 / (i + 1)));
        PodCase fluctuation = new PodCase(small, values(500, j -> 0.1 + random.nextDouble()), Optional.empty());
        PodCase shifted =
                new PodCase(table(12, 500, (i, j) -> 1e15 + small.get(i, j)), fluctuation.weights(), Optional.empty());
        PodSettings settings = TIGHT.subtractMean(true);
        double[] exact = fluctuation.verify(fluctuation.run(settings));

        IncrementalPod halves = shifted.feed(shifted.empty(settings), 0, 200);
        halves.merge(shifted.feed(shifted.empty(settings), 200, 500));

        assertArrayEquals(exact, shifted.run(settings).singularValues(), 1e-13 * exact[0]);
        assertArrayEquals(exact, halves.result().singularValues(), 1e-13 * exact[0]);
    }

    @Test
    void zeroAndConstantDataHaveNoModes() {
        PodSettings settings = PodSettings.ofOrder(3).coefficients(true);
        PodCase zero = new PodCase(new DenseMatrix(4, 70), values(70, j -> 1), Optional.empty());
        PodCase constant = new PodCase(table(4, 70, (i, j) -> 0.1 + i), values(70, j -> 0.3), Optional.empty());

        for (PodBasis basis : new PodBasis[] {
            zero.empty(settings).result(), zero.run(settings), constant.run(settings.subtractMean(true))
        }) {
            assertEquals(0, basis.modes().numColumns());
            assertEquals(0, basis.errorBound());
        }
        assertEquals(1, constant.run(settings).modes().numColumns());
    }

    @Test
    void aRejectedBlockLeavesNoTrace() {
        IncrementalPod pod = new IncrementalPod(2, Optional.empty(), TIGHT.blockSize(1), () -> {});
        pod.add(new double[] {3, 4}, 1);

        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e308}) {
            DenseMatrix block = columns(new double[][] {{1, 0}, {0, bad}});
            String message = assertThrows(InputException.class, () -> pod.add(block, new double[] {1, 1}))
                    .getMessage();
            assertTrue(message.startsWith("Snapshot 3 "), message);
        }
        for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThrows(InputException.class, () -> pod.add(Dense.identity(2), new double[] {1, bad}));
        }
        assertThrows(InputException.class, () -> pod.add(new double[3], 1));

        assertEquals(1, pod.count());
        assertArrayEquals(new double[] {5}, pod.result().singularValues(), 1e-15);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 1", "1, 2, 2", "-1, 0, 1", "0, 0, 1"})
    void anIndefiniteMassMatrixIsReported(double diagonal, double coupling, int block) {
        Matrix mass = columns(new double[][] {{1, coupling}, {coupling, diagonal}});
        PodCase data = new PodCase(Dense.identity(2), new double[] {1, 1}, Optional.of(mass));

        String message = assertThrows(InputException.class, () -> data.run(TIGHT.blockSize(block)))
                .getMessage();
        assertTrue(message.contains("not positive definite"), message);
    }

    private static PodCase pulse() {
        DenseMatrix x =
                table(199, 300, (i, j) -> Math.exp(-Math.pow(((i + 1) / 200.0 - 0.2 - 0.6 * j / 300) / 0.05, 2)));
        return new PodCase(x, values(300, j -> 1.0 / 300), Optional.of(hatFunctions(199)));
    }

    private static DenseMatrix columns(double[][] columns) {
        return Dense.transpose(new DenseMatrix(columns));
    }
}
