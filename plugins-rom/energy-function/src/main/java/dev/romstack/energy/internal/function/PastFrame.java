package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Riccati;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.netlib.util.intW;

/**
 * Finds coordinates in which the filter equation's solution Y is the identity, as then is the past energy's w₂ = Y⁻¹.
 * One solution leaves Y's small eigenvalues with an error of ε cond Y, so it is repeated in the new coordinates.
 */
final class PastFrame {
    static final String REMEDY = "Reduce the model by balanced truncation first, or use the future energy.";

    private static final double WARNING_CONDITION = 1e8;
    private static final double MAX_CONDITION = 1e12;

    /** A Y this well conditioned is accurate in every direction. */
    private static final double ACCURATE_CONDITION = 1e3;

    /** Relative to the largest entry of Y, the smallest that is told from rounding. */
    private static final double RESOLUTION = 1e-14;

    private static final int MAX_ROUNDS = 6;

    private PastFrame() {}

    static Frame of(Frame start, double eta, Context context) {
        Frame frame = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            DenseMatrix y = filterSolution(frame, eta, round == 0, context);
            double[] diagonal = IntStream.range(0, y.numRows())
                    .mapToDouble(i -> y.get(i, i))
                    .toArray();
            double largest = Arrays.stream(diagonal).max().orElseThrow();
            if (!(largest > 0)) {
                break;
            }
            if (Arrays.stream(diagonal).min().orElseThrow() * ACCURATE_CONDITION < largest) {
                frame = frame.transformed(scaling(diagonal, RESOLUTION * largest));
                continue;
            }
            DenseMatrix factor = cholesky(y);
            frame = frame.transformed(factor);
            double condition = squaredCondition(withUnitRows(frame.v()));
            if (!(condition <= MAX_CONDITION)) {
                break;
            }
            if (squaredCondition(withUnitRows(factor)) <= ACCURATE_CONDITION) {
                warnOf(condition, context);
                return frame;
            }
        }
        throw unresolved();
    }

    private static DenseMatrix filterSolution(Frame frame, double eta, boolean first, Context context) {
        try {
            return Riccati.solve(
                            Dense.transpose(frame.a()),
                            Dense.transpose(frame.c()),
                            Dense.transpose(frame.b()),
                            eta,
                            context)
                    .solution();
        } catch (NumericalException e) {
            // A solution has been found before, so eta is not to blame.
            throw first ? e : unresolved();
        }
    }

    private static DenseMatrix scaling(double[] diagonal, double floor) {
        DenseMatrix scaling = new DenseMatrix(diagonal.length, diagonal.length);
        for (int i = 0; i < diagonal.length; i++) {
            scaling.set(i, i, Math.sqrt(Math.max(diagonal[i], floor)));
        }
        return scaling;
    }

    private static DenseMatrix cholesky(DenseMatrix y) {
        int n = y.numRows();
        DenseMatrix lower = Dense.copyOf(y);
        intW info = new intW(0);
        Backend.lapack().dpotrf("L", n, lower.getData(), n, info);
        if (info.val != 0) {
            throw unresolved();
        }
        for (int j = 0; j < n; j++) {
            Arrays.fill(lower.getData(), j * n, j * n + j, 0);
        }
        return lower;
    }

    /** A factor of Z Zᵀ scaled to a unit diagonal, which takes the states' units out of it. */
    private static DenseMatrix withUnitRows(DenseMatrix z) {
        DenseMatrix scaled = Dense.copyOf(z);
        for (int i = 0; i < z.numRows(); i++) {
            DenseMatrix row = Dense.block(z, i, 0, 1, z.numColumns());
            Dense.setBlock(scaled, i, 0, Dense.scaled(1 / Dense.norm(row), row));
        }
        return scaled;
    }

    private static double squaredCondition(DenseMatrix factor) {
        double[] values = Svd.valuesOf(factor);
        return Math.pow(values[0] / values[values.length - 1], 2);
    }

    private static void warnOf(double condition, Context context) {
        if (condition > WARNING_CONDITION) {
            context.warn(String.format(
                    Locale.ROOT,
                    "The past energy is ill-conditioned: its quadratic part has the condition number %.1e, as some "
                            + "states are nearly unreachable. Its values are sensitive to rounding and to small changes "
                            + "of the model, the more so at high degrees. %s",
                    condition,
                    REMEDY));
        }
    }

    private static NumericalException unresolved() {
        return new NumericalException("Double precision cannot resolve the past energy: its quadratic part has a "
                + "condition number above 1e12, as the inputs reach some states hardly or not at all. " + REMEDY);
    }
}
