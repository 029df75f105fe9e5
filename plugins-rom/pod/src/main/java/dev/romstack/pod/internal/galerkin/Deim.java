package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;

/**
 * The discrete empirical interpolation Wᵀ f ≈ Wᵀ U (Pᵀ U)⁻¹ Pᵀ f of Chaturantabut and Sorensen, where U holds modes of f
 * and Pᵀ picks rows.
 *
 * @param out Wᵀ U (Pᵀ U)⁻¹: a row per reduced state and a column per point
 */
@SuppressWarnings("ArrayRecordComponent") // Shared like the matrix, never compared.
record Deim(int[] points, DenseMatrix out) {
    static Deim of(DenseMatrix u, DenseMatrix w, Context context) {
        int[] points = points(u, context);
        return new Deim(
                points, Dense.transpose(Lu.of(rowsOf(u, points)).solveTransposed(Dense.transposeProduct(u, w))));
    }

    /**
     * The pivots of the QR factorisation of Uᵀ, after Drmač and Gugercin. Only the rows' remaining lengths are updated, so
     * U is not copied; being orthonormal, it leaves a pivot of at least 1 / n, which rounding cannot spoil.
     */
    static int[] points(DenseMatrix u, Context context) {
        int n = u.numRows();
        int m = u.numColumns();
        double[] remaining = new double[n];
        Entries.forEach(u, (row, column, value) -> remaining[row] += value * value);
        int[] points = new int[m];
        List<Vector> directions = new ArrayList<>();
        DenseVector parts = new DenseVector(n);
        for (int k = 0; k < m; k++) {
            context.progress("Choosing the DEIM points", (double) k / m);
            for (int row = 1; row < n; row++) {
                points[k] = remaining[row] > remaining[points[k]] ? row : points[k];
            }
            Vector direction = new DenseVector(rowsOf(u, points[k]).getData(), false);
            for (int pass = 0; pass < 2; pass++) {
                directions.forEach(earlier -> direction.add(-direction.dot(earlier), earlier));
            }
            directions.add(direction.scale(1 / direction.norm(Vector.Norm.Two)));
            u.mult(direction, parts);
            double[] along = parts.getData();
            Arrays.setAll(remaining, row -> remaining[row] - along[row] * along[row]);
        }
        return points;
    }

    /**
     * The reduced model. That of a polynomial is a polynomial again, which needs no code of the full model.
     *
     * @param probe a typical reduced state
     */
    Model model(NonlinearSystem full, LinearSystem reduced, DenseMatrix v, double[] probe, Context context) {
        Optional<PolynomialSystem> polynomial = full.as(PolynomialSystem.class);
        if (polynomial.isPresent()) {
            return polynomial(polynomial.get(), reduced, v, context);
        }
        NonlinearSystem.Rows rows = full.rows(points, context);
        return new DeimModel(reduced, this, rows, rowsOf(v, rows.states()), probe);
    }

    private Model polynomial(PolynomialSystem full, LinearSystem reduced, DenseMatrix v, Context context) {
        DenseMatrix w = new DenseMatrix(full.order(), reduced.order());
        Entries.forEach(out, (state, point, value) -> w.set(points[point], state, value));
        BitSet chosen = new BitSet();
        Arrays.stream(points).forEach(chosen::set);
        PolynomialSystem.Builder sampled = PolynomialSystem.builder(full.linearPart());
        for (int degree : full.degrees()) {
            full.forEach(degree, (row, value, states) -> {
                if (chosen.get(row)) {
                    sampled.add(row, value, states);
                }
            });
        }
        return sampled.build().project(reduced, v, w, context);
    }

    private static DenseMatrix rowsOf(DenseMatrix matrix, int... rows) {
        DenseMatrix picked = new DenseMatrix(rows.length, matrix.numColumns());
        Arrays.setAll(picked.getData(), k -> matrix.get(rows[k % rows.length], k / rows.length));
        return picked;
    }
}
