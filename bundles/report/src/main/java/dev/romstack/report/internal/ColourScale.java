package dev.romstack.report.internal;

import java.util.stream.IntStream;

/**
 * Blue below zero, white at zero, red above, out to ± the limit.
 *
 * @param clipped whether some values lie beyond the limit
 */
record ColourScale(double limit, boolean clipped) {
    /** Evenly spaced; the style sheet's colour bar has the same. */
    private static final int[] STOPS = {0x14427F, 0x4C9AC9, 0xFAFAFA, 0xDD6B4D, 0x7F1022};

    private static final int OUTSIDE = 0x9AA3B1;

    /** Colours on each side of zero. Index 0 is for what lies outside the domain. */
    private static final int LEVELS = 63;

    /** The share of the pixels that a scale must cover. A few extreme cells would otherwise bleach all others. */
    private static final double COVERED = 0.995;

    private static final double WORTH_CLIPPING = 1.5;

    static ColourScale of(float[] values) {
        double[] sizes = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return new ColourScale(0, false);
        }
        double largest = sizes[sizes.length - 1];
        double usual = sizes[(int) (COVERED * sizes.length)];
        boolean clipped = usual > 0 && largest > WORTH_CLIPPING * usual;
        return new ColourScale(clipped ? usual : largest, clipped);
    }

    /** Red, green and blue for each index. */
    static byte[] palette() {
        byte[] palette = new byte[3 * (2 * LEVELS + 2)];
        for (int channel = 0; channel < 3; channel++) {
            int shift = 16 - 8 * channel;
            palette[channel] = (byte) (OUTSIDE >> shift);
            for (int level = 0; level <= 2 * LEVELS; level++) {
                double position = (STOPS.length - 1.0) * level / (2 * LEVELS);
                int stop = Math.min((int) position, STOPS.length - 2);
                int from = (STOPS[stop] >> shift) & 0xFF;
                int to = (STOPS[stop + 1] >> shift) & 0xFF;
                palette[3 * (level + 1) + channel] = (byte) Math.round(from + (position - stop) * (to - from));
            }
        }
        return palette;
    }

    byte[] indices(float[] values) {
        byte[] indices = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            double share = limit > 0 ? Math.max(-1, Math.min(1, values[i] / limit)) : 0;
            indices[i] = (byte) (Float.isNaN(values[i]) ? 0 : 1 + LEVELS + Math.round(LEVELS * share));
        }
        return indices;
    }
}
