package dev.romstack.pod.internal.analysis;

import dev.romstack.api.Spatial;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.PodBasis;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** The mean and the modes as fields on their mesh. */
final class ModeViews {
    private static final int PICTURED_MODES = 6;

    private final Spatial mesh;
    private final List<String> names = new ArrayList<>();
    private final DenseMatrix fields;
    private final int pictured;

    ModeViews(Spatial mesh, PodBasis basis) {
        this.mesh = mesh;
        DenseMatrix modes = basis.modes();
        basis.mean().ifPresent(mean -> names.add("mean"));
        pictured = names.size() + Math.min(PICTURED_MODES, modes.numColumns());
        for (int k = 1; k <= modes.numColumns(); k++) {
            names.add("mode " + k);
        }
        fields = basis.mean()
                .map(mean -> Dense.joinColumns(new DenseMatrix(mean.length, 1, mean, false), modes))
                .orElse(modes);
    }

    List<Picture> pictures() {
        return pictured == 0
                ? List.of()
                : mesh.pictures(names.subList(0, pictured), Dense.block(fields, 0, 0, fields.numRows(), pictured));
    }

    List<Attachment> attachments() {
        List<String> plain = names.stream().map(name -> name.replace(' ', '_')).toList();
        return plain.isEmpty() ? List.of() : List.of(mesh.forParaView("modes", plain, fields));
    }
}
