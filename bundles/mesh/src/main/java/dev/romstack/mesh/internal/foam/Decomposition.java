package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.FieldKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which cells of the whole mesh each processor holds, as decomposePar recorded it. */
final class Decomposition {
    private static final String ADDRESSING = "cellProcAddressing";
    private static final String RECONSTRUCT =
            "Run reconstructPar, after reconstructParMesh if the mesh was made in parallel.";

    private final Path root;
    private final List<CaseFolder> processors;
    private final List<int[]> cellsOf = new ArrayList<>();

    /** Takes the polyMesh folder of each processor. */
    Decomposition(Path root, List<CaseFolder> processors, List<Path> meshes, int cells, Context context) {
        this.root = root;
        this.processors = processors;
        BitSet covered = new BitSet(cells);
        long total = 0;
        for (Path mesh : meshes) {
            if (FoamFile.find(mesh.resolve(ADDRESSING)).isEmpty()) {
                throw needsReconstruction(mesh.resolve(ADDRESSING) + " is missing");
            }
            int[] addresses = new MeshFiles(mesh, context).labels(ADDRESSING, 1);
            for (int cell : addresses) {
                covered.set(Math.min(cell, cells));
            }
            total += addresses.length;
            cellsOf.add(addresses);
        }
        if (total != cells || covered.nextClearBit(0) != cells) {
            throw new InputException(root + ": the " + processors.size() + " processor folders do not hold each of "
                    + "the mesh's " + cells + " cells once. "
                    + (total < cells ? "It seems that processor" + firstMissing() + " is missing. " : "")
                    + "Copy all of them, with the mesh that was decomposed.");
        }
    }

    private int firstMissing() {
        return IntStream.range(0, processors.size())
                .filter(i -> !CaseFolder.name(processors.get(i).path).equals("processor" + i))
                .findFirst()
                .orElse(processors.size());
    }

    static InputException lacks(Path file, CaseFolder other) {
        return new InputException(file + " is missing, though " + CaseFolder.name(other.path)
                + " has that time. Restore it, or remove the time from every processor.");
    }

    static InputException needsReconstruction(String cause) {
        return new InputException(cause + ", so the decomposed case cannot be put together. " + RECONSTRUCT);
    }

    /** Each processor's file of a field at a time that the first processor has. */
    List<FieldFile> files(double time, String field) {
        List<FieldFile> files = new ArrayList<>();
        Path first = processors.get(0).times.floorEntry(time).getValue();
        for (int i = 0; i < processors.size(); i++) {
            Path expected =
                    processors.get(i).path.resolve(CaseFolder.name(first)).resolve(field);
            Path file = FoamFile.find(expected).orElseThrow(() -> lacks(expected, processors.get(0)));
            files.add(new FieldFile(file, root, cellsOf.get(i).length));
        }
        return files;
    }

    void read(List<FieldFile> files, FieldKind kind, double[] target, int start) {
        int width = kind.components();
        double[] share = new double
                [width * files.stream().mapToInt(FieldFile::cells).max().orElse(0)];
        for (int i = 0; i < files.size(); i++) {
            files.get(i).read(kind, share, 0);
            int[] cells = cellsOf.get(i);
            for (int local = 0; local < cells.length; local++) {
                System.arraycopy(share, local * width, target, start + cells[local] * width, width);
            }
        }
    }
}
