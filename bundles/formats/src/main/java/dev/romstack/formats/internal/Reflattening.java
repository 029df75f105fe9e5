package dev.romstack.formats.internal;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import no.uib.cipr.matrix.DenseMatrix;

/** Reverses the order of a slice's indices, so that its flattening does not depend on the order of storage. */
final class Reflattening implements SnapshotSource.Reader {
    private final SnapshotSource.Reader stored;
    private final int[] places;
    private final double[] slice;

    private Reflattening(SnapshotSource.Reader stored, int[] places) {
        this.stored = stored;
        this.places = places;
        this.slice = new double[places.length];
    }

    /** Takes the sides of a slice from the one that is stored fastest to the slowest. */
    static StoredArray.Slices of(StoredArray.Slices stored, Extent fastestFirst) {
        if (fastestFirst.sides().stream().filter(side -> side > 1).count() < 2) {
            return stored;
        }
        return first -> new Reflattening(stored.open(first), places(fastestFirst));
    }

    private static int[] places(Extent fastestFirst) {
        int[] places = new int[(int) fastestFirst.entries()];
        int known = 1;
        int stride = places.length;
        for (int side : fastestFirst.sides()) {
            stride /= side;
            for (int k = known; k < known * side; k++) {
                places[k] = places[k - known] + stride;
            }
            known *= side;
        }
        return places;
    }

    @Override
    public void read(DenseMatrix block) {
        stored.read(block);
        double[] data = block.getData();
        for (int start = 0; start < block.numColumns() * slice.length; start += slice.length) {
            System.arraycopy(data, start, slice, 0, slice.length);
            for (int k = 0; k < slice.length; k++) {
                data[start + places[k]] = slice[k];
            }
        }
    }

    @Override
    public void close() {
        stored.close();
    }
}
