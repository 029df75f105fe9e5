package dev.romstack.validation.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Keeps the responses of one system, since several measurements and every order that is tried ask for the same. */
final class ResponseMemory {
    private static final double HEAP_SHARE = 0.1;
    private static final int MOST_POINTS = 100_000;

    private final Map<Complex, Response> known = new HashMap<>();
    private final double capacity;

    ResponseMemory(int outputs, int inputs) {
        double bytes = 2.0 * Double.BYTES * outputs * inputs + 200;
        capacity = Math.min(MOST_POINTS, HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes);
    }

    /** Computes the missing responses in one batch. Once full, it keeps the earliest, which are those of the grid. */
    Response[] at(Complex[] points, Function<Complex[], Response[]> compute) {
        Response[] responses = Arrays.stream(points).map(known::get).toArray(Response[]::new);
        int[] missing = IntStream.range(0, points.length)
                .filter(i -> responses[i] == null)
                .toArray();
        if (missing.length > 0) {
            Response[] computed = compute.apply(
                    Arrays.stream(missing).mapToObj(i -> points[i]).toArray(Complex[]::new));
            for (int k = 0; k < missing.length; k++) {
                responses[missing[k]] = computed[k];
                if (known.size() < capacity) {
                    known.put(points[missing[k]], computed[k]);
                }
            }
        }
        return responses;
    }
}
