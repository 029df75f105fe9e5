package dev.romstack.formats.internal;

import java.io.IOException;

/**
 * The slices along the middle axis of a row-major array of {@code outer × count × inner} entries.
 *
 * @param outer the product of the sides before that axis
 * @param inner the product of those after it
 */
record InnerSlices(Payload payload, int outer, int count, int inner) implements PanelReader.Source {
    /** Reading through so many entries costs less than opening the file anew. */
    private static final int SHORT_GAP = 1 << 13;

    @Override
    public int width() {
        return Math.max(1, PanelReader.BUDGET / 2 / (outer * inner));
    }

    @Override
    public void fill(int first, int wanted, double[] panel) throws IOException {
        long gap = (long) (count - wanted) * inner;
        int together = gap <= SHORT_GAP ? outer : 1;
        double[] unused = new double[together == 1 ? 0 : (int) gap];
        double[] piece = new double[wanted * inner];
        for (int start = 0; start < outer; start += together) {
            try (Payload.Cursor cursor = payload.open(((long) start * count + first) * inner)) {
                for (int k = start; k < start + together; k++) {
                    if (k > start && gap > 0) {
                        cursor.read(unused, 0, unused.length);
                    }
                    cursor.read(piece, 0, piece.length);
                    for (int slice = 0; slice < wanted; slice++) {
                        System.arraycopy(piece, slice * inner, panel, (slice * outer + k) * inner, inner);
                    }
                }
            }
        }
    }
}
