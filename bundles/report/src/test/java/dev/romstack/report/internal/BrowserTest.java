package dev.romstack.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.report.Picture;
import dev.romstack.api.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserTest {
    private static final String LAYOUT_FAULTS = """
            const faults = [];
            const page = document.documentElement;
            if (page.scrollWidth > page.clientWidth) faults.push('the page scrolls sideways');
            for (const plot of all('.plot')) {
              const frame = plot.closest('figure').getBoundingClientRect();
              const labels = all('text').filter(label => plot.contains(label));
              const across = labels.filter(label => label.matches('.x-tick')).length;
              if (across < 1 || labels.length - across < 2) faults.push('too few labels: ' + plot.textContent);
              labels.forEach((label, i) => {
                const a = label.getBoundingClientRect();
                if (a.left < frame.left || a.right > frame.right) faults.push('clipped: ' + label.textContent);
                if (a.height < 11) faults.push('tiny: ' + label.textContent);
                for (const b of labels.slice(0, i).map(other => other.getBoundingClientRect())) {
                  if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
                    faults.push('overlaps: ' + label.textContent);
                  }
                }
              });
            }
            return faults;
            """;

    @TempDir
    static Path folder;

    private static Browser browser;

    private Path page;

    /** Not before all, so that each test is reported as skipped when there is no browser. */
    @BeforeEach
    void start() throws IOException, InterruptedException {
        if (browser == null) {
            browser = new Browser(folder);
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void pageRaisedNoErrorAndRequestedNothing() {
        if (page != null) {
            assertEquals(List.of(), browser.consoleMessages());
            assertEquals(List.of(page.toUri().toString()), browser.requests());
        }
    }

    @Test
    void verdictsComeFirstAndSideBySide() throws IOException {
        open(Samples.comparison(3), 1200, true);

        assertEquals(List.of("✓ Passed", "✕ Failed", "? Not checked"), browser.texts(".status"));
        assertEquals(
                List.of("model 1", "model 2", "model 3", "Warning", "Singular values", "Magnitude", "Phase", "Inputs"),
                browser.texts("h2"));
        List<String> tops = browser.evaluate("return all('.verdict dl').map(e => e.getBoundingClientRect().top)");
        assertEquals(1, tops.stream().distinct().count(), tops::toString);
    }

    @Test
    void hoverShowsTheValueOfAPoint() throws IOException {
        open(Samples.comparison(1), 1200, true);

        browser.hover(".area", (0.02 + 3.0 / 49) / 1.04, 0.1);
        assertEquals(List.of("Index4", "model 10.0625"), browser.texts(".tooltip p"));

        browser.hover("h1", 0.5, 0.5);
        assertEquals(List.of(), browser.texts(".tooltip"));
    }

    @Test
    void selectorsStayInStepAndHoverFindsTheNarrowPeakOfTheChosenChannel() throws IOException {
        open(Samples.comparison(1), 1200, true);

        browser.click("figure:nth-of-type(3) option:nth-child(3)");
        browser.hover("figure:nth-of-type(2) .area", 0.501, 0.04);

        assertEquals(List.of("u1 → y3", "u1 → y3"), browser.evaluate("return all('select').map(e => e.value)"));
        assertEquals(
                List.of("", "u1 → y3", "u1 → y3"),
                browser.evaluate("return all('.panel').map(e => e.dataset.channel)"));
        assertEquals(List.of("1", "15000", "1500", "20"), browser.texts(".tooltip b"));
    }

    @Test
    void oneNameHasOneColourThroughout() throws IOException {
        open(Samples.comparison(2), 1200, true);
        String colours = "return [...new Set(all('g[data-name^=\"%s\"] path').map(e => getComputedStyle(e).stroke))]";

        List<String> first = browser.evaluate(colours.formatted("model 1"));

        assertEquals(1, first.size());
        assertNotEquals(first, browser.evaluate(colours.formatted("model 2")));
    }

    @Test
    void everyChannelCanBeSeenWithoutScripts() throws IOException {
        open(Samples.comparison(1), 1200, false);
        assertEquals(List.of(), browser.texts("select"));
        assertEquals(List.of("u1 → y1", "u1 → y1"), browser.texts(".panel h3"));

        browser.click("summary");

        assertEquals(List.of("u1 → y1", "u1 → y2", "u1 → y3", "u1 → y1"), browser.texts(".panel h3"));
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));
    }

    @Test
    void printNamesTheChannelInsteadOfTheSelector() throws IOException {
        open(Samples.comparison(3), 690, true);
        browser.click("option:nth-child(2)");

        browser.emulatePrint();

        assertEquals(List.of(), browser.texts("select"));
        assertEquals(List.of("u1 → y2", "u1 → y2"), browser.texts(".panel h3"));
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));
    }

    @ParameterizedTest
    @ValueSource(ints = {340, 740, 1200})
    void labelsAreNeitherClippedNorOverlapping(int width) throws IOException {
        open(Samples.comparison(4), width, true);
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));

        open(Samples.degenerate(), width, true);
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));
        assertEquals(3, browser.texts(".empty").size());
    }

    @Test
    void hostileNamesStayText() throws IOException {
        String text = "\"'></title></script></svg><img src=x onerror=document.body.remove()><!-- &amp; ]]> ${1}\\"
                + "W".repeat(80);
        open(Samples.saying(text), 340, true);

        browser.hover(".area", 0.5, 0.5);

        assertEquals(List.of("0", "1"), browser.evaluate("return [document.images.length, document.scripts.length]"));
        List<String> shown =
                browser.texts("h1, .title h2, dt, dd, .headline, .legend li, .x-label, figcaption, .fine-print td");
        assertEquals(List.of(text), shown.stream().distinct().toList());
        assertEquals(List.of(text + "2", text + "2"), browser.texts(".tooltip p"));
        assertEquals(List.of(text), browser.evaluate("return [all('select')[0].options[0].textContent]"));
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));
    }

    @Test
    void policyStopsAScriptThatIsNotOurs() throws IOException {
        String tampered = Samples.html(Samples.comparison(1))
                .replace("<main>", "<main><script>document.querySelector('h1').remove()</script>");

        browser.open(Files.writeString(folder.resolve("tampered.html"), tampered), 1200, true);

        assertEquals(List.of("Model reduction"), browser.texts("h1"));
        assertTrue(browser.consoleMessages().toString().contains("Content Security Policy"));
    }

    @Test
    void picturesShowSignAndSizeAgainstTheirRange() throws IOException {
        float[] spiked = new float[1000];
        Arrays.fill(spiked, 2e-7f);
        spiked[0] = -1;
        open(
                pictures(
                        new Picture("ramp", "same", 3, new float[] {-4, 0, 4, 2, Float.NaN, -2}),
                        new Picture("spike", "same", 40, spiked),
                        new Picture("rest", "same", 1, new float[1])),
                1200,
                true);

        List<String> colours = browser.evaluate("""
                const canvas = new OffscreenCanvas(3, 2).getContext('2d', {willReadFrequently: true});
                canvas.drawImage(all('img')[0], 0, 0);
                return [[0, 0], [1, 0], [2, 0], [1, 1]].map(
                    ([x, y]) => `rgb(${canvas.getImageData(x, y, 1, 1).data.slice(0, 3).join(', ')})`);
                """);
        String bar = browser.evaluate("return [getComputedStyle(all('.colour-bar')[0]).backgroundImage]")
                .get(0);
        List<String> stops = Pattern.compile("rgb\\(.*?\\)")
                .matcher(bar)
                .results()
                .map(MatchResult::group)
                .toList();
        assertEquals(List.of(stops.get(0), stops.get(2), stops.get(4), "rgb(154, 163, 177)"), colours);
        assertEquals(
                List.of("−4", "0", "4", "≤ −2e-7", "0", "≥ 2e-7"),
                browser.texts(".colour-bar span").subList(0, 6));
        assertEquals("all 0", browser.texts(".colour-bar").get(2));
        assertEquals(List.of("same Grey lies outside the mesh."), browser.texts(".gallery p, figcaption"));
    }

    @ParameterizedTest
    @ValueSource(ints = {340, 1200})
    void picturesFitThePageAndTheirNamesStayText(int width) throws IOException {
        String text = "\"'><img src=x onerror=document.body.remove()>" + "W".repeat(80);
        open(
                pictures(new Picture(text, text, 480, new float[480 * 24]), new Picture(text, "", 24, new float[9600])),
                width,
                true);

        assertEquals(List.of(text, text, text), browser.texts(".gallery h3, .gallery p"));
        assertEquals(List.of("480", "24"), browser.evaluate("return all('img').map(image => image.naturalWidth)"));
        assertEquals(List.of(), browser.evaluate(LAYOUT_FAULTS));
    }

    private static Report pictures(Picture... pictures) {
        return new Report("Modes", "", List.of(), List.of(), List.of(), List.of(pictures), List.of());
    }

    private void open(Report report, int width, boolean scripts) throws IOException {
        page = Files.writeString(Files.createTempFile(folder, "report", ".html"), Samples.html(report));
        browser.open(page, width, scripts);
    }
}
