package dev.romstack.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.romstack.api.Plugin;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.api.report.Reporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.osgi.service.component.annotations.Component;

/** Writes one page that needs no other file, no network and, for everything but hovering, no script. */
@Component(service = Reporter.class, property = Plugin.ID + "=html")
public final class HtmlReporter implements Reporter {
    @Override
    public String summary() {
        return "One self-contained HTML page with the verdict and the plots";
    }

    @Override
    public String fileName() {
        return "report.html";
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        String style = resource("report.css");
        String script = resource("report.js");
        Palette palette = new Palette(report);
        Markup page = new Markup().trusted("<!DOCTYPE html>\n").open("html", "lang", "en");
        head(page, report, style, script);

        page.open("body").open("header").element("h1", report.title());
        page.element("p", report.subtitle()).close("header").open("main");
        new Verdicts(page, palette).write(report.verdicts());
        warnings(page, report.warnings());
        for (Chart chart : report.charts()) {
            new ChartFigure(page, palette).write(chart);
        }
        new Gallery(page).write(report.pictures());
        for (Report.Table table : report.tables()) {
            page.open("section", "class", "fine-print").element("h2", table.title());
            Tables.write(page, table.header(), table.rows());
            page.close("section");
        }
        page.close("main").open("script").trusted(script).close("script");
        page.close("body").close("html").trusted("\n");
        out.write(page.toString().getBytes(UTF_8));
    }

    private static void head(Markup page, Report report, String style, String script) {
        // Only this style sheet and this script may run, and nothing may be fetched.
        String policy = "default-src 'none'; style-src " + digest(style) + "; script-src " + digest(script)
                + "; img-src data:; base-uri 'none'; form-action 'none'";
        page.open("head")
                .open("meta", "charset", "utf-8")
                .open("meta", "http-equiv", "Content-Security-Policy", "content", policy)
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .open("link", "rel", "icon", "href", "data:,")
                .element("title", report.title() + (report.subtitle().isEmpty() ? "" : ": " + report.subtitle()));
        page.open("style").trusted(style).close("style").close("head");
    }

    private static void warnings(Markup page, List<String> warnings) {
        if (!warnings.isEmpty()) {
            page.open("section", "class", "warnings");
            page.element("h2", warnings.size() == 1 ? "Warning" : warnings.size() + " warnings");
            page.open("ul");
            warnings.forEach(warning -> page.element("li", warning));
            page.close("ul").close("section");
        }
    }

    /** Browsers normalise line ends before they hash, so a checkout with CRLF must not change the text. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReporter.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String digest(String source) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }
}
