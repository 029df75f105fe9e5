package dev.romstack.stokes.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.SaddlePointSystem;
import dev.romstack.stokes.internal.Flows.Sample;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Zhang's two problems, against ten digits from an independent code. FreeFem++ gives the same at 64 cells. */
class ModelProblemsTest {
    private static void assertNorms(double velocity, double pressure, Sample sample) {
        assertEquals(velocity, sample.velocityNorm(), 5e-10 * velocity);
        assertEquals(pressure, sample.pressureNorm(), 5e-10 * pressure);
    }

    private static SaddlePointSystem second(int cells) {
        return Flows.flow("cells=" + cells, "force_x=sin(t * x)", "force_y=cos(t * x)");
    }

    @Test
    void firstProblemIsTheDefault() {
        Sample end = Flows.last();
        assertEquals(182, end.flow().steps());
        assertNorms(0.2079155175, 49.46297759, end);
    }

    @Test
    void firstProblemOnCoarseGrids() {
        assertNorms(0.2077554512, 49.46287039, Flows.last("cells=8"));
        List<Sample> samples = Flows.run(Flows.flow("cells=16"), 1, 4, 64);
        assertNorms(0.09769330112, 49.38807243, samples.get(0));
        assertNorms(0.2014430773, 49.46526818, samples.get(1));
        assertNorms(0.2079055009, 49.46296963, samples.get(2));
    }

    @Test
    @Tag("slow")
    void firstProblemOnAFineGrid() {
        List<Sample> samples = Flows.run(Flows.flow("cells=64"), 1, 8, 32, 512);
        assertNorms(0.02270642871, 49.27905853, samples.get(0));
        assertNorms(0.1212584034, 49.42752089, samples.get(1));
        assertNorms(0.2005904175, 49.46231453, samples.get(2));
        assertNorms(0.2079161805, 49.46297810, samples.get(3));
    }

    @Test
    void secondProblem() {
        List<Sample> samples = Flows.run(second(16), 32, 64);
        assertNorms(3.007579259e-4, 0.2871925989, samples.get(0));
        assertNorms(1.192756128e-3, 0.2831768423, samples.get(1));
        assertNorms(1.192820759e-3, 0.2831768423, Flows.run(second(32), 182).get(0));
    }
}
