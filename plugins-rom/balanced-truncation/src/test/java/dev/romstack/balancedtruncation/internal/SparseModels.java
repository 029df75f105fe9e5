package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Sparse test systems of any size. */
final class SparseModels {
    private SparseModels() {}

    static Matrix tridiagonal(int n, double below, double on, double above) {
        SparseBuilder matrix = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, on);
            if (i > 0) {
                matrix.add(i, i - 1, below);
                matrix.add(i - 1, i, above);
            }
        }
        return matrix.build();
    }

    /** Two inputs and three outputs, an unsymmetric E, and poles up to about 70° off the real axis. */
    static LinearSystem swirl(int n) {
        return LinearSystem.of(tridiagonal(n, 2, -1.5, -1.8), Models.noise(n, 2, 1), Models.noise(3, n, 2))
                .withE(tridiagonal(n, 0.1, 1, 0.25))
                .withD(Models.noise(3, 2, 3));
    }

    /** A discrete-time system with poles on both sides of zero, of modulus up to about 0.9. */
    static LinearSystem sampled(int n) {
        return LinearSystem.of(tridiagonal(n, 0.45, 0.05, 0.4), Models.noise(n, 2, 4), Models.noise(2, n, 5))
                .withE(tridiagonal(n, -0.05, 1.1, 0.02))
                .withSampleTime(1);
    }

    /** Heat conduction whose slowest pole lies at offset − (π / (n + 1))², nearly. */
    static LinearSystem conduction(int n, double offset) {
        return LinearSystem.of(tridiagonal(n, 1, offset - 2, 1), Models.noise(n, 1, 6), Models.noise(1, n, 7));
    }

    /** The same system with state i measured in the given unit. */
    static LinearSystem inUnits(LinearSystem system, IntToDoubleFunction unit) {
        int n = system.order();
        SparseBuilder a = new SparseBuilder(n, n);
        Entries.forEach(
                system.a(), (i, j, value) -> a.add(i, j, value * unit.applyAsDouble(j) / unit.applyAsDouble(i)));
        DenseMatrix b = Dense.copyOf(system.b());
        DenseMatrix c = Dense.copyOf(system.c());
        Entries.forEach(system.b(), (i, j, value) -> b.set(i, j, value / unit.applyAsDouble(i)));
        Entries.forEach(system.c(), (i, j, value) -> c.set(i, j, value * unit.applyAsDouble(j)));
        return LinearSystem.of(a.build(), b, c);
    }

    /** The linear part of the cable-mass system of Batten, Shoori, Singler and Weerasinghe, on finite differences. */
    static LinearSystem cable(int nodes, double gamma, double alpha, double alpha0, double alphal, double k) {
        double h = 1.0 / (nodes - 1);
        double endMass = 1.5;
        int last = nodes - 1;
        SparseBuilder a = new SparseBuilder(2 * nodes, 2 * nodes);
        Entries.Visitor tension = (i, j, value) -> {
            a.add(nodes + i, j, value);
            a.add(nodes + i, nodes + j, gamma * value);
        };
        double[] oneSided = {-3, 4, -1};
        for (int j = 0; j < 3; j++) {
            tension.accept(0, j, oneSided[j] / (2 * h));
            tension.accept(last, last - j, oneSided[j] / (2 * h * endMass));
            for (int i = 1; i < last; i++) {
                tension.accept(i, i + j - 1, (j == 1 ? -2 : 1) / (h * h));
            }
        }
        for (int i = 0; i < nodes; i++) {
            a.add(i, nodes + i, 1);
            a.add(nodes + i, nodes + i, -(i == 0 ? alpha0 : i == last ? alphal / endMass : alpha));
        }
        a.add(nodes, 0, -k);
        a.add(nodes + last, last, -k / endMass);
        DenseMatrix b = new DenseMatrix(2 * nodes, 1);
        DenseMatrix c = new DenseMatrix(2, 2 * nodes);
        b.set(nodes, 0, 1);
        c.set(0, last, 1);
        c.set(1, nodes + last, 1);
        return LinearSystem.of(a.build(), b, c);
    }
}
