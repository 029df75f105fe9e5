package dev.romstack.linalg;

import static dev.romstack.linalg.PodCase.hatFunctions;
import static dev.romstack.linalg.PodCase.table;
import static dev.romstack.linalg.PodCase.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random cases against the batch SVD. */
class PodPropertiesTest {
    static Stream<Integer> seeds() {
        return Stream.iterate(0, seed -> seed + 1).limit(Integer.getInteger("pod.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aToleranceIsMetWithFewModes(int seed) {
        Random random = generator(seed);
        PodCase data = PodCase.random(random);
        double tolerance = Math.pow(10, -1 - 11 * random.nextDouble());
        PodBasis basis = data.run(vary(PodSettings.ofTolerance(tolerance), random));

        double[] exact = data.verify(basis);
        assertTrue(basis.errorBound() <= tolerance * basis.dataNorm());
        int order = basis.modes().numColumns();
        assertTrue(order == 0 || tail(exact, order - 1) > 0.5 * tolerance * basis.dataNorm());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anOrderIsNearlyOptimal(int seed) {
        Random random = generator(1000 + seed);
        PodCase data = PodCase.random(random);
        int order = 1 + random.nextInt(12);
        PodBasis basis = data.run(vary(PodSettings.ofOrder(order), random));

        double[] exact = data.verify(basis);
        assertTrue(basis.modes().numColumns() <= order);
        assertTrue(basis.errorBound() <= 1.001 * tail(exact, order) + 1e-4 * tail(exact, order - 1) + 1e-12 * exact[0]);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyMergeTreeKeepsTheBound(int seed) {
        Random random = generator(2000 + seed);
        PodCase data = PodCase.random(random);
        double tolerance = Math.pow(10, -1 - 10 * random.nextDouble());
        boolean byOrder = seed % 3 == 0;
        PodSettings settings = vary(byOrder ? PodSettings.ofOrder(2) : PodSettings.ofTolerance(tolerance), random);
        PodBasis basis = tree(data, settings, 0, data.count(), random).result();

        data.verify(basis);
        assertTrue(byOrder || basis.errorBound() <= tolerance * basis.dataNorm());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBatchIsTheSameAndCanBeContinued(int seed) {
        Random random = generator(3000 + seed);
        PodCase data = PodCase.random(random);
        int batch = seed % 2 == 0 ? data.count() : random.nextInt(data.count());
        IncrementalPod pod = data.empty(vary(PodSettings.ofTolerance(1e-10), random));
        pod.addAsBatch(Dense.block(data.snapshots(), 0, 0, data.size(), batch), Arrays.copyOf(data.weights(), batch));
        PodBasis basis = data.feed(pod, batch, data.count()).result();

        data.verify(basis);
        assertTrue(basis.errorBound() <= 1e-10 * basis.dataNorm());
    }

    @Test
    void noiseBeyondTheSpareModesLeavesTheLeadingOnesAccurate() {
        // Longer than one slab of rows.
        Random random = new Random(4);
        DenseMatrix signal = Dense.product(
                table(4200, 3, (i, k) -> random.nextGaussian()), table(3, 160, (k, j) -> random.nextGaussian()));
        DenseMatrix x = Dense.sum(signal, 1e-5, table(4200, 160, (i, j) -> random.nextGaussian()));
        PodCase data = new PodCase(x, values(160, j -> 1), Optional.empty());

        PodBasis basis = data.run(PodSettings.ofOrder(3).coefficients(true));

        double[] exact = data.verify(basis);
        assertEquals(exact[2], basis.singularValues()[2], 1e-8 * exact[2]);
        assertTrue(basis.errorBound() < 1.5 * tail(exact, 3));
    }

    @Test
    void modesStayOrthonormalThroughAHundredThousandUpdates() {
        // Noise above the spare modes makes every snapshot enlarge the basis, and every ninth rotate it.
        int count = 100_000;
        Random random = new Random(1);
        DenseMatrix x = table(
                24, count, (i, j) -> Math.sin((i + 1) * 1e-4 * j) / (1 + i * i * i) + 2e-3 * random.nextGaussian());
        PodCase data = new PodCase(x, values(count, j -> 1 + j % 3), Optional.of(hatFunctions(24)));

        PodBasis basis = data.run(PodSettings.ofTolerance(0.05).blockSize(1).coefficients(true));

        data.verify(basis);
        assertTrue(basis.orthonormalityDefect() < 1e-13);
    }

    @Test
    @Tag("slow")
    void roundingStaysWithinTheBoundOnALongStream() {
        int count = 100_000;
        Random random = new Random(2);
        DenseMatrix x = table(4, count, (i, j) -> 1 + random.nextGaussian() / (1 + i));
        PodCase data = new PodCase(x, values(count, j -> 1), Optional.empty());

        data.verify(data.run(PodSettings.ofOrder(4).blockSize(1).coefficients(true)));
    }

    @Test
    void unlikePartsDoNotMerge() {
        PodSettings settings = PodSettings.ofOrder(1);
        IncrementalPod pod = new IncrementalPod(3, Optional.empty(), settings.coefficients(true), () -> {});

        for (IncrementalPod other : new IncrementalPod[] {
            pod,
            new IncrementalPod(4, Optional.empty(), settings.coefficients(true), () -> {}),
            new IncrementalPod(3, Optional.of(hatFunctions(3)), settings.coefficients(true), () -> {}),
            new IncrementalPod(3, Optional.empty(), settings.coefficients(true).subtractMean(true), () -> {}),
            new IncrementalPod(3, Optional.empty(), settings, () -> {})
        }) {
            assertThrows(IllegalArgumentException.class, () -> pod.merge(other));
        }
    }

    private static IncrementalPod tree(PodCase data, PodSettings settings, int from, int to, Random random) {
        if (to - from < 12) {
            return data.feed(data.empty(settings), from, to);
        }
        int middle = from + random.nextInt(to - from);
        int end = to - random.nextInt(Math.min(5, to - middle));
        IncrementalPod pod = tree(data, settings, from, middle, random);
        pod.merge(tree(data, settings, middle, end, random));
        assertEquals(end - from, pod.count());
        return data.feed(pod, end, to);
    }

    /** Random's first draws hardly differ between neighbouring seeds. */
    private static Random generator(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    private static PodSettings vary(PodSettings settings, Random random) {
        return settings.coefficients(true)
                .subtractMean(random.nextBoolean())
                .blockSize(new int[] {1, 7, 32}[random.nextInt(3)]);
    }

    private static double tail(double[] values, int order) {
        return Arrays.stream(values).skip(order).reduce(0, Math::hypot);
    }
}
