package dev.romstack.sparse.internal;

import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Matrices from discretised equations. */
final class Samples {
    private Samples() {}

    static CompColMatrix identity(int size) {
        SparseBuilder builder = new SparseBuilder(size, size);
        for (int i = 0; i < size; i++) {
            builder.add(i, i, 1);
        }
        return builder.build();
    }

    /** Central differences for −Δu + 2 · drift · Σ ∂u on a grid with unit spacing and u = 0 around it. */
    static CompColMatrix convection(double drift, int... sides) {
        int size = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        SparseBuilder builder = new SparseBuilder(size, size);
        for (int i = 0; i < size; i++) {
            int step = 1;
            for (int side : sides) {
                builder.add(i, i, 2);
                if (i / step % side > 0) {
                    builder.add(i, i - step, -1 - drift);
                    builder.add(i - step, i, -1 + drift);
                }
                step *= side;
            }
        }
        return builder.build();
    }

    static CompColMatrix laplacian(int... sides) {
        return convection(0, sides);
    }
}
