package dev.romstack.report.internal;

import java.util.List;

/** Tables of text, which scroll sideways where the page is too narrow. */
final class Tables {
    private Tables() {}

    static void write(Markup page, List<String> header, List<List<String>> rows) {
        page.open("div", "class", "table").open("table");
        if (!header.isEmpty()) {
            page.open("thead").open("tr");
            header.forEach(cell -> page.element("th", cell, "scope", "col"));
            page.close("tr").close("thead");
        }
        page.open("tbody");
        for (List<String> row : rows) {
            page.open("tr");
            row.forEach(cell -> page.element("td", cell));
            page.close("tr");
        }
        page.close("tbody").close("table").close("div");
    }
}
