package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One channel of a chart. Text is placed by percentages and only the curves are stretched, so that labels and strokes
 * keep their size at every page width.
 */
final class Panel {
    /** In pixels. The two widths are the least that the style sheet leaves the plot in its two layouts. */
    private static final int HEIGHT = 300;

    private static final int WIDE = 540;
    private static final int NARROW = 200;

    /** The room that the style sheet leaves beside the plot, for half of an outermost label. */
    private static final int MARGIN = 24;

    private final Chart chart;
    private final String channel;
    private final List<Curve> curves;

    Panel(Chart chart, String channel) {
        this.chart = chart;
        this.channel = channel;
        curves = chart.series().stream()
                .filter(series -> series.channel().isEmpty() || series.channel().equals(channel))
                .map(series -> new Curve(series, chart))
                .filter(curve -> !curve.isEmpty())
                .toList();
    }

    void write(Markup page, Palette palette) {
        page.open("div", "class", "panel", "data-channel", channel);
        if (!channel.isEmpty()) {
            page.element("h3", channel);
        }
        if (curves.isEmpty()) {
            boolean logarithmic = chart.x().logarithmic() || chart.y().logarithmic();
            String reason = logarithmic ? "There are no positive, finite values" : "There are no finite values";
            page.element("p", reason + " to plot.", "class", "empty");
        } else {
            page.open("div", "class", "above").element("p", chart.y().label(), "class", "y-label");
            legend(page, palette);
            page.close("div");
            plot(page, palette);
            page.element("p", chart.x().label(), "class", "x-label");
        }
        page.close("div");
    }

    private void legend(Markup page, Palette palette) {
        record Entry(String name, String classes) {}
        page.open("ul", "class", "legend");
        // Points on a line of the same name and colour need no entry of their own.
        Set<String> lines = curves.stream()
                .filter(curve -> curve.style() == Chart.Style.LINE)
                .map(Curve::name)
                .collect(Collectors.toSet());
        curves.stream()
                .filter(curve -> curve.style() != Chart.Style.POINTS || !lines.contains(curve.name()))
                .map(curve -> new Entry(curve.name(), palette.classes(curve.name(), curve.style())))
                .distinct()
                .forEach(entry -> page.open("li")
                        .element("span", "", "class", "key " + entry.classes)
                        .text(entry.name)
                        .close("li"));
        page.close("ul");
    }

    private void plot(Markup page, Palette palette) {
        boolean markers = curves.stream().anyMatch(curve -> Palette.isPoints(curve.style()));
        Scale x = Scale.fitting(
                chart.x(), curves.stream().flatMapToDouble(Curve::xs).toArray(), markers ? 0.02 : 0);
        Scale y = Scale.fitting(
                chart.y(), curves.stream().flatMapToDouble(Curve::ys).toArray(), 0.05);
        List<Tick> columns = x.ticks(10);
        List<Tick> rows = y.ticks(8);

        page.open("div", "class", "plot");
        yLabels(page, rows);
        page.open("div", "class", "area");
        String description = chart.title() + (channel.isEmpty() ? "" : ", " + channel);
        page.open("svg", "width", "100%", "height", "" + HEIGHT, "role", "img", "aria-label", description);
        page.open("svg", "viewBox", "0 0 " + Curve.WIDTH + " " + Curve.HEIGHT, "preserveAspectRatio", "none");
        grid(page, columns, rows, false);
        grid(page, columns, rows, true);
        page.element("path", "", "class", "frame", "d", "M0 0V" + Curve.HEIGHT + "H" + Curve.WIDTH);
        Thinning thinning = new Thinning(curves, x, y);
        curves.stream()
                .sorted(Comparator.comparing(curve -> !Palette.isReference(curve.style())))
                .forEach(curve ->
                        curve.write(page, palette.classes(curve.name(), curve.style()), thinning.kept(curve), x, y));
        page.close("svg");
        xLabels(page, columns);
        page.close("svg").close("div").close("div");
    }

    private static void grid(Markup page, List<Tick> columns, List<Tick> rows, boolean major) {
        StringBuilder path = new StringBuilder();
        for (Tick tick : columns) {
            if (tick.isLabelled() == major) {
                path.append('M')
                        .append(Curve.column(tick.position()))
                        .append(" 0V")
                        .append(Curve.HEIGHT);
            }
        }
        for (Tick tick : rows) {
            if (tick.isLabelled() == major) {
                path.append("M0 ")
                        .append(Curve.row(tick.position()))
                        .append('H')
                        .append(Curve.WIDTH);
            }
        }
        if (!path.isEmpty()) {
            page.element("path", "", "class", major ? "grid" : "grid minor", "d", path.toString());
        }
    }

    private static void yLabels(Markup page, List<Tick> rows) {
        int width = Math.max(48, 8 + rows.stream().mapToInt(Tick::width).max().orElse(0));
        page.open("svg", "class", "y-ticks", "width", "" + width, "height", "" + HEIGHT);
        for (Tick tick : Tick.spaced(rows, HEIGHT, label -> 10)) {
            page.open("text", "x", "" + (width - 8), "y", percent(1 - tick.position()), "dy", "4");
            label(page, tick);
        }
        page.close("svg");
    }

    private static void xLabels(Markup page, List<Tick> columns) {
        Set<Tick> wide = xLabelsAt(WIDE, columns);
        Set<Tick> narrow = xLabelsAt(NARROW, columns);
        for (Tick tick : columns) {
            if (wide.contains(tick) || narrow.contains(tick)) {
                String only = !narrow.contains(tick) ? " wide" : !wide.contains(tick) ? " narrow" : "";
                page.open("text", "class", "x-tick" + only, "x", percent(tick.position()), "y", "100%", "dy", "20");
                label(page, tick);
            }
        }
    }

    private static Set<Tick> xLabelsAt(int pixels, List<Tick> columns) {
        List<Tick> unclipped = columns.stream()
                .filter(tick -> tick.width() / 2.0 <= MARGIN + pixels * Math.min(tick.position(), 1 - tick.position()))
                .toList();
        return Set.copyOf(Tick.spaced(unclipped, pixels, Tick::width));
    }

    private static void label(Markup page, Tick tick) {
        page.text(tick.label());
        if (!tick.exponent().isEmpty()) {
            page.element("tspan", tick.exponent(), "dy", "-5");
        }
        page.close("text");
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
    }
}
