package dev.romstack.api;

import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** A model whose states are fields on a mesh. In both methods, each column of {@code states} has one of the names. */
public interface Spatial extends Model {
    /** Pictures of the states; none if the mesh is not two-dimensional. */
    List<Picture> pictures(List<String> names, DenseMatrix states);

    /** The mesh with the states, as a file that ParaView opens, named with this stem. */
    Attachment forParaView(String stem, List<String> names, DenseMatrix states);
}
