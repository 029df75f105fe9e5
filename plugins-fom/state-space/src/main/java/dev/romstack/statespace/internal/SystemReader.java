package dev.romstack.statespace.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.io.Dataset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import no.uib.cipr.matrix.Matrix;

/** Reads the variables of a first-order model and assembles its linear part. */
final class SystemReader {
    private static final double UNSPECIFIED_SAMPLE_TIME = -1;

    private final Messages messages;
    private final Lookup lookup;
    private final UnreadVariables unread;

    /** Whether A is written in lower case. E follows it, while D may also follow B and C, as in (A, b, c, d). */
    private final boolean lowerCase;

    SystemReader(Dataset dataset, Scope scope, Messages messages) {
        this.messages = messages;
        this.lookup = new Lookup(dataset, scope, messages);
        this.unread = new UnreadVariables(scope, messages);
        this.lowerCase = lookup.isLowerCase(List.of("A"));
    }

    LinearSystem read(Optional<Double> sampleTime) {
        Matrix a = lookup.required("A");
        int n = a.numRows();
        Matrix b = Shapes.oriented(lookup.required("B"), (rows, columns) -> rows == n);
        Matrix c = Shapes.oriented(lookup.required("C"), (rows, columns) -> columns == n);
        LinearSystem system = withX0(withE(withD(checked(() -> LinearSystem.of(a, b, c)))));
        double ts = sampleTime.orElseGet(this::storedSampleTime);
        return ts == 0 ? system : checked(() -> system.withSampleTime(ts));
    }

    private LinearSystem withD(LinearSystem system) {
        int p = system.outputs();
        int m = system.inputs();
        return optional(
                        "D",
                        lookup.isLowerCase(List.of("A", "B", "C")),
                        d -> p * m > 1 && Shapes.is(oriented(d, p, m), p, m))
                .filter(d -> !Shapes.isScalarZero(d))
                .map(d -> checked(() -> system.withD(oriented(d, p, m))))
                .orElse(system);
    }

    private LinearSystem withE(LinearSystem system) {
        int n = system.order();
        return optional("E", lowerCase, e -> n > 1 && Shapes.is(e, n, n))
                .filter(e -> !Shapes.isIdentity(e, n))
                .map(e -> checked(() -> system.withE(e)))
                .orElse(system);
    }

    private LinearSystem withX0(LinearSystem system) {
        int n = system.order();
        Predicate<Matrix> fits = x0 -> Shapes.isVector(x0, n);
        Optional<Matrix> x0 = optional("x0", false, fits);
        if (x0.isPresent() && !fits.test(x0.get())) {
            throw messages.refuse("x0 is " + Shapes.size(x0.get()) + ", but it must be a row or column of " + n
                    + " entries, one per state. Leave it out to start at rest." + lookup.renamings());
        }
        return x0.map(state -> checked(() -> system.withX0(Shapes.entries(state))))
                .orElse(system);
    }

    /** The file's sample time; 0 for continuous time. */
    private double storedSampleTime() {
        Optional<Matrix> stored = optional("Ts", lowerCase, ts -> Shapes.is(ts, 1, 1));
        if (stored.isEmpty()) {
            return 0;
        }
        if (!Shapes.is(stored.get(), 1, 1)) {
            throw messages.refuse("Ts is " + Shapes.size(stored.get()) + ", but the sample time must be one number. "
                    + "Correct it, or use --set model.ts=VALUE (0 for continuous time)." + lookup.renamings());
        }
        double ts = stored.get().get(0, 0);
        if (ts == UNSPECIFIED_SAMPLE_TIME) {
            messages.warn("Ts is -1, MATLAB's mark for discrete time with an unspecified sample time, so 1 is used. "
                    + "Give the real one with --set model.ts=VALUE.");
            return 1;
        }
        return ts;
    }

    private Optional<Matrix> optional(String name, boolean trusted, Predicate<Matrix> plausible) {
        Optional<Matrix> matrix = lookup.optional(name, trusted, plausible);
        if (matrix.isEmpty()) {
            unread.warnOfStandIns(name);
        }
        return matrix;
    }

    private static Matrix oriented(Matrix matrix, int wantedRows, int wantedColumns) {
        return Shapes.oriented(matrix, (rows, columns) -> rows == wantedRows && columns == wantedColumns);
    }

    /** Adds the file's name to what {@link LinearSystem} has to say. */
    private LinearSystem checked(Supplier<LinearSystem> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw messages.refuse(e.getMessage() + lookup.renamings());
        }
    }
}
