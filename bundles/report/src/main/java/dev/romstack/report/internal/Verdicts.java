package dev.romstack.report.internal;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report.Figure;
import dev.romstack.api.report.Report.Finding;
import dev.romstack.api.report.Report.Status;
import dev.romstack.api.report.Report.Verdict;
import java.util.List;
import java.util.stream.Stream;

/** The top of the page: one card per reduced model. A status is shown by word and sign, never by colour alone. */
final class Verdicts {
    /** More cards than this no longer fit one row, so a table compares them, and only failures stay unfolded. */
    private static final int CARDS_PER_ROW = 3;

    private record Look(String cssClass, String sign, String word) {}

    private final Markup page;
    private final Palette palette;

    Verdicts(Markup page, Palette palette) {
        this.page = page;
        this.palette = palette;
    }

    void write(List<Verdict> verdicts) {
        if (verdicts.size() <= CARDS_PER_ROW) {
            cards(verdicts);
            return;
        }
        overview(verdicts);
        cards(verdicts.stream()
                .filter(verdict -> verdict.status() == Status.FAILED)
                .toList());
        List<Verdict> others = verdicts.stream()
                .filter(verdict -> verdict.status() != Status.FAILED)
                .toList();
        if (!others.isEmpty()) {
            page.open("details").element("summary", "Details of the other models (" + others.size() + ")");
            cards(others);
            page.close("details");
        }
    }

    private void cards(List<Verdict> verdicts) {
        if (!verdicts.isEmpty()) {
            page.open("section", "class", verdicts.size() > 1 ? "verdicts several" : "verdicts");
            verdicts.forEach(this::card);
            page.close("section");
        }
    }

    private void overview(List<Verdict> verdicts) {
        List<String> labels = verdicts.stream()
                .flatMap(verdict -> verdict.figures().stream().map(Figure::label))
                .distinct()
                .toList();
        page.open("section", "class", "overview");
        Tables.write(
                page,
                Stream.concat(Stream.of("Reduced model", "Verdict"), labels.stream())
                        .toList(),
                verdicts.stream().map(verdict -> row(verdict, labels)).toList());
        page.close("section");
    }

    private static List<String> row(Verdict verdict, List<String> labels) {
        Look look = look(verdict.status());
        Stream<String> values = labels.stream()
                .map(label -> verdict.figures().stream()
                        .filter(figure -> figure.label().equals(label))
                        .map(Figure::value)
                        .findFirst()
                        .orElse("–"));
        return Stream.concat(Stream.of(verdict.name(), look.sign + " " + look.word), values)
                .toList();
    }

    private void card(Verdict verdict) {
        Look look = look(verdict.status());
        page.open("article", "class", "verdict " + look.cssClass).open("div", "class", "title");
        page.open("h2");
        if (palette.isPlotted(verdict.name())) {
            page.element("span", "", "class", "key " + palette.classes(verdict.name(), Chart.Style.POINTS));
        }
        page.text(verdict.name()).close("h2");
        page.element("span", look.sign + " " + look.word, "class", "status").close("div");
        page.element("p", verdict.headline(), "class", "headline").open("dl");
        for (Figure figure : verdict.figures()) {
            page.open("div")
                    .element("dt", figure.label())
                    .element("dd", figure.value())
                    .close("div");
        }
        page.close("dl").open("ul", "class", "findings");
        verdict.findings().forEach(this::finding);
        page.close("ul").close("article");
    }

    private void finding(Finding finding) {
        Look look = look(finding.status());
        page.open("li", "class", look.cssClass);
        page.element("span", look.sign, "class", "sign", "role", "img", "aria-label", look.word);
        page.open("p").element("strong", finding.label()).text(" " + finding.statement());
        page.close("p").close("li");
    }

    private static Look look(Status status) {
        return switch (status) {
            case PASSED -> new Look("passed", "✓", "Passed");
            case FAILED -> new Look("failed", "✕", "Failed");
            case NOT_CHECKED -> new Look("unchecked", "?", "Not checked");
        };
    }
}
