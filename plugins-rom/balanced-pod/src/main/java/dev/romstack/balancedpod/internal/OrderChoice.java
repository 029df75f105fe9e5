package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import java.util.Arrays;

/** How many singular values to keep. */
final class OrderChoice {
    private OrderChoice() {}

    static int of(Hankel hankel, BalancedPodOptions options, Context context) {
        double[] values = hankel.values();
        int rank = above(values, hankel.rounding());
        int clear = aboveNoise(hankel, context);
        if (options.order().isPresent()) {
            int order = options.order().get();
            if (order > rank) {
                context.warn(
                        "The order was lowered from " + order + " to " + rank
                                + ", the numerical rank of the responses: further states have no effect above rounding errors.");
            }
            if (clear > 0 && Math.min(order, rank) > clear) {
                context.warn("Only " + clear + (clear == 1 ? " singular value stands" : " singular values stand")
                        + " above the noise in the data and the effect of their end, so further states fit noise.");
            }
            return Math.min(order, rank);
        }
        double[] trusted = Arrays.copyOf(values, Math.max(1, clear));
        double allowed = options.tol().orElse(BalancedPodOptions.DEFAULT_TOL) * values[0];
        int order = 1;
        while (order < trusted.length && twiceTheTail(trusted, order) > allowed) {
            order++;
        }
        if (options.tol().isPresent() && allowed < hankel.noise()) {
            context.warn("The tolerance " + Text.brief(options.tol().get())
                    + " lies below the noise or rounding level of the responses, "
                    + Text.brief(hankel.noise() / values[0]) + ". The order is " + order
                    + ", which keeps what stands above it.");
        }
        return order;
    }

    /** How many values stand above the noise. Warns if none does. */
    static int aboveNoise(Hankel hankel, Context context) {
        int clear = above(hankel.values(), hankel.noise());
        if (clear == 0) {
            context.warn(
                    "The response cannot be told from its noise. Sample it more densely, or average several measurements.");
        }
        return clear;
    }

    /** The bound of balanced truncation on the H-infinity error. */
    static double twiceTheTail(double[] values, int order) {
        return 2 * Arrays.stream(values, order, values.length).sum();
    }

    private static int above(double[] values, double level) {
        return (int) Arrays.stream(values).filter(value -> value > level).count();
    }
}
