package dev.romstack.convectiondiffusion.internal;

/** A square matrix with entries only where row and column differ by at most one. */
final class Tridiagonal {
    private final double[] bands;

    Tridiagonal(int size) {
        bands = new double[3 * size];
    }

    double get(int row, int column) {
        return bands[2 * column + row + 1];
    }

    void add(int row, int column, double value) {
        bands[2 * column + row + 1] += value;
    }
}
