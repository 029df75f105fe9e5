package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import java.util.List;

/** A chart with its title and caption: one panel, or one for each channel. */
final class ChartFigure {
    private final Markup page;
    private final Palette palette;

    ChartFigure(Markup page, Palette palette) {
        this.page = page;
        this.palette = palette;
    }

    void write(Chart chart) {
        List<String> channels = chart.series().stream()
                .map(Chart.Series::channel)
                .filter(channel -> !channel.isEmpty())
                .distinct()
                .toList();
        page.open("figure").open("div", "class", "title").element("h2", chart.title());
        page.close("div");
        new Panel(chart, channels.isEmpty() ? "" : channels.get(0)).write(page, palette);
        if (channels.size() > 1) {
            // The script turns this into a selector; without it, the reader unfolds the other channels.
            page.open("details").element("summary", "Other channels (" + (channels.size() - 1) + ")");
            channels.stream().skip(1).forEach(channel -> new Panel(chart, channel).write(page, palette));
            page.close("details");
        }
        if (!chart.caption().isEmpty()) {
            page.element("figcaption", chart.caption());
        }
        page.close("figure");
    }
}
