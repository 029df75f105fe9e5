package dev.romstack.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.report.Chart.Style;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HtmlReporterTest {
    @ParameterizedTest
    @EnumSource(names = {"LINE", "POINTS"})
    void longSeriesKeepTheirSpikesInASmallPage(Style style) throws IOException {
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] y = new Random(1).doubles(x.length, 1, 2).toArray();
        y[12_345] = 77.5;
        y[12_346] = -31.25;
        y[150_001] = 9.125;

        String html = Samples.html(Samples.of(Samples.chart(false, style, x, y)));

        List<String> xs = values(html, "data-x");
        List<String> ys = values(html, "data-y");
        assertEquals("77.5", ys.get(xs.indexOf("12345")));
        assertEquals("-31.25", ys.get(xs.indexOf("12346")));
        assertEquals("9.125", ys.get(xs.indexOf("150001")));
        assertTrue(xs.contains("0") && xs.contains("199999"));
        assertTrue(html.length() < 80_000, html.length() + " characters");
    }

    @Test
    void valuesThatALogAxisCannotShowBreakTheLineAndLeaveADot() throws IOException {
        double[] x = {1, 10, 100, 1e3, 1e4, 1e5, 1e6};
        double[] y = {1, 1, 0, 1, Double.NaN, 1, 1};

        String html = Samples.html(Samples.of(Samples.chart(true, Style.LINE, x, y)));

        assertTrue(html.contains("d=\"m0 750 800 0m1600 0m1600 0 800 0\""));
        assertTrue(html.contains("d=\"M2400 750h0\""));
    }

    @Test
    void closeValuesGetEnoughDigits() throws IOException {
        double[] close = {1000.00011, 1000.00042};

        String html = Samples.html(Samples.of(Samples.chart(true, Style.LINE, close, close)));

        assertEquals(List.of("1000.00011", "1000.00042"), values(html, "data-y"));
    }

    @Test
    void degenerateDataLeavesNoBrokenNumber() throws IOException {
        String html = Samples.html(Samples.degenerate());

        assertFalse(html.contains("NaN") || html.contains("Infinity"));
    }

    @Test
    void policyForbidsTheNetwork() throws IOException {
        String html = Samples.html(Samples.comparison(1));

        assertTrue(html.contains("content=\"default-src 'none';"));
        assertFalse(html.contains("://") || html.contains("unsafe-"));
    }

    @Test
    void pageDoesNotDependOnTheLocale() throws IOException {
        String expected = Samples.html(Samples.degenerate());
        Locale original = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertEquals(expected, Samples.html(Samples.degenerate()));
        } finally {
            Locale.setDefault(original);
        }
    }

    private static List<String> values(String html, String attribute) {
        return Pattern.compile(attribute + "=\"([^\"]*)\"")
                .matcher(html)
                .results()
                .flatMap(match -> Arrays.stream(match.group(1).split(" ")))
                .toList();
    }
}
