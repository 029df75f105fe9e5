package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Gives each series name one colour of the style sheet, for the whole report. A name with a note in brackets, such as
 * "small (bound)", shares the colour of the series "small".
 */
final class Palette {
    private static final int COLOURS = 9;

    private final List<String> names;
    private final Map<String, Integer> colours = new HashMap<>();

    Palette(Report report) {
        names = report.charts().stream()
                .flatMap(chart -> chart.series().stream())
                .filter(series -> !isReference(series.style()))
                .map(Chart.Series::name)
                .distinct()
                .toList();
        // Reduced models choose first, so that they get the most distinct colours.
        Stream<String> models =
                report.verdicts().stream().map(Report.Verdict::name).filter(names::contains);
        models.forEach(name -> colours.putIfAbsent(name, colours.size() % COLOURS));
        names.forEach(name -> colours.putIfAbsent(owner(name), colours.size() % COLOURS));
    }

    static boolean isReference(Chart.Style style) {
        return style == Chart.Style.REFERENCE_LINE || style == Chart.Style.REFERENCE_POINTS;
    }

    static boolean isPoints(Chart.Style style) {
        return style == Chart.Style.POINTS || style == Chart.Style.REFERENCE_POINTS;
    }

    boolean isPlotted(String name) {
        return names.contains(name);
    }

    /** The CSS classes for colour and stroke. */
    String classes(String name, Chart.Style style) {
        String colour = isReference(style) ? "reference" : "c" + colours.get(owner(name));
        return colour + (isPoints(style) ? " points" : style == Chart.Style.DASHED ? " dashed" : "");
    }

    private String owner(String name) {
        int note = name.lastIndexOf(" (");
        boolean annotated = note > 0 && name.endsWith(")") && !colours.containsKey(name);
        return annotated && names.contains(name.substring(0, note)) ? name.substring(0, note) : name;
    }
}
