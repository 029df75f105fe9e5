package dev.romstack.stokes.internal;

import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import dev.romstack.mesh.TaylorHood;
import dev.romstack.mesh.TriangleMesh;
import dev.romstack.mesh.TriangleMesh.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** Shows states as fields on the mesh. */
record FlowFields(TriangleMesh mesh, TaylorHood elements) {
    /** The speed and the pressure of each state. */
    List<Picture> pictures(List<String> names, DenseMatrix states) {
        List<Picture> pictures = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            pictures.add(speed(names.get(column) + ": speed", velocity(states, column)));
            pictures.add(mesh.picture(names.get(column) + ": pressure", "", pressure(states, column)));
        }
        return pictures;
    }

    /** The fields of a single state do not bear its name, so that they are the same throughout a series. */
    Attachment forParaView(String stem, List<String> names, DenseMatrix states) {
        List<Field> fields = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            String prefix = names.size() == 1 ? "" : names.get(column) + " ";
            fields.add(new Field(prefix + "velocity", 2, velocity(states, column)));
            fields.add(new Field(prefix + "pressure", 1, pressure(states, column)));
        }
        return mesh.forParaView(stem, fields);
    }

    /** Taken pixel by pixel, since a quadratic through the nodes' speeds can dip below zero. */
    private Picture speed(String title, double[] velocity) {
        Picture alongX = mesh.picture(title, "", component(velocity, 0));
        float[] alongY = mesh.picture(title, "", component(velocity, 1)).values();
        float[] speeds = new float[alongY.length];
        for (int pixel = 0; pixel < speeds.length; pixel++) {
            speeds[pixel] = (float) Math.hypot(alongX.values()[pixel], alongY[pixel]);
        }
        return new Picture(title, alongX.caption(), alongX.width(), speeds);
    }

    private static double[] component(double[] velocity, int axis) {
        double[] values = new double[velocity.length / 2];
        Arrays.setAll(values, node -> velocity[2 * node + axis]);
        return values;
    }

    private double[] velocity(DenseMatrix states, int column) {
        int start = column * states.numRows();
        return Arrays.copyOfRange(states.getData(), start, start + elements.velocities());
    }

    private double[] pressure(DenseMatrix states, int column) {
        int start = column * states.numRows() + elements.velocities();
        return elements.pressureAtNodes(Arrays.copyOfRange(states.getData(), start, start + elements.pressures()));
    }
}
