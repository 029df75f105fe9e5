package dev.romstack.linalg;

import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The coordinates of all snapshots in modes that change with every update. Only the newest are transformed at once.
 * Older ones lie in closed segments, each with the map into the coordinates of the next, so an update's cost does not
 * depend on their number.
 *
 * <p>The maps are affine, since the mean moves. They are stored as matrices that act on coordinates with a 1 appended.
 */
final class CoefficientHistory {
    private record Segment(DenseMatrix coordinates, DenseMatrix fromPrevious) {}

    private final List<Segment> closed = new ArrayList<>();
    private DenseMatrix open = new DenseMatrix(1, 0);
    private DenseMatrix fromLastClosed = Dense.identity(1);
    private int count;

    /** Maps the coordinates a of every snapshot so far to T a + shift, and appends further ones. */
    void update(DenseMatrix t, double[] shift, DenseMatrix arrivals) {
        int rank = t.numRows();
        DenseMatrix map = new DenseMatrix(rank + 1, t.numColumns() + 1);
        Dense.setBlock(map, 0, 0, t);
        System.arraycopy(shift, 0, map.getData(), (rank + 1) * t.numColumns(), rank);
        map.set(rank, t.numColumns(), 1);
        DenseMatrix appended = GrowingBasis.padded(arrivals, rank + 1);
        for (int j = 0; j < arrivals.numColumns(); j++) {
            appended.set(rank, j, 1);
        }
        open = Dense.joinColumns(Dense.product(map, open), appended);
        fromLastClosed = Dense.product(map, fromLastClosed);
        count += arrivals.numColumns();
        // Long enough that the maps take at most a quarter of the memory of the coordinates.
        if (open.numColumns() >= 4 * Math.max(rank, 8)) {
            closed.add(new Segment(open, fromLastClosed));
            open = new DenseMatrix(rank + 1, 0);
            fromLastClosed = Dense.identity(rank + 1);
        }
    }

    /** Starts an empty history with these coordinates. */
    void start(DenseMatrix coordinates) {
        int rank = coordinates.numRows();
        update(new DenseMatrix(rank, 0), new double[rank], coordinates);
    }

    /** Some of the present coordinates, one column per snapshot. */
    DenseMatrix rows(int first, int rows) {
        DenseMatrix all = new DenseMatrix(rows, count);
        int start = count - open.numColumns();
        Dense.setBlock(all, 0, start, Dense.block(open, first, 0, rows, open.numColumns()));
        DenseMatrix map = Dense.block(fromLastClosed, first, 0, rows, fromLastClosed.numColumns());
        for (int i = closed.size() - 1; i >= 0; i--) {
            Segment segment = closed.get(i);
            start -= segment.coordinates.numColumns();
            Dense.setBlock(all, 0, start, Dense.product(map, segment.coordinates));
            map = Dense.product(map, segment.fromPrevious);
        }
        return all;
    }
}
