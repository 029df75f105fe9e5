package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayoutTest {
    @TempDir
    Path folder;

    private TestCase foam;

    @BeforeEach
    void mesh() {
        foam = new TestCase(folder).mesh(TestMesh.row());
    }

    @Test
    void aCaseIsNamedByItsFolderOrItsFoamFile() {
        foam.scalars("0/p", 1, 2, 3).text("case.foam", "");

        assertTrue(FoamCase.isCase(folder));
        assertTrue(FoamCase.isCase(folder.resolve("case.foam")));
        assertFalse(FoamCase.isCase(folder.resolve("0")));
        assertFalse(FoamCase.isCase(folder.resolve("0/p")));
        assertFalse(FoamCase.isCase(folder.resolve("absent.foam")));
        SnapshotSource only = FoamCase.snapshots(folder.resolve("case.foam"), Optional.empty(), foam.context);
        assertArrayEquals(new double[] {1, 2, 3}, TestCase.all(only).getData());
        assertTrue(only.weights().isEmpty());
    }

    @Test
    void timesAreInNumericOrderWithTrapezoidWeights() {
        for (String time : List.of("10", "2", "5e-01", "-1")) {
            foam.scalars(time + "/p", Double.parseDouble(time), 0, 0);
        }
        foam.scalars("0.orig/p", 9, 9, 9).scalars("3/q", 9, 9, 9);
        SnapshotSource source = foam.source("p");

        assertArrayEquals(new double[] {-1, 0.5, 2, 10}, source.times().orElseThrow());
        assertArrayEquals(new double[] {0.75, 1.5, 4.75, 4}, source.weights().orElseThrow());
        assertContains(foam.context.warnings().get(0), "p is missing from 1 of the 5 times", "left out: 3.");
        DenseMatrix block = new DenseMatrix(3, 1);
        try (SnapshotSource.Reader reader = source.open(2)) {
            reader.read(block);
            assertEquals(2, block.get(0, 0));
            reader.read(block);
            assertEquals(10, block.get(0, 0));
        }
    }

    @Test
    void refusesTwoFoldersOfOneTime() {
        foam.scalars("0.1/p", 1, 2, 3).scalars("0.10/p", 1, 2, 3);

        assertFails(InputException.class, () -> foam.source("p"), "0.10", "same time");
    }

    @Test
    void offersTheCellFields() {
        assertFails(InputException.class, () -> foam.source("p"), "no time folders");
        foam.scalars("0/p", 1, 2, 3).scalars("1/T", 1, 2, 3).text("1/notes.txt", "\"unfinished");
        foam.file("1/phi", "surfaceScalarField", "").file("1/shift", "pointVectorField", "");

        assertFails(
                InputException.class,
                () -> FoamCase.snapshots(folder, Optional.empty(), foam.context),
                "--field",
                ": T, p.");
        assertFails(InputException.class, () -> foam.source("U"), "no field 'U'", ": T, p.");
        assertFails(InputException.class, () -> foam.source("phi"), "surfaceScalarField", "on faces", ": T, p.");
        assertFails(InputException.class, () -> foam.source("shift"), "pointVectorField", "at points");
    }

    @Test
    void aMovingMeshKeepsItsFirstVolumesAndWarns() {
        foam.scalars("0/p", 1, 2, 3).scalars("1/p", 1, 2, 3).file("1/polyMesh/points", "vectorField", "0()");

        assertArrayEquals(new double[] {2, 4, 6}, TestCase.masses(foam.source("p")), 1e-14);
        assertContains(foam.context.warnings().get(0), "moves", "polyMesh");
    }

    @Test
    void aNewMeshCountsBeforeTheFirstSnapshotAndIsRefusedAfterIt() {
        TestMesh coarse = TestMesh.grid(new double[] {0, 6}, new double[] {0, 2});
        foam.mesh("1/polyMesh", coarse).scalars("1/p", 1).scalars("2/p", 2);
        assertArrayEquals(new double[] {12}, TestCase.masses(foam.source("p")), 1e-14);
        assertEquals(List.of(), foam.context.warnings());

        foam.mesh("2/polyMesh", coarse);
        assertFails(InputException.class, () -> foam.source("p"), "the cells change", "mapFields");
    }

    @Test
    void aRegionHasItsOwnMesh() {
        foam.mesh("constant/solid/polyMesh", TestMesh.shapes()).scalars("0/solid/T", 1, 2, 3, 4, 5, 6);

        assertArrayEquals(TestMesh.shapeVolumes(), TestCase.masses(foam.source("solid/T")), 1e-14);
        assertFails(InputException.class, () -> foam.source("T"), "solid/T");
    }

    @Test
    void aDecomposedCaseIsPutTogether() throws IOException {
        decompose();
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 1, 1, 2, 2, 2, 3, 3, 3}, foam.values("U"));

        Files.delete(folder.resolve("processor1/1/U"));
        assertFails(InputException.class, () -> foam.source("U"), "processor1", "is missing");
    }

    @Test
    void aDecompositionMustCoverTheMesh() throws IOException {
        decompose();
        foam.file("processor1/constant/polyMesh/cellProcAddressing", "labelList", "1(2)");
        assertFails(InputException.class, () -> foam.source("U"), "each of the mesh's 3 cells once");

        Files.delete(folder.resolve("processor1/constant/polyMesh/cellProcAddressing"));
        assertFails(InputException.class, () -> foam.source("U"), "cellProcAddressing", "reconstructPar");
    }

    @Test
    void collatedTimesAreNotSilentlyLeftOut() {
        foam.scalars("0/p", 1, 2, 3).file("processors4/1/p", "decomposedBlockData", "");

        assertFails(InputException.class, () -> foam.source("p"), "collated", "reconstructPar");
    }

    @Test
    void stopsWhenCancelled() {
        foam.scalars("0/p", 1, 2, 3).context.cancel();

        assertThrows(CancellationException.class, () -> foam.source("p"));
    }

    @Test
    void readingStopsWhenItsThreadIsInterrupted() {
        SnapshotSource source = foam.scalars("0/p", 1, 2, 3).source("p");

        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> TestCase.all(source));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    private void decompose() {
        foam.field("0/U", "Vector", 3, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        foam.file("processor0/constant/polyMesh/cellProcAddressing", "labelList", foam.labels(2, 0));
        foam.file("processor1/constant/polyMesh/cellProcAddressing", "labelList", "1{1}");
        foam.field("processor0/0/U", "Vector", 3, new double[6]);
        foam.field("processor0/1/U", "Vector", 3, 3, 3, 3, 1, 1, 1);
        foam.file("processor1/1/U", "volVectorField", "internalField uniform (2 2 2);");
    }
}
