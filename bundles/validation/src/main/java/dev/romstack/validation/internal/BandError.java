package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Assessment.brief;

import dev.romstack.api.Validation.Accuracy;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.report.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A reduced model's errors in the band, channel by channel.
 *
 * @param channels worst first; with very many, only the worst
 * @param count how many channels the model has
 * @param scope such as "from 0 to 2,000 Hz"
 * @param explanation how rigid-body and undamped poles were measured, if there are any
 */
record BandError(List<Channel> channels, int count, String scope, Optional<String> explanation) {
    private static final int MOST_ROWS = 200;
    private static final int LEAST_ROWS_EACH = 3;

    /**
     * One channel, with its input and output counted from 0.
     *
     * @param peak the full model's, which is at {@code peakFrequency} in rad/s
     * @param scale the peak, or the floor that stands in for it
     * @param error the largest, relative to the scale, which is at {@code frequency} in rad/s
     */
    record Channel(
            int output, int input, double peak, double peakFrequency, double scale, double error, double frequency) {
        String name() {
            return "u" + (input + 1) + " → y" + (output + 1);
        }

        String place() {
            return Double.isFinite(frequency) ? Hertz.of(frequency) : "infinite frequency";
        }
    }

    BandError {
        channels = channels.stream()
                .sorted(Comparator.comparingDouble(channel -> -channel.error))
                .toList();
    }

    Channel worst() {
        return channels.get(0);
    }

    /** With the error of a channel as another computation found it, if that is the worst. */
    BandError atLeast(Channel found) {
        Stream<Channel> others =
                channels.stream().filter(own -> own.output != found.output || own.input != found.input);
        return found.error <= worst().error
                ? this
                : new BandError(Stream.concat(Stream.of(found), others).toList(), count, scope, explanation);
    }

    Findings addedTo(Findings findings) {
        Channel worst = worst();
        List<Measure> errors = new ArrayList<>(findings.errors());
        errors.add(new Measure("band_relative", count == 1 ? "Error in the band" : "Worst channel", worst.error));
        Map<String, Object> details = new LinkedHashMap<>(findings.details());
        details.put("worst_input", worst.input + 1);
        details.put("worst_output", worst.output + 1);
        if (Double.isFinite(worst.frequency)) {
            details.put("worst_frequency_hz", Hertz.fromAngular(worst.frequency));
        }
        List<Check> checks = new ArrayList<>(findings.checks());
        explanation.ifPresent(text -> checks.add(new Check("poles_set_aside", "Poles set aside", true, text)));
        Accuracy accuracy = new Accuracy(worst.error, count == 1 ? "the response" : "the worst channel", scope);
        return new Findings(errors, checks, details, List.of(accuracy));
    }

    /** One table for all reduced models, by name; none if there are none. */
    static List<Report.Table> table(Map<String, BandError> errors) {
        int each = Math.max(LEAST_ROWS_EACH, MOST_ROWS / Math.max(1, errors.size()));
        List<List<String>> rows = new ArrayList<>();
        errors.forEach((name, error) -> error.channels.stream()
                .limit(each)
                .forEach(channel -> rows.add(List.of(
                        name,
                        channel.name(),
                        brief(100 * channel.error) + "%",
                        channel.place(),
                        brief(channel.peak)
                                + (channel.scale > channel.peak ? ", counted as " + brief(channel.scale) : "")))));
        List<String> header = List.of("Reduced model", "Channel", "Largest error", "At", "Peak of the full model");
        return errors.values().stream()
                .limit(1)
                .map(first -> {
                    boolean all = rows.size() == errors.size() * first.count;
                    String title = "Errors per channel " + first.scope + (all ? "" : ": the worst of " + first.count);
                    return new Report.Table(title, header, rows);
                })
                .toList();
    }
}
