package dev.romstack.sparse.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;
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

    /** Bilinear elements on a square grid: stiffness · K + mass · M, and a skew part of size drift. */
    static CompColMatrix bilinear(int side, double stiffness, double mass, double drift) {
        SparseBuilder builder = new SparseBuilder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            for (int step = 0; step < 9; step++) {
                int dx = step % 3 - 1;
                int dy = step / 3 - 1;
                int x = i % side + dx;
                int y = i / side + dy;
                if (x >= 0 && x < side && y >= 0 && y < side) {
                    double weight = (dx == 0 ? 4 : 1) * (dy == 0 ? 4 : 1) / 36.0;
                    builder.add(i, x + side * y, stiffness * (step == 4 ? 8 : -1) / 3 + (mass + drift * dx) * weight);
                }
            }
        }
        return builder.build();
    }

    /** Stokes on a staggered grid in the unit square: u, v, then the pressures, the last left out if pinned. */
    static CompColMatrix staggeredStokes(int cells, double viscosity, double drift, boolean pinned) {
        int faces = cells * (cells - 1);
        int size = 2 * faces + cells * cells - (pinned ? 1 : 0);
        SparseBuilder builder = new SparseBuilder(size, size);
        Entries.forEach(convection(drift, cells - 1, cells), (row, column, value) -> {
            builder.add(row, column, viscosity * cells * cells * value);
            builder.add(faces + row, faces + column, viscosity * cells * cells * value);
        });
        for (int face = 0; face < faces; face++) {
            for (int ahead = 0; ahead < 2; ahead++) {
                int along = face % (cells - 1) + ahead;
                int across = face / (cells - 1);
                couple(builder, size, face, 2 * faces + along + cells * across, (2 * ahead - 1) * cells);
                couple(builder, size, faces + face, 2 * faces + across + cells * along, (2 * ahead - 1) * cells);
            }
        }
        return builder.build();
    }

    /** Stokes with Q2 velocities, fixed on the boundary, and Q1 pressures, one pinned, from the 1D element matrices. */
    static CompColMatrix taylorHood(int elements, double viscosity) {
        double[][] stiffness = {{7, -8, 1}, {-8, 16, -8}, {1, -8, 7}};
        double[][] mass = {{4, 2, -1}, {2, 16, 2}, {-1, 2, 4}};
        double[][] slope = {{-5, 4, 1}, {-1, -4, 5}};
        double[][] mixed = {{1, 2, 0}, {0, 2, 1}};
        int inner = 2 * elements - 1;
        int nodes = inner * inner;
        int size = 2 * nodes + (elements + 1) * (elements + 1) - 1;
        SparseBuilder builder = new SparseBuilder(size, size);
        for (int element = 0; element < elements * elements; element++) {
            int x = element % elements;
            int y = element / elements;
            for (int a = 0; a < 9; a++) {
                int row = node(2 * x + a % 3, 2 * y + a / 3, inner);
                for (int b = 0; b < 9 && row >= 0; b++) {
                    int column = node(2 * x + b % 3, 2 * y + b / 3, inner);
                    double value =
                            stiffness[a % 3][b % 3] * mass[a / 3][b / 3] + mass[a % 3][b % 3] * stiffness[a / 3][b / 3];
                    for (int component = 0; component < 2 && column >= 0; component++) {
                        builder.add(component * nodes + row, component * nodes + column, viscosity * value / 90);
                    }
                }
                for (int q = 0; q < 4 && row >= 0; q++) {
                    int pressure = 2 * nodes + x + q % 2 + (elements + 1) * (y + q / 2);
                    couple(builder, size, row, pressure, slope[q % 2][a % 3] * mixed[q / 2][a / 3] / 36 / elements);
                    couple(
                            builder,
                            size,
                            nodes + row,
                            pressure,
                            mixed[q % 2][a % 3] * slope[q / 2][a / 3] / 36 / elements);
                }
            }
        }
        return builder.build();
    }

    /** [0 I; −K −damping · I]. */
    static CompColMatrix firstOrder(Matrix stiffness, double damping) {
        int size = stiffness.numRows();
        SparseBuilder builder = new SparseBuilder(2 * size, 2 * size);
        Entries.forEach(stiffness, (row, column, value) -> builder.add(size + row, column, -value));
        for (int i = 0; i < size; i++) {
            builder.add(i, size + i, 1);
            builder.add(size + i, size + i, -damping);
        }
        return builder.build();
    }

    private static int node(int x, int y, int inner) {
        return x < 1 || y < 1 || x > inner || y > inner ? -1 : x - 1 + inner * (y - 1);
    }

    private static void couple(SparseBuilder builder, int size, int velocity, int pressure, double value) {
        if (pressure < size) {
            builder.add(velocity, pressure, value);
            builder.add(pressure, velocity, value);
        }
    }
}
