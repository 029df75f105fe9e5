package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.report.Picture;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, x, y", "1, x, z", "0, y, z"})
    void aMeshThinInAnyAxisIsDrawnUpright(int thin, String across, String up) {
        // Each map is a rotation, so cells keep their orientation.
        TestMesh mesh = TestMesh.grid(new double[] {0, 1, 4}, new double[] {0, 1, 2})
                .moved(p ->
                        thin == 2 ? p : thin == 1 ? new double[] {p[0], -p[2], p[1]} : new double[] {p[2], p[0], p[1]});

        Picture picture = only(draw(mesh, "Scalar", 1, 1, 2, 3, 4));

        assertEquals("mode: f", picture.title());
        assertEquals(across + " from 0 to 4 across, " + up + " from 0 to 2 up.", picture.caption());
        int width = picture.width();
        assertEquals(width * width / 2, picture.values().length);
        for (int i = 0; i < picture.values().length; i++) {
            assertEquals((i % width < width / 4 ? 1 : 2) + (i / width < width / 4 ? 2 : 0), picture.values()[i]);
        }
    }

    @Test
    void aTiltedMeshIsSeenSquarely() {
        TestMesh mesh = TestMesh.grid(new double[] {0, 1, 4}, new double[] {0, 1, 2})
                .moved(p -> new double[] {p[0], 0.8 * p[1] - 0.6 * p[2], 0.6 * p[1] + 0.8 * p[2]});

        Picture picture = only(draw(mesh, "Scalar", 1, 1, 2, 3, 4));

        assertEquals("x from 0 to 4 across, y′ from 0 to 2 up.", picture.caption());
        assertEquals(3.0 / 8, share(picture, 4), 1e-12);
    }

    @Test
    void anAxisymmetricWedgeCountsAsFlat() {
        double slope = Math.tan(Math.toRadians(2.5));
        TestMesh wedge = TestMesh.grid(new double[] {0, 1, 4}, new double[] {1, 2, 3})
                .moved(p -> new double[] {p[0], p[1], (2 * p[2] - 1) * slope * p[1]});

        assertEquals(3.0 / 8, share(only(draw(wedge, "Scalar", 1, 1, 2, 3, 4)), 4), 1e-12);
    }

    @Test
    void aConcaveCellCoversItsAreaAndNoMore() {
        Picture picture = only(draw(new TestMesh().prism(0, 1, 0, 0, 4, 0, 4, 4, 2, 1, 0, 4), "Scalar", 1, 7));

        assertEquals(10.0 / 16, share(picture, 7), 1e-3);
        assertEquals(6.0 / 16, share(picture, Float.NaN), 1e-3);
    }

    @Test
    void theComponentOutOfThePlaneAppearsOnlyIfItMatters() {
        List<Picture> flat = draw(TestMesh.row(), "Vector", 3, 1, 2, 1e-17, 1, 2, 0, 1, 2, 0);
        List<Picture> swirling = draw(TestMesh.row(), "Vector", 3, 1, 2, 3, 1, 2, 3, 1, 2, 3);

        assertEquals(
                List.of("mode: f x", "mode: f y"),
                flat.stream().map(Picture::title).toList());
        assertEquals(1, share(flat.get(1), 2));
        assertEquals(1, share(swirling.get(2), 3));
    }

    @Test
    void theFrameLeavesOutAQuietFarField() {
        double[] lines = {-100, -10, -1, 0, 1, 10, 100};
        double[] values = new double[36];
        Arrays.fill(values, 50);
        values[14] = 51;
        values[21] = 49;

        Picture picture = only(draw(TestMesh.grid(lines, lines), "Scalar", 1, values));

        assertContains(picture.caption(), "x from -2", "vary most");
        assertEquals(1.0 / 16, share(picture, 51), 0.005);
        assertEquals(1.0 / 16, share(picture, 49), 0.005);
    }

    @Test
    void aThreeDimensionalMeshHasNoPictures() {
        assertEquals(List.of(), draw(TestMesh.shapes(), "Scalar", 1, 1, 2, 3, 4, 5, 6));
    }

    private List<Picture> draw(TestMesh mesh, String kind, int width, double... values) {
        TestCase foam = new TestCase(folder).mesh(mesh).field("0/f", kind, width, values);
        return foam.spatial("f").pictures(List.of("mode"), TestCase.all(foam.source("f")));
    }

    private static Picture only(List<Picture> pictures) {
        assertEquals(1, pictures.size());
        return pictures.get(0);
    }

    private static double share(Picture picture, float value) {
        float[] values = picture.values();
        return IntStream.range(0, values.length)
                .map(i -> Float.compare(values[i], value) == 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
