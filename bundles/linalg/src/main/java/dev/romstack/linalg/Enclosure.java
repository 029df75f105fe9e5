package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** What follows when no free velocity crosses the boundary: p is known up to a constant, and the data must balance. */
final class Enclosure {
    /** An open boundary gives about 1. This leaves room for a B that was stored with seven digits. */
    private static final double LEAK = 1e-5;

    private static final double REFUSED_IMBALANCE = 1e-2;
    private static final double NOTABLE_IMBALANCE = 1e-3;
    private static final int PEAK_SAMPLES = 7;

    private final SaddlePointSystem system;
    private final Context context;

    /** Each pressure's share of the volume. */
    private final double[] shares;

    /** The sums of B and of |B| over the column of each prescribed entry. */
    private final double[] net;

    private final double[] gross;
    private double peak = -1;
    private boolean warned;

    private Enclosure(SaddlePointSystem system, double[] columnSums, Context context) {
        this.system = system;
        this.context = context;
        double[] magnitudes = new double[columnSums.length];
        Entries.forEach(system.constraint(), (row, column, value) -> magnitudes[column] += Math.abs(value));
        net = Arrays.stream(system.prescribed()).mapToDouble(i -> columnSums[i]).toArray();
        gross = Arrays.stream(system.prescribed())
                .mapToDouble(i -> magnitudes[i])
                .toArray();
        double[] volumes = new double[system.constraint().numRows()];
        system.pressureMass()
                .ifPresentOrElse(
                        w -> Entries.forEach(w, (row, column, value) -> volumes[row] += value),
                        () -> Arrays.fill(volumes, 1));
        double volume = Arrays.stream(volumes).sum();
        shares = Arrays.stream(volumes).map(part -> part / volume).toArray();
    }

    /** Empty unless Bᵀ 1 vanishes on the free entries, which are those whose place is not negative. */
    static Optional<Enclosure> of(SaddlePointSystem system, int[] places, Context context) {
        Matrix b = system.constraint();
        // A column may hold nothing but rounding errors, so it is measured by the rows that it touches.
        double[] largestInRow = new double[b.numRows()];
        Entries.forEach(b, (row, column, value) -> largestInRow[row] = Math.max(largestInRow[row], Math.abs(value)));
        double[] sums = new double[b.numColumns()];
        double[] scales = new double[b.numColumns()];
        Entries.forEach(b, (row, column, value) -> {
            sums[column] += value;
            scales[column] = Math.max(scales[column], value == 0 ? 0 : largestInRow[row]);
        });
        boolean closed =
                IntStream.range(0, sums.length).allMatch(j -> places[j] < 0 || Math.abs(sums[j]) <= LEAK * scales[j]);
        return closed && b.numRows() > 0 ? Optional.of(new Enclosure(system, sums, context)) : Optional.empty();
    }

    /** The pressure to pin. Its equation collects the rounding errors of all others, so the largest cell takes them. */
    int pinned() {
        int largest = 0;
        for (int i = 1; i < shares.length; i++) {
            largest = shares[i] > shares[largest] ? i : largest;
        }
        return largest;
    }

    /** Makes the entries from the offset on sum to zero, as a Lagrange multiplier for the pressure's mean would. */
    void spreadImbalance(double[] x, int offset) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += x[offset + i];
        }
        for (int i = 0; i < shares.length; i++) {
            x[offset + i] -= sum * shares[i];
        }
    }

    void removeMean(double[] x, int offset) {
        double mean = 0;
        for (int i = 0; i < shares.length; i++) {
            mean += shares[i] * x[offset + i];
        }
        for (int i = 0; i < shares.length; i++) {
            x[offset + i] -= mean;
        }
    }

    void requireBalanced(double t, double[] flux, double[] values) {
        double imbalance = 0;
        for (double source : flux) {
            imbalance -= source;
        }
        for (int i = 0; i < values.length; i++) {
            imbalance += net[i] * values[i];
        }
        imbalance = Math.abs(imbalance);
        double turnover = turnover(flux, values);
        if (imbalance <= (warned ? REFUSED_IMBALANCE : NOTABLE_IMBALANCE) * turnover) {
            return;
        }
        // Where the data pass through zero, their rounding errors are all that is left of them.
        double share = imbalance / Math.max(turnover, peak());
        if (share > REFUSED_IMBALANCE) {
            throw new InputException(describe(t, imbalance, share) + " An incompressible fluid cannot take that up."
                    + " Make the inflow balance the outflow, or leave part of the boundary free as an outflow.");
        }
        if (share > NOTABLE_IMBALANCE && !warned) {
            warned = true;
            context.warn(describe(t, imbalance, share) + " The difference is spread evenly over the domain.");
        }
    }

    private static String describe(double t, double imbalance, double share) {
        return String.format(
                Locale.ROOT,
                "The flow is enclosed, but at t = %.6g its inflow and outflow do not balance: they differ by %.3g,"
                        + " or %.3g %% of all prescribed flow.",
                t,
                imbalance,
                100 * share);
    }

    /** Counts tangential motion too, against which a moving lid's leak at its corners is small. */
    private double turnover(double[] flux, double[] values) {
        double sum = 0;
        for (double source : flux) {
            sum += Math.abs(source);
        }
        for (int i = 0; i < values.length; i++) {
            sum += gross[i] * Math.abs(values[i]);
        }
        return sum;
    }

    /** The largest turnover at a few times, spaced by the golden ratio so that no period hides from them. */
    private double peak() {
        if (peak < 0) {
            peak = 0;
            double[] force = new double[system.constraint().numColumns()];
            double[] flux = new double[shares.length];
            double[] values = new double[net.length];
            for (int k = 1; k <= PEAK_SAMPLES && !system.hasSteadyData(); k++) {
                system.data(system.end() * (k * (Math.sqrt(5) - 1) / 2 % 1), force, flux, values);
                double turnover = turnover(flux, values);
                peak = Double.isFinite(turnover) ? Math.max(peak, turnover) : peak;
            }
        }
        return peak;
    }
}
