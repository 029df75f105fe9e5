package dev.romstack.report.internal;

import java.util.BitSet;
import java.util.List;

/**
 * Chooses the points worth drawing. Each strip of the plot, about two pixels wide, keeps its first point, and its
 * highest and lowest where they stick out, so no peak is lost however narrow it is.
 */
final class Thinning {
    private static final int STRIPS = 480;

    /** Markers in one cell of STRIPS × BANDS hide each other. */
    private static final int BANDS = 75;

    private final List<Curve> curves;
    private final List<BitSet> needed;

    Thinning(List<Curve> curves, Scale x, Scale y) {
        this.curves = curves;
        needed = curves.stream().map(curve -> needed(curve, x, y)).toList();
    }

    /** Curves on the same abscissae keep the same points, so that hovering over one's peak shows all their values. */
    BitSet kept(Curve curve) {
        BitSet kept = new BitSet();
        for (int k = 0; k < curves.size(); k++) {
            if (curves.get(k).sharesAbscissae(curve)) {
                kept.or(needed.get(k));
            }
        }
        return kept;
    }

    private static BitSet needed(Curve curve, Scale x, Scale y) {
        int[] indices = curve.indices();
        int[] strips =
                curve.xs().mapToInt(value -> (int) (STRIPS * x.position(value))).toArray();
        double[] heights = curve.ys().map(y::position).toArray();
        BitSet kept = new BitSet();
        int start = 0;
        while (start < indices.length) {
            int last = start;
            while (isJoinedToNext(indices, last) && strips[last + 1] == strips[start]) {
                last++;
            }
            // The line runs on to the next strip's first point, unless a gap or a long way lies between.
            int end = isJoinedToNext(indices, last) && strips[last + 1] == strips[start] + 1 ? last + 1 : last;
            int highest = start;
            int lowest = start;
            for (int k = start; k <= end; k++) {
                highest = heights[k] > heights[highest] ? k : highest;
                lowest = heights[k] < heights[lowest] ? k : lowest;
            }
            kept.set(indices[start]);
            kept.set(indices[highest]);
            kept.set(indices[lowest]);
            kept.set(indices[end]);
            start = last + 1;
        }
        if (Palette.isPoints(curve.style())) {
            BitSet occupied = new BitSet();
            for (int k = 0; k < indices.length; k++) {
                int cell = strips[k] * (BANDS + 1) + (int) (BANDS * heights[k]);
                if (!occupied.get(cell)) {
                    occupied.set(cell);
                    kept.set(indices[k]);
                }
            }
        }
        return kept;
    }

    private static boolean isJoinedToNext(int[] indices, int k) {
        return k + 1 < indices.length && indices[k + 1] == indices[k] + 1;
    }
}
