package dev.romstack.mesh.internal;

import java.util.Arrays;

/** Which cell lies under the middle of each pixel of a frame. */
final class Raster {
    /** A field's value at a point of a cell. */
    @FunctionalInterface
    interface Sampler {
        double at(int cell, double across, double up);
    }

    private static final int LONG_SIDE = 480;

    /** A frame thinner than this is stretched, or a one-dimensional case would be invisible. */
    private static final int MIN_SIDE = 24;

    private final Frame frame;
    private final int width;
    private final int height;
    private final int[] cellAt;
    private double[] crossings = new double[8];

    Raster(Polygons plane, Frame frame) {
        this.frame = frame;
        double pixel = Math.max(frame.width(), frame.height()) / LONG_SIDE;
        width = Math.max(MIN_SIDE, (int) Math.round(frame.width() / pixel));
        height = Math.max(MIN_SIDE, (int) Math.round(frame.height() / pixel));
        cellAt = new int[width * height];
        Arrays.fill(cellAt, -1);
        for (int cell = 0; cell < plane.cells(); cell++) {
            fill(plane, cell);
        }
    }

    int width() {
        return width;
    }

    /** The value in the middle of each pixel, row by row from the top; NaN where there is no cell. */
    float[] sample(Sampler field) {
        float[] values = new float[cellAt.length];
        for (int i = 0; i < values.length; i++) {
            int row = i / width;
            double across = frame.left() + (i % width + 0.5) / width * frame.width();
            double up = frame.top() - (row + 0.5) / height * frame.height();
            values[i] = cellAt[i] < 0 ? Float.NaN : (float) field.at(cellAt[i], across, up);
        }
        return values;
    }

    /** Fills between pairs of crossings of each row with the outline, which need not be convex. */
    private void fill(Polygons plane, int cell) {
        int corners = plane.cornerCount(cell);
        if (crossings.length < corners) {
            crossings = new double[corners];
        }
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < corners; k++) {
            first = Math.min(first, row(plane, cell, k));
            last = Math.max(last, row(plane, cell, k));
        }
        for (int row = pixel(first, height); row < pixel(last, height); row++) {
            int count = 0;
            for (int k = 0; k < corners; k++) {
                int next = (k + 1) % corners;
                // From the upper end, so that both cells of an edge round its crossing alike and leave no gap.
                int upper = row(plane, cell, k) < row(plane, cell, next) ? k : next;
                int lower = k + next - upper;
                double from = row(plane, cell, upper);
                double to = row(plane, cell, lower);
                if (from <= row && row < to) {
                    double start = column(plane, cell, upper);
                    crossings[count++] = start + (row - from) / (to - from) * (column(plane, cell, lower) - start);
                }
            }
            Arrays.sort(crossings, 0, count);
            for (int k = 0; k + 1 < count; k += 2) {
                int start = row * width;
                Arrays.fill(cellAt, start + pixel(crossings[k], width), start + pixel(crossings[k + 1], width), cell);
            }
        }
    }

    /** In these coordinates, the middles of pixels are whole numbers. */
    private double row(Polygons plane, int cell, int corner) {
        return (frame.top() - plane.corner(cell, corner, 1)) / frame.height() * height - 0.5;
    }

    private double column(Polygons plane, int cell, int corner) {
        return (plane.corner(cell, corner, 0) - frame.left()) / frame.width() * width - 0.5;
    }

    private static int pixel(double position, int count) {
        return (int) Math.max(0, Math.min(count, Math.ceil(position)));
    }
}
