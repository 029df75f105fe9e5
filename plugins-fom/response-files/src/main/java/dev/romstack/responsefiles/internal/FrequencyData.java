package dev.romstack.responsefiles.internal;

import java.util.Optional;

/** Keeps arrays of a frequency response from passing as an impulse response. */
final class FrequencyData {
    static final String REMEDY = "Transform it to the time domain first, or give the matrices of the model.";

    private FrequencyData() {}

    /** A workspace may hold an impulse response h beside its transform H, and listed times settle what is meant. */
    static void refuse(Contents contents, Variables variables) {
        Optional<String> name = contents.frequencies();
        if (name.isEmpty() || contents.hasRuns() || isSeries(variables, variables.find("t"))) {
            return;
        }
        boolean hasStep = variables.find("dt").isPresent();
        if (hasStep && (!isSeries(variables, name) || !fitsResponse(variables, name.get()))) {
            return;
        }
        if (hasStep && (contents.names().contains("h") || contents.names().contains("y"))) {
            variables
                    .context()
                    .warn(variables.place(name.get()) + " has one value for each sample of the response, but is not "
                            + "used. The response is read as one over time, in steps of dt, not over frequency.");
            return;
        }
        throw variables.refuse(
                name.get(),
                "this name shows a response over frequency, but the file must hold an impulse response over time, as t "
                        + "and h. " + REMEDY);
    }

    private static boolean isSeries(Variables variables, Optional<String> name) {
        return name.map(variables::array).filter(array -> array.entries() > 1).isPresent();
    }

    private static boolean fitsResponse(Variables variables, String frequencies) {
        long count = variables.array(frequencies).entries();
        return variables.findAll("h", "y").stream()
                .map(variables::array)
                .anyMatch(response -> response.entries() == count || response.side(0) == count);
    }
}
