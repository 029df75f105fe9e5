package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import dev.romstack.mesh.internal.CellVolumes;
import dev.romstack.mesh.internal.FieldKind;
import dev.romstack.mesh.internal.FieldPictures;
import dev.romstack.mesh.internal.PolyMesh;
import dev.romstack.mesh.internal.VtuFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** One cell field of a case through time. Holds the mesh; values go from their files straight to the caller. */
public final class FoamSnapshots implements SnapshotSource, Spatial {
    /** The mass matrix while it is built, and one snapshot. */
    private static final int BYTES_PER_VALUE = 56;

    private final String field;
    private final FieldKind kind;
    private final PolyMesh mesh;
    private final double[] volumes;
    private final List<FieldHistory.Step> steps;

    private FoamSnapshots(FieldHistory history, Context context) {
        field = history.field;
        kind = history.kind;
        Path folder = history.mesh();
        mesh = new MeshFiles(folder, context).read();
        long values = (long) mesh.cells() * kind.components();
        if (values >= Integer.MAX_VALUE) {
            throw new InputException(field + " has " + values + " values, over the limit of 2^31. Use a smaller mesh.");
        }
        Memory.require((double) BYTES_PER_VALUE * values, "Reading " + field + " on " + folder, "");
        volumes = CellVolumes.of(mesh, folder.toString(), context);
        steps = history.steps(mesh.cells());
    }

    public static FoamSnapshots of(Path path, Optional<String> field, Context context) {
        return new FoamSnapshots(new FieldHistory(path, field, context), context);
    }

    @Override
    public int order() {
        return mesh.cells() * kind.components();
    }

    @Override
    public int count() {
        return steps.size();
    }

    @Override
    public Reader open(int first) {
        var remaining = steps.listIterator(first);
        return block -> {
            requireStates(block);
            for (int column = 0; column < block.numColumns(); column++) {
                remaining.next().reader().accept(block.getData(), column * order());
            }
        };
    }

    @Override
    public Optional<double[]> times() {
        return Optional.of(steps.stream().mapToDouble(FieldHistory.Step::time).toArray());
    }

    /** The trapezoid rule; a single time has no duration to share. */
    @Override
    public Optional<double[]> weights() {
        int last = count() - 1;
        double[] weights = new double[count()];
        Arrays.setAll(
                weights,
                j -> (steps.get(Math.min(j + 1, last)).time()
                                - steps.get(Math.max(j - 1, 0)).time())
                        / 2);
        return last == 0 ? Optional.empty() : Optional.of(weights);
    }

    @Override
    public Optional<Matrix> mass() {
        int[][] diagonal = new int[order()][];
        Arrays.setAll(diagonal, i -> new int[] {i});
        CompColMatrix mass = new CompColMatrix(order(), order(), diagonal);
        int width = kind.components();
        Arrays.setAll(mass.getData(), i -> volumes[i / width] * kind.multiplicity(i % width));
        return Optional.of(mass);
    }

    @Override
    public String place(int snapshot) {
        return steps.get(snapshot).place();
    }

    @Override
    public List<Picture> pictures(List<String> names, DenseMatrix states) {
        requireStates(states);
        return new FieldPictures(kind, volumes, states).draw(mesh, field, names);
    }

    @Override
    public Attachment forParaView(String stem, List<String> names, DenseMatrix states) {
        requireStates(states);
        return new Attachment(stem + ".vtu", out -> VtuFile.write(mesh, kind, names, states, out));
    }

    private void requireStates(DenseMatrix states) {
        if (states.numRows() != order()) {
            throw new IllegalArgumentException("a state has " + order() + " values, got " + states.numRows());
        }
    }
}
