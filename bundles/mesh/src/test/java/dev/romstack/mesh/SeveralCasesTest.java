package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.TimeRange;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralCasesTest {
    @TempDir
    Path folder;

    @Test
    void eachCaseHasItsOwnTrapezoids() {
        SnapshotSource source = open(":", solved("a", 0, 1, 4), solved("b", 2, 8));

        assertArrayEquals(new double[] {0, 1, 4, 2, 8}, source.times().orElseThrow());
        assertArrayEquals(new double[] {0.5, 2, 1.5, 3, 3}, source.weights().orElseThrow());
        assertEquals(8, TestCase.all(source).get(0, 4));
    }

    @Test
    void aRangeAppliesToEachCaseAndLeavesOtherTimesUnread() {
        TestCase first = solved("a", 1, 4, 9).file("0/p", "volScalarField", "internalField uniform #calc \"1\";");
        SnapshotSource source = open("1:8", first, solved("b", 0, 2, 8));

        assertArrayEquals(new double[] {1, 4, 2, 8}, source.times().orElseThrow());
        assertArrayEquals(new double[] {1.5, 1.5, 3, 3}, source.weights().orElseThrow());
    }

    @Test
    void steadyCasesCountOneEachButDoNotMixWithOthers() {
        TestCase first = solved("a", 0, 300);
        TestCase second = solved("b", 0, 500, 600);

        assertEquals(Optional.empty(), open("1:500", first, second).weights());
        assertFails(InputException.class, () -> open("1:", first, second), "only one time");
        assertFails(InputException.class, () -> open("400:", first, second), "no time in the range 400:", "0 to 300");
    }

    @Test
    void theMeshesMustBeTheSameUpToTheirDigits() {
        TestCase first = solved("a", 0, 1);
        TestCase second = solved("b", 0, 1);

        second.mesh(TestMesh.row().moved(p -> new double[] {p[0] * (1 + 4e-6), p[1], p[2]}));
        assertEquals(4, open(":", first, second).count());
        second.mesh(TestMesh.row().moved(p -> new double[] {p[0] * 1.001, p[1], p[2]}));
        assertFails(InputException.class, () -> open(":", first, second), "not the same mesh", "has x =");
        second.mesh(TestMesh.shapes());
        assertFails(InputException.class, () -> open(":", first, second), "6 cells, not 3");
        assertFails(InputException.class, () -> open(":", first, first), "the same case");
    }

    /** The pressure equals the time. */
    private TestCase solved(String name, int... times) {
        TestCase foam = new TestCase(folder.resolve(name)).mesh(TestMesh.row());
        Arrays.stream(times).forEach(time -> foam.scalars(time + "/p", time, time, time));
        return foam;
    }

    private static SnapshotSource open(String range, TestCase... cases) {
        return FoamCase.snapshots(
                Arrays.stream(cases).map(foam -> foam.root).toList(),
                Optional.of("p"),
                TimeRange.parse(range),
                new TestContext());
    }
}
