package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/** A series as an SVG path. A point that the axes cannot show leaves a gap. */
final class Curve {
    /** The integer grid that paths are drawn on, several times finer than pixels. */
    static final int WIDTH = 4800;

    static final int HEIGHT = 1500;

    private final Chart.Series series;
    private final BitSet drawable = new BitSet();

    Curve(Chart.Series series, Chart chart) {
        if (series.x().length != series.y().length) {
            throw new IllegalArgumentException("Series '" + series.name() + "' of chart '" + chart.title() + "' has "
                    + series.x().length + " x values but " + series.y().length + " y values");
        }
        this.series = series;
        for (int i = 0; i < series.x().length; i++) {
            drawable.set(i, shows(chart.x(), series.x()[i]) && shows(chart.y(), series.y()[i]));
        }
    }

    static int column(double position) {
        return (int) Math.round(WIDTH * position);
    }

    static int row(double position) {
        return (int) Math.round(HEIGHT * (1 - position));
    }

    String name() {
        return series.name();
    }

    Chart.Style style() {
        return series.style();
    }

    boolean isEmpty() {
        return drawable.isEmpty();
    }

    /** The indices of the points that can be drawn. */
    int[] indices() {
        return drawable.stream().toArray();
    }

    DoubleStream xs() {
        return drawable.stream().mapToDouble(i -> series.x()[i]);
    }

    DoubleStream ys() {
        return drawable.stream().mapToDouble(i -> series.y()[i]);
    }

    boolean sharesAbscissae(Curve other) {
        return Arrays.equals(series.x(), other.series.x());
    }

    /** Draws the kept points. The script pairs the path's relative moves with the values in data-x and data-y. */
    void write(Markup page, String classes, BitSet kept, Scale x, Scale y) {
        boolean markers = Palette.isPoints(style());
        StringBuilder path = new StringBuilder();
        StringBuilder isolated = new StringBuilder();
        StringJoiner xValues = new StringJoiner(" ");
        StringJoiner yValues = new StringJoiner(" ");
        int previousColumn = 0;
        int previousRow = 0;
        for (int i : kept.stream().filter(drawable::get).toArray()) {
            int column = column(x.position(series.x()[i]));
            int row = row(y.position(series.y()[i]));
            boolean starts = markers || i == 0 || !drawable.get(i - 1);
            // Pairs that follow a move are lines, and a line of no length with round caps is a dot.
            path.append(starts ? 'm' : ' ')
                    .append(column - previousColumn)
                    .append(' ')
                    .append(row - previousRow);
            if (markers) {
                path.append("h0");
            } else if (starts && !drawable.get(i + 1)) {
                isolated.append('M').append(column).append(' ').append(row).append("h0");
            }
            xValues.add(Numerals.rounded(series.x()[i], x.digits() + 1));
            yValues.add(Numerals.rounded(series.y()[i], y.digits()));
            previousColumn = column;
            previousRow = row;
        }
        page.open("g", "data-name", name(), "data-x", xValues.toString(), "data-y", yValues.toString());
        page.element("path", "", "class", classes, "d", path.toString());
        if (!isolated.isEmpty()) {
            page.element("path", "", "class", classes + " points", "d", isolated.toString());
        }
        page.close("g");
    }

    private static boolean shows(Chart.Axis axis, double value) {
        return Double.isFinite(value) && (value > 0 || !axis.logarithmic());
    }
}
