package dev.romstack.energy.internal.function;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import dev.romstack.energy.internal.tensor.Blocks;
import dev.romstack.energy.internal.tensor.Products;
import dev.romstack.energy.internal.tensor.SparseTerm;
import java.util.List;
import java.util.Locale;

/** Estimates the heap that an energy needs, and refuses one that will not fit. */
final class Footprint {
    /** The n × n arrays held at once, most of them by the Riccati solver. */
    private static final int MATRICES = 24;

    /** The tiles that each thread holds. */
    private static final int SCRATCH_TILES = 5;

    /** The launcher keeps an eighth of the heap for small objects, and the program itself needs some. */
    private static final double HEADROOM = 1.2;

    /** One tile must fit an array, however large the heap. */
    private static final double MAX_TILE = 1 << 30;

    /** LAPACK's workspace must fit an array too. */
    private static final int MAX_ORDER = 23_000;

    private Footprint() {}

    /** Checks what follows from the size and the degrees alone. */
    static void require(Equation equation) {
        int n = equation.linear().order();
        if (fits(n, equation.degrees())) {
            return;
        }
        String remedy = remedy(equation);
        Memory.require(bytes(n, equation.degrees()), subject(equation), remedy);
        throw new InputException(
                subject(equation) + " needs arrays of more than 2^30 numbers, which is the limit. " + remedy);
    }

    /** Checks that with what the model's terms add. */
    static void require(Equation equation, List<SparseTerm> terms) {
        int n = equation.linear().order();
        Blocks blocks = Blocks.of(n, equation.topDegree(), index -> false);
        double working = terms.stream()
                .mapToDouble(term -> term.workingEntries(blocks))
                .max()
                .orElse(0);
        Memory.require(
                bytes(n, equation.degrees()) + Double.BYTES * working * Backend.threads(),
                subject(equation),
                "Part of that is for the model's dense terms. Choose a lower degree, or reduce the model first.");
    }

    private static String subject(Equation equation) {
        return "An energy of degree " + equation.degree() + " in "
                + equation.linear().order() + " states";
    }

    private static String remedy(Equation equation) {
        int n = equation.linear().order();
        List<Integer> degrees = equation.degrees();
        int kept = 0;
        while (fits(n, degrees.subList(0, kept + 1))) {
            kept++;
        }
        int fitting = 0;
        for (int tooMany = n; tooMany - fitting > 1; ) {
            int middle = fitting + (tooMany - fitting) / 2;
            if (fits(middle, degrees)) {
                fitting = middle;
            } else {
                tooMany = middle;
            }
        }
        String size = String.format(Locale.ROOT, "degree %d with up to %d states", equation.degree(), fitting);
        return "What would fit: " + (kept == 0 ? "" : "degree " + (degrees.get(kept) - 1) + " with these states, or ")
                + size + ".";
    }

    private static boolean fits(int n, List<Integer> degrees) {
        int top = degrees.get(degrees.size() - 1);
        return n <= MAX_ORDER
                && Math.pow(Math.min(n, Blocks.widthLimit(top)), top) <= MAX_TILE
                && bytes(n, degrees) <= Runtime.getRuntime().maxMemory();
    }

    private static double bytes(int n, List<Integer> degrees) {
        int top = degrees.get(degrees.size() - 1);
        Blocks blocks = Blocks.of(n, top, index -> false);
        double numbers = (double) MATRICES * n * n;
        for (int k : degrees) {
            numbers += blocks.entries(k) + blocks.tiles(k) * (k + 6);
        }
        if (top > 2) {
            numbers += Products.workingEntries(blocks, top, n)
                    + SCRATCH_TILES * Backend.threads() * Math.pow(blocks.widest(), top);
        }
        return HEADROOM * Double.BYTES * numbers;
    }
}
