package dev.romstack.linalg;

import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The result of an {@link IncrementalPod}: snapshot j is about mean + modes × column j of the coefficients. Later
 * snapshots do not change it. Its matrices are shared, not copied.
 *
 * <p>Norms are weighted: |X|² = Σ wⱼ xⱼᵀ M xⱼ, where xⱼ is snapshot j less the mean, if that is subtracted.
 */
public final class PodBasis {
    private final DenseMatrix modes;
    private final double[] values;
    private final Optional<DenseMatrix> coefficients;
    private final Optional<double[]> mean;
    private final double norm;
    private final double errorBound;
    private final double defect;
    private final List<Variable> variables = new ArrayList<>();

    PodBasis(PodState state) {
        PodCore core = state.core;
        int order = core.order();
        int spare = core.values.length - order;
        int rows = core.rotation.numRows();
        values = core.values.clone();
        norm = core.norm;
        errorBound = core.errorBound(order);
        modes = state.basis.vectors.times(Dense.block(core.rotation, 0, 0, rows, order));
        Optional<CoefficientHistory> history = Optional.ofNullable(state.history);
        coefficients = history.map(all -> all.rows(0, order));
        mean = Optional.ofNullable(state.mean).map(running -> running.value.clone());
        fixSigns();
        defect = state.inner.defect(modes);

        variables.add(new Variable.OfMatrix("modes", modes));
        variables.add(new Variable.OfVector("singular_values", singularValues()));
        coefficients.ifPresent(matrix -> variables.add(new Variable.OfMatrix("coefficients", matrix)));
        variables.addAll(state.totals());
        DenseMatrix spareModes = state.basis.vectors.times(Dense.block(core.rotation, 0, order, rows, spare));
        variables.add(new Variable.OfMatrix("spare_modes", spareModes));
        variables.add(new Variable.OfVector("spare_singular_values", Arrays.copyOfRange(values, order, values.length)));
        history.ifPresent(all -> variables.add(new Variable.OfMatrix("spare_coefficients", all.rows(order, spare))));
    }

    /** V, with Vᵀ M V = I; no columns if all snapshots are zero. Each mode's largest entry is positive. */
    public DenseMatrix modes() {
        return modes;
    }

    /** One for each mode, descending. */
    public double[] singularValues() {
        return Arrays.copyOf(values, modes.numColumns());
    }

    /** The singular values of the modes, followed by those of the spare modes that were carried along. */
    public double[] spectrum() {
        return values.clone();
    }

    /** One row for each mode and one column for each snapshot, if the settings keep them. */
    public Optional<DenseMatrix> coefficients() {
        return coefficients;
    }

    /** The weighted mean, if the settings subtract it. */
    public Optional<double[]> mean() {
        return mean;
    }

    /** |X|. */
    public double dataNorm() {
        return norm;
    }

    /** Bounds |X - V coefficients|, the projection error |X - V Vᵀ M X|, and the 2-norm of the values' errors. */
    public double errorBound() {
        return errorBound;
    }

    /** The largest entry of Vᵀ M V - I in magnitude, as measured. */
    public double orthonormalityDefect() {
        return defect;
    }

    /** This result, and what {@link IncrementalPod#restore} needs to go on from it. */
    public List<Variable> variables() {
        return List.copyOf(variables);
    }

    /** Of entries that tie, as in an antisymmetric mode, the first decides, so that rounding does not. */
    private void fixSigns() {
        double[] data = modes.getData();
        int n = modes.numRows();
        for (int j = 0; j < modes.numColumns(); j++) {
            double largest = 0;
            double sign = 1;
            for (int i = j * n; i < (j + 1) * n; i++) {
                if (Math.abs(data[i]) > largest) {
                    largest = Math.abs(data[i]) * (1 + 1e-9);
                    sign = data[i];
                }
            }
            if (sign < 0) {
                negate(data, j * n, n, 1);
                if (coefficients.isPresent()) {
                    DenseMatrix matrix = coefficients.get();
                    negate(matrix.getData(), j, matrix.numColumns(), matrix.numRows());
                }
            }
        }
    }

    private static void negate(double[] data, int first, int count, int stride) {
        for (int i = 0; i < count; i++) {
            data[first + i * stride] = -data[first + i * stride];
        }
    }
}
