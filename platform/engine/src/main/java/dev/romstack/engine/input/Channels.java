package dev.romstack.engine.input;

import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import java.util.Arrays;
import java.util.List;

/** Several inputs side by side, each checked for being finite. Used by one thread at a time. */
final class Channels implements Input {
    /** An input, what the user called it, and room for its values. */
    @SuppressWarnings("ArrayRecordComponent") // Work space, never compared.
    record Part(Input input, String name, double[] values) {}

    private final Part[] parts;

    Channels(List<Part> parts) {
        this.parts = parts.toArray(Part[]::new);
    }

    /** Whether a channel is a table with one row per sample time. */
    boolean hasSamples() {
        return Arrays.stream(parts).anyMatch(part -> part.input() instanceof TableInput table && table.isSampled());
    }

    @Override
    public void evaluate(double t, double[] u) {
        int channel = 0;
        for (Part part : parts) {
            part.input().evaluate(t, part.values());
            for (double value : part.values()) {
                if (!Double.isFinite(value)) {
                    throw new InputException("The input " + part.name() + " is " + value + " at t = " + t
                            + ". It must be finite over the whole simulation.");
                }
                u[channel++] = value;
            }
        }
    }

    @Override
    public double nextBreak(double t) {
        double next = Double.POSITIVE_INFINITY;
        for (Part part : parts) {
            next = Math.min(next, part.input().nextBreak(t));
        }
        return next;
    }
}
