package dev.romstack.convectiondiffusion.internal;

import java.util.function.DoubleUnaryOperator;

/** Linear elements on a uniform grid over [0, 1], whose unknowns are the nodes from {@code first} to the last but one. */
final class LineElements {
    /** Three-point Gauss rule on [0, 1]. */
    private static final double[] POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final int cells;
    private final int first;
    private final double width;

    /** Takes {@code first} = 0 for a free left end, 1 for a fixed one. The right end is always fixed. */
    LineElements(int nodes, int first) {
        this.cells = nodes - 1;
        this.first = first;
        this.width = 1.0 / cells;
    }

    int unknowns() {
        return cells - first;
    }

    /** ∫ weight φ_column φ_row. */
    Tridiagonal mass(DoubleUnaryOperator weight) {
        return integrate(weight, false, false);
    }

    /** ∫ weight φ_column' φ_row. */
    Tridiagonal convection(DoubleUnaryOperator weight) {
        return integrate(weight, false, true);
    }

    /** ∫ φ_column' φ_row'. */
    Tridiagonal stiffness() {
        return integrate(x -> 1, true, true);
    }

    /** The integral of each basis function over [from, 1], exact wherever {@code from} falls. */
    double[] load(double from) {
        double[] load = new double[unknowns()];
        for (int cell = 0; cell < cells; cell++) {
            // The midpoint rule on the covered part of the cell is exact for a linear function.
            double start = Math.min(1, Math.max(0, from * cells - cell));
            for (int corner = 0; corner < 2; corner++) {
                if (isUnknown(cell + corner)) {
                    load[cell + corner - first] += width * (1 - start) * shape(corner, (1 + start) / 2, false);
                }
            }
        }
        return load;
    }

    private Tridiagonal integrate(DoubleUnaryOperator weight, boolean rowSlope, boolean columnSlope) {
        Tridiagonal matrix = new Tridiagonal(unknowns());
        for (int cell = 0; cell < cells; cell++) {
            for (int q = 0; q < POINTS.length; q++) {
                double factor = WEIGHTS[q] * width * weight.applyAsDouble((cell + POINTS[q]) * width);
                for (int row = 0; row < 2; row++) {
                    for (int column = 0; column < 2; column++) {
                        if (isUnknown(cell + row) && isUnknown(cell + column)) {
                            double shapes = shape(row, POINTS[q], rowSlope) * shape(column, POINTS[q], columnSlope);
                            matrix.add(cell + row - first, cell + column - first, factor * shapes);
                        }
                    }
                }
            }
        }
        return matrix;
    }

    private boolean isUnknown(int node) {
        return node >= first && node < cells;
    }

    private double shape(int corner, double position, boolean slope) {
        if (slope) {
            return corner == 0 ? -cells : cells;
        }
        return corner == 0 ? 1 - position : position;
    }
}
