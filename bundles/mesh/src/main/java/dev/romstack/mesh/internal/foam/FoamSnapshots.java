package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.api.TimeRange;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import dev.romstack.mesh.internal.CellVolumes;
import dev.romstack.mesh.internal.FieldKind;
import dev.romstack.mesh.internal.FieldPictures;
import dev.romstack.mesh.internal.PolyMesh;
import dev.romstack.mesh.internal.VtuFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** One cell field through time, of one case after another. Holds the mesh; values go from their files straight to the caller. */
public final class FoamSnapshots implements SnapshotSource, Spatial {
    /** The mass matrix while it is built, and one snapshot. */
    private static final int BYTES_PER_VALUE = 56;

    private final String field;
    private final FieldKind kind;
    private final PolyMesh mesh;
    private final double[] volumes;
    private final Path folder;
    private final List<FieldHistory.Step> steps = new ArrayList<>();

    /** The times of each case. */
    private final List<double[]> times = new ArrayList<>();

    private FoamSnapshots(FieldHistory history, Context context) {
        field = history.field;
        kind = history.kind;
        folder = history.mesh();
        mesh = new MeshFiles(folder, context).read();
        long values = (long) mesh.cells() * kind.components();
        if (values >= Integer.MAX_VALUE) {
            throw new InputException(field + " has " + values + " values, over the limit of 2^31. Use a smaller mesh.");
        }
        Memory.require((double) BYTES_PER_VALUE * values, "Reading " + field + " on " + folder, "");
        volumes = CellVolumes.of(mesh, folder.toString(), context);
        append(history);
    }

    public static FoamSnapshots of(List<Path> cases, Optional<String> field, TimeRange range, Context context) {
        requireDistinct(cases);
        FoamSnapshots all = new FoamSnapshots(new FieldHistory(cases.get(0), field, range, context), context);
        for (Path path : cases.subList(1, cases.size())) {
            FieldHistory history = new FieldHistory(path, Optional.of(all.field), range, context);
            if (history.kind != all.kind) {
                throw new InputException(path + ": " + all.field + " has " + history.kind.components()
                        + " components here, but " + all.kind.components() + " in " + cases.get(0)
                        + ". Choose a field that is of one kind in all cases.");
            }
            Path own = history.mesh();
            SameMesh.require(new MeshFiles(own, context).read(), own, all.mesh, all.folder);
            all.append(history);
        }
        List<Integer> counts = all.times.stream().map(own -> own.length).toList();
        if (counts.contains(1) && all.count() > cases.size()) {
            throw new InputException(cases.get(counts.indexOf(1)) + " has " + all.field + " at only one time, which "
                    + "spans no time and so cannot be weighed against the other cases. Leave it out, or choose a range "
                    + "(--times LO:HI) in which every case has one time, or every case several.");
        }
        return all;
    }

    private static void requireDistinct(List<Path> cases) {
        Map<Path, Path> seen = new HashMap<>();
        for (Path path : cases) {
            Path twin = seen.put(CaseFolder.of(path).realPath(), path);
            if (twin != null) {
                throw new InputException(twin + " and " + path + " are the same case. Name each case once.");
            }
        }
    }

    private void append(FieldHistory history) {
        List<FieldHistory.Step> own = history.steps(mesh.cells());
        steps.addAll(own);
        times.add(own.stream().mapToDouble(FieldHistory.Step::time).toArray());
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
        return Optional.of(times.stream().flatMapToDouble(DoubleStream::of).toArray());
    }

    /** The trapezoid rule within each case; a single time has no duration to share. */
    @Override
    public Optional<double[]> weights() {
        double[] weights = times.stream()
                .flatMap(own -> TimeRange.trapezoidWeights(own).stream())
                .flatMapToDouble(DoubleStream::of)
                .toArray();
        return weights.length == 0 ? Optional.empty() : Optional.of(weights);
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
