package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Assessment.brief;

import dev.romstack.api.Analysis;
import dev.romstack.api.NumericalException;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A frequency response, in the forms in which it is written and shown. */
final class ResponseTable {
    private static final int MOST_DRAWN = 4;

    private final double[] hertz;
    private final Response[] responses;
    private final int outputs;
    private final int inputs;

    ResponseTable(double[] hertz, Response[] responses) {
        this.hertz = hertz;
        this.responses = responses;
        outputs = responses[0].re().numRows();
        inputs = responses[0].re().numColumns();
        for (int k = 0; k < hertz.length; k++) {
            if (!Double.isFinite(responses[k].norm())) {
                throw new NumericalException("The response is not finite at " + brief(hertz[k])
                        + " Hz. Choose another frequency, or rescale the inputs or outputs.");
            }
        }
    }

    /** The source is what the response was computed from, such as "the model's matrices". */
    Analysis.Result result(String source) {
        double[] parts = new double[2 * hertz.length * outputs * inputs];
        double peak = 0;
        String place = "";
        for (int channel = 0, at = 0; channel < outputs * inputs; channel++) {
            for (int k = 0; k < hertz.length; k++) {
                Complex value = entry(k, channel);
                parts[at++] = value.re();
                parts[at++] = value.im();
                if (value.abs() > peak) {
                    peak = value.abs();
                    place = " at " + brief(hertz[k]) + " Hz" + (outputs * inputs > 1 ? ", " + label(channel) : "");
                }
            }
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("samples", hertz.length);
        facts.put("largest_magnitude", peak);
        Report.Verdict verdict = new Report.Verdict(
                "response",
                Report.Status.NOT_CHECKED,
                "Computed at " + hertz.length + (hertz.length == 1 ? " frequency" : " frequencies") + " from " + source
                        + ".",
                List.of(new Report.Figure("Largest sample", brief(peak) + place)),
                List.of());
        return new Analysis.Result(
                List.of(
                        new Variable.OfVector("hz", hertz),
                        new Variable.OfComplexArray("G", new int[] {hertz.length, outputs, inputs}, parts)),
                facts,
                verdict,
                charts(),
                List.of(),
                List.of(new Attachment("response.csv", this::writeCsv)));
    }

    private Complex entry(int frequency, int channel) {
        return responses[frequency].get(channel % outputs, channel / outputs);
    }

    private String label(int channel) {
        return outputs * inputs == 1 ? "" : "u" + (channel / outputs + 1) + " → y" + (channel % outputs + 1);
    }

    private void writeCsv(OutputStream out) throws IOException {
        Writer csv = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        csv.write("hz");
        for (int channel = 0; channel < outputs * inputs; channel++) {
            String name = ",y" + (channel % outputs + 1) + "_u" + (channel / outputs + 1);
            csv.write(name + "_re" + name + "_im");
        }
        for (int k = 0; k < hertz.length; k++) {
            csv.write("\n" + hertz[k]);
            for (int channel = 0; channel < outputs * inputs; channel++) {
                Complex value = entry(k, channel);
                csv.write("," + value.re() + "," + value.im());
            }
        }
        csv.write("\n");
        csv.flush();
    }

    private List<Chart> charts() {
        int[] ascending = IntStream.range(0, hertz.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> hertz[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] x = Arrays.stream(ascending).mapToDouble(k -> hertz[k]).toArray();
        Chart.Style style = x.length < 20 ? Chart.Style.POINTS : Chart.Style.LINE;
        List<Chart.Series> magnitudes = new ArrayList<>();
        List<Chart.Series> phases = new ArrayList<>();
        for (int channel = 0; channel < outputs * inputs; channel++) {
            if (outputs * inputs <= MOST_DRAWN * MOST_DRAWN
                    || (channel % outputs < MOST_DRAWN && channel / outputs < MOST_DRAWN)) {
                Trace trace = new Trace(x.length);
                for (int k = 0; k < x.length; k++) {
                    trace.set(k, entry(ascending[k], channel));
                }
                magnitudes.add(new Chart.Series("response", label(channel), style, x, trace.magnitude()));
                phases.add(new Chart.Series("response", label(channel), style, x, trace.phase()));
            }
        }
        String caption = magnitudes.size() < outputs * inputs
                ? "Only the first " + MOST_DRAWN + " inputs and outputs are drawn; the files have all."
                : "";
        Chart.Axis frequency = new Chart.Axis("Frequency (Hz)", x[0] > 0);
        return List.of(
                new Chart("Magnitude", caption, frequency, new Chart.Axis("Gain", true), magnitudes),
                new Chart("Phase", caption, frequency, new Chart.Axis("Phase (degrees)", false), phases));
    }
}
