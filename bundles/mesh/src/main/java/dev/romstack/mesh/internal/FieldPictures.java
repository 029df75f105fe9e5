package dev.romstack.mesh.internal;

import dev.romstack.api.report.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Pictures of cell fields on a mesh that is one cell thick: one per state and component, all of the same frame. */
public final class FieldPictures {
    /** A component out of the plane is shown only if it holds this share of some state's squared norm. */
    private static final double VISIBLE = 1e-4;

    private final FieldKind kind;
    private final double[] volumes;
    private final DenseMatrix states;

    /** Each column of the states holds the components of one cell after another. */
    public FieldPictures(FieldKind kind, double[] volumes, DenseMatrix states) {
        this.kind = kind;
        this.volumes = volumes;
        this.states = states;
    }

    /** The pictures, titled with the states' names and the field's; none if the mesh is three-dimensional. */
    public List<Picture> draw(PolyMesh mesh, String field, List<String> names) {
        return Plane.of(mesh).map(plane -> draw(plane, field, names)).orElse(List.of());
    }

    private List<Picture> draw(Plane plane, String field, List<String> names) {
        Frame frame = Frame.around(plane, activity());
        Raster raster = new Raster(plane, frame);
        String caption = frame.describe(plane.name(0), plane.name(1))
                + (frame.equals(Frame.whole(plane)) ? "." : ": the part of the mesh where the fields vary most.");
        List<String> labels = kind.labels();
        int[] shown = IntStream.range(0, labels.size())
                .filter(component -> !plane.isNormal(labels.get(component)) || isVisible(component))
                .toArray();
        List<Picture> pictures = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            int state = column;
            for (int component : shown) {
                String title = (names.get(state) + ": " + field + " " + labels.get(component)).strip();
                float[] values = raster.sample((cell, across, up) -> value(state, cell, component));
                pictures.add(new Picture(title, caption, raster.width(), values));
            }
        }
        return pictures;
    }

    /**
     * Each cell's squared departure from the state's mean, with every state counting alike. Cells count alike too,
     * whatever their volume: a mesh is fine where its author expects detail, and a far field would outweigh that.
     */
    private double[] activity() {
        double[] activity = new double[volumes.length];
        for (int state = 0; state < states.numColumns(); state++) {
            double[] departure = new double[volumes.length];
            double total = 0;
            for (int component = 0; component < kind.components(); component++) {
                double mean = mean(state, component);
                for (int cell = 0; cell < volumes.length; cell++) {
                    double difference = value(state, cell, component) - mean;
                    departure[cell] += difference * difference;
                    total += difference * difference;
                }
            }
            for (int cell = 0; cell < volumes.length && total > 0; cell++) {
                activity[cell] += departure[cell] / total;
            }
        }
        return activity;
    }

    private double mean(int state, int component) {
        double integral = 0;
        double volume = 0;
        for (int cell = 0; cell < volumes.length; cell++) {
            integral += volumes[cell] * value(state, cell, component);
            volume += volumes[cell];
        }
        return integral / volume;
    }

    private boolean isVisible(int component) {
        return IntStream.range(0, states.numColumns()).anyMatch(state -> {
            double total = IntStream.range(0, kind.components())
                    .mapToDouble(other -> squaredNorm(state, other))
                    .sum();
            return squaredNorm(state, component) > VISIBLE * total;
        });
    }

    private double squaredNorm(int state, int component) {
        double sum = 0;
        for (int cell = 0; cell < volumes.length; cell++) {
            double value = value(state, cell, component);
            sum += volumes[cell] * value * value;
        }
        return sum;
    }

    private double value(int state, int cell, int component) {
        return states.get(cell * kind.components() + component, state);
    }
}
