package dev.romstack.engine.options;

import dev.romstack.api.FrequencyBand;
import dev.romstack.engine.text.Names;
import java.util.List;

/** Reads a band of frequencies: {@code LO:HI}, with either end left open, or a list of the two ends. */
final class Bands {
    private Bands() {}

    static FrequencyBand of(String key, Setting setting) {
        List<String> ends = setting.isList()
                ? setting.elements().stream().map(end -> end.value().toString()).toList()
                : List.of(setting.value().toString().split(":", -1));
        if (ends.size() != 2 || ends.stream().allMatch(String::isBlank)) {
            throw setting.problem(
                    key + " must be LO:HI in hertz, such as 0:2000, not " + Names.quoted(setting.value()) + ".");
        }
        double from = ends.get(0).isBlank() ? 0 : hertz(key, ends.get(0), setting);
        double to = ends.get(1).strip().matches("(?i)(inf|infinity)?")
                ? Double.POSITIVE_INFINITY
                : hertz(key, ends.get(1), setting);
        if (!(from >= 0 && from < to)) {
            throw setting.problem(key + " needs 0 <= LO < HI, but is " + Names.quoted(setting.value()) + ".");
        }
        return new FrequencyBand(from, to);
    }

    private static double hertz(String key, String end, Setting setting) {
        Setting number = new Setting(end, setting.place(), setting.base());
        return (Double) Values.convert("each end of " + key + ", in hertz,", number, Double.class);
    }
}
