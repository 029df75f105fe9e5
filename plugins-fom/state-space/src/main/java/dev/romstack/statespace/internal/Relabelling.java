package dev.romstack.statespace.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.io.Dataset;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;

/** The option ts says how to read the matrices, and converts nothing. This warns where a user seems to expect that it does. */
final class Relabelling {
    private static final String NOT_DISCRETISED =
            "Nothing was discretised: model.ts only has the same matrices read as "
                    + "x[k+1] = A x[k] + B u[k], which is another system. Leave it out, and discretise the model in another "
                    + "program, as with c2d or cont2discrete.";

    /** An accumulator has all its poles on the unit circle, and rounding must not put it outside. */
    private static final double MARGIN = 1.001;

    private Relabelling() {}

    /** Takes the system as the file has it, and the sample time that the option gives it. */
    static void warn(LinearSystem system, double ts, Dataset dataset, Scope scope, Messages messages) {
        Optional<Double> stated = statedSampleTime(dataset, scope);
        if (stated.isEmpty()) {
            if (ts > 0 && looksContinuous(system)) {
                messages.warn("A looks like that of a model in continuous time. " + NOT_DISCRETISED);
            }
        } else if (stated.get() == 0 && ts > 0) {
            messages.warn("the model is stored in continuous time. " + NOT_DISCRETISED);
        } else if (stated.get() > 0 && Math.abs(ts - stated.get()) > 1e-6 * stated.get()) {
            messages.warn("the model is stored with Ts = " + stated.get() + ". Nothing was "
                    + (ts == 0 ? "converted to continuous time" : "resampled")
                    + ": model.ts only relabels the same matrices. Leave it out, unless the file's Ts is wrong.");
        }
    }

    /** A file that romstack wrote has Ts only in discrete time. Any other file without Ts says nothing. */
    private static Optional<Double> statedSampleTime(Dataset dataset, Scope scope) {
        try {
            for (String member : scope.spellings("Ts")) {
                Matrix stored = dataset.matrix(scope.qualified(member));
                if (Shapes.is(stored, 1, 1)) {
                    return Optional.of(stored.get(0, 0));
                }
            }
            return dataset.text("manifest.json")
                    .filter(manifest -> manifest.contains("\"romstack\""))
                    .map(ours -> 0.0);
        } catch (InputException unreadable) {
            // The option is the remedy for a faulty Ts.
            return Optional.empty();
        }
    }

    /**
     * The traces of A and A² are the sums of the poles and of their squares. If either mean exceeds 1 in size, a pole lies
     * outside the unit circle, and a trace that is not positive suits a model that decays in continuous time. The
     * diagonal of E stands in for E.
     */
    private static boolean looksContinuous(LinearSystem system) {
        int n = system.order();
        Matrix a = system.a();
        double[] inverseMass = new double[n];
        for (int i = 0; i < n; i++) {
            double mass = system.e().isPresent() ? system.e().get().get(i, i) : 1;
            inverseMass[i] = mass == 0 ? 0 : 1 / mass;
        }
        double[] traces = new double[2];
        Entries.forEach(a, (i, j, value) -> {
            traces[0] += i == j ? value * inverseMass[i] : 0;
            traces[1] += value * inverseMass[i] * mirrored(a, i, j) * inverseMass[j];
        });
        return traces[0] <= 0 && Math.max(-traces[0], Math.abs(traces[1])) > MARGIN * n;
    }

    private static double mirrored(Matrix a, int i, int j) {
        return a.get(j, i);
    }
}
