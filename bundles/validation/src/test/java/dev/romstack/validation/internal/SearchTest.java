package dev.romstack.validation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.validation.internal.PoleAngle.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two ways to the peak, each without the other. */
class SearchTest {
    @Test
    void angleIsTheSumOfArctangents() {
        Random random = new Random(1);
        List<Complex> poles = new ArrayList<>();
        for (int k = 0; k < 2000; k++) {
            Complex pole = new Complex(-Math.pow(10, random.nextDouble(-8, 2)), random.nextDouble(10));
            poles.addAll(List.of(pole, new Complex(pole.re(), -pole.im())));
        }
        PoleAngle angle = new PoleAngle(poles);

        for (double w : new double[] {0, 1e-3, 1, poles.get(0).im(), 9.9, 1e200}) {
            double expected = poles.stream()
                    .mapToDouble(pole -> Math.atan2(w - pole.im(), -pole.re()))
                    .sum();
            assertEquals(expected, angle.at(w).angle(), 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void levelSetAloneAndSamplingAloneReachTheSamePeak(boolean discrete) {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            LinearSystem system =
                    Systems.modal(1 + random.nextInt(10), 1 + random.nextInt(3), 1 + random.nextInt(3), 1e-5, random);
            SplitSystem split = SplitSystem.of(discrete ? Systems.discretised(system) : system);
            TimeDomain domain = split.domain();
            TransferFunction zero = SplitSystem.of(Systems.zero(system.outputs(), system.inputs()))
                    .stable();
            UnaryOperator<double[]> curve = w -> Arrays.stream(split.stable().at(domain.points(w)))
                    .mapToDouble(Response::gain)
                    .toArray();
            PoleAngle angle = new PoleAngle(
                    split.poles().stream().map(domain::inAbscissaPlane).toList());
            List<Node> grid = angle.grid(1);
            double[] gains = curve.apply(grid.stream().mapToDouble(Node::w).toArray());

            PeakSearch search = new PeakSearch(angle, curve, grid, gains, 0);
            PeakSearch.Peak coarse = search.peak();
            search.refine(10_000, 32);
            LevelSet levelSet = LevelSet.ofDifference(split.stable(), zero, domain);
            double reached = Math.max(gains[0], gains[gains.length - 1]);
            for (double level = 0; reached > level; ) {
                level = (1 + 1e-8) * reached;
                reached = Arrays.stream(curve.apply(levelSet.probes(level, 1))).reduce(reached, Math::max);
            }

            assertEquals(reached, search.peak().gain(), 1e-6 * reached, "trial " + trial);
            assertTrue(coarse.gain() * (1 + coarse.tolerance()) >= reached, "trial " + trial);
        }
    }
}
