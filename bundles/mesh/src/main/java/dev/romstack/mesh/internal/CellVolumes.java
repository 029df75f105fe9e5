package dev.romstack.mesh.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import java.util.Arrays;

/** Cell volumes as OpenFOAM computes them: by a pyramid from each face to the mean of the face centres. */
public final class CellVolumes {
    /** The area vectors of a closed cell cancel; this is checkMesh's limit on what may remain. */
    private static final double OPENNESS = 1e-6;

    private static final int CELLS_PER_REPORT = 1 << 14;

    private CellVolumes() {}

    /**
     * Returns positive volumes.
     *
     * @param place what a message calls the mesh
     * @throws InputException if a cell is open, flat or inverted
     */
    public static double[] of(PolyMesh mesh, String place, Context context) {
        FaceGeometry face = new FaceGeometry(mesh);
        double[] gap = new double[3];
        double[] volumes = new double[mesh.cells()];
        double[] apex = new double[3];
        double[] origin = new double[3];
        for (int cell = 0; cell < volumes.length; cell++) {
            if (cell % CELLS_PER_REPORT == 0) {
                context.progress("Measuring the cells", (double) cell / volumes.length);
            }
            Arrays.fill(gap, 0);
            Arrays.fill(apex, 0);
            int faces = mesh.faceCount(cell);
            double surface = 0;
            double moment = 0;
            for (int side = 0; side < faces; side++) {
                face.measure(cell, mesh.face(cell, side));
                if (side == 0) {
                    // Distances from a point of the cell do not cancel, however far away the mesh lies.
                    System.arraycopy(face.centre, 0, origin, 0, 3);
                }
                surface += FaceGeometry.length(face.area);
                for (int axis = 0; axis < 3; axis++) {
                    double offset = face.centre[axis] - origin[axis];
                    moment += face.area[axis] * offset;
                    apex[axis] += offset / faces;
                    gap[axis] += face.area[axis];
                }
            }
            volumes[cell] = (moment - FaceGeometry.dot(gap, apex)) / 3;
            if (faces == 0 || FaceGeometry.length(gap) > OPENNESS * surface) {
                throw refuse(place, cell, "is not closed by its faces");
            }
            if (!(volumes[cell] > 0 && Double.isFinite(volumes[cell]))) {
                throw refuse(place, cell, "has the volume " + (float) volumes[cell] + ", which must be positive");
            }
        }
        return volumes;
    }

    private static InputException refuse(String place, int cell, String fault) {
        return new InputException(
                place + ": cell " + cell + " (counting from 0) " + fault + ". Run checkMesh and repair the mesh.");
    }
}
