package dev.romstack.statespace.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Dataset;
import dev.romstack.statespace.internal.Roles.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;

/**
 * Reads M q'' + D q' + K q = B u, y = Cp q + Cv q' as a first-order system in x = [q; q'], with E = [I, 0; 0, M] and
 * A = [0, I; −K, −D].
 */
final class SecondOrderReader {
    private static final int LISTED_ROWS = 5;

    private final Scope scope;
    private final Messages messages;
    private final Lookup lookup;
    private final StateSpaceOptions options;

    SecondOrderReader(Dataset dataset, Scope scope, Messages messages, StateSpaceOptions options) {
        this.scope = scope;
        this.messages = messages;
        this.lookup = new Lookup(dataset, scope, messages);
        this.options = options;
    }

    LinearSystem read() {
        requireContinuousTime();
        Named k = stiffness();
        int n = k.matrix().numRows();
        Named m = mass(n);
        Named b = input(n);
        Roles.Reading roles = new Roles(lookup, scope, messages, n, b.matrix().numColumns()).choose(options.damping());
        Stream.concat(Stream.of(m, k, b), roles.matrices().stream()).forEach(this::requireFinite);
        Stream.concat(Stream.of(m, k), roles.damping().stream()).forEach(this::warnIfTriangular);

        Matrix identity = diagonal(n, i -> 1);
        Blocks dynamics = new Blocks(2 * n, 2 * n).add(0, n, 1, identity).add(n, 0, -1, k.matrix());
        addDamping(dynamics, roles.damping(), m.matrix(), k.matrix());
        Blocks output = new Blocks(
                roles.position().or(roles::velocity).orElseThrow().matrix().numRows(), 2 * n);
        roles.position().ifPresent(c -> output.add(0, 0, 1, c.matrix()));
        roles.velocity().ifPresent(c -> output.add(0, n, 1, c.matrix()));
        Matrix a = dynamics.build(messages);
        Matrix input = new Blocks(2 * n, b.matrix().numColumns())
                .add(n, 0, 1, b.matrix())
                .build(messages);
        Matrix c = output.build(messages);
        Matrix e = new Blocks(2 * n, 2 * n)
                .add(0, 0, 1, identity)
                .add(n, n, 1, m.matrix())
                .build(messages);
        double[] x0 = initialState(n);
        try {
            LinearSystem system = LinearSystem.of(a, input, c).withX0(x0);
            system = Shapes.isIdentity(m.matrix(), n)
                    ? system
                    : system.withE(e).withSingularMassMessage(whySingular(m.matrix()));
            return roles.feedthrough().map(Named::matrix).map(system::withD).orElse(system);
        } catch (InputException refusal) {
            throw messages.refuse("in the first-order form, " + refusal.getMessage());
        }
    }

    /** A singular M is not refused here, since the model can still be described and exported. */
    private String whySingular(Matrix m) {
        boolean[] hasMass = new boolean[m.numRows()];
        Entries.forEach(m, (row, column, value) -> hasMass[row] |= value != 0);
        int[] massless =
                IntStream.range(0, hasMass.length).filter(row -> !hasMass[row]).toArray();
        String listed = Arrays.stream(massless)
                .limit(LISTED_ROWS)
                .mapToObj(row -> String.valueOf(row + 1))
                .collect(Collectors.joining(", "));
        String more = massless.length > LISTED_ROWS ? " and " + (massless.length - LISTED_ROWS) + " more" : "";
        String cause =
                switch (massless.length) {
                    case 0 -> "M is singular, so some combination of the degrees of freedom has no mass.";
                    case 1 ->
                        "row " + listed + " of M (counting from 1) is zero, so that degree of freedom has no mass.";
                    default ->
                        "rows " + listed + more + " of M (counting from 1) are zero, so those degrees of freedom have "
                                + "no mass.";
                };
        return messages.file() + ": " + cause + " Lumped masses often leave the rotations so. Save a consistent mass "
                + "matrix, give every degree of freedom an inertia, or remove the massless ones by static condensation."
                + lookup.renamings();
    }

    private void requireContinuousTime() {
        if (options.ts().orElse(0.0) > 0) {
            throw messages.refuse("a model with M and K is in continuous time. Leave out model.ts.");
        }
        if (options.ts().isEmpty() && scope.members().contains("Ts")) {
            lookup.optional("Ts", true, ts -> true)
                    .filter(ts -> !Shapes.isScalarZero(ts))
                    .ifPresent(ts -> messages.warn("Ts was not read: a model with M and K is in continuous time."));
        }
    }

    private Named stiffness() {
        Named k = new Named("K", lookup.required("K"));
        if (k.matrix().numRows() != k.matrix().numColumns() || Shapes.isEmpty(k.matrix())) {
            throw refuse(k.described() + ", but it must be square, with one row per degree of freedom.");
        }
        return k;
    }

    private Named mass(int n) {
        Named m = new Named("M", lookup.required("M"));
        if (Shapes.isVector(m.matrix(), n)) {
            double[] lumped = Shapes.entries(m.matrix());
            return new Named("M", diagonal(n, i -> lumped[i]));
        }
        if (!Shapes.is(m.matrix(), n, n)) {
            throw refuse(m.described() + ", but it must be " + n + " x " + n + " like K, or a vector of " + n
                    + " lumped masses.");
        }
        return m;
    }

    private Named input(int n) {
        String name = scope.required().get(2);
        Named b = new Named(name, Shapes.oriented(lookup.required(name), (rows, columns) -> rows == n));
        if (b.matrix().numRows() != n || Shapes.isEmpty(b.matrix())) {
            throw refuse(b.described() + ", but K is " + n + " x " + n + ": " + name + " needs " + n
                    + " rows and one column per input." + (b.matrix().numColumns() == n ? " Transpose it." : ""));
        }
        return b;
    }

    private void addDamping(Blocks dynamics, Optional<Named> matrix, Matrix m, Matrix k) {
        int n = m.numRows();
        matrix.ifPresent(damping -> dynamics.add(n, n, -1, damping.matrix()));
        double alpha = options.rayleighAlpha().orElseGet(() -> storedCoefficient("alpha", matrix));
        double beta = options.rayleighBeta().orElseGet(() -> storedCoefficient("beta", matrix));
        dynamics.add(n, n, -alpha, m).add(n, n, -beta, k);
        if (matrix.isEmpty() && alpha == 0 && beta == 0 && !options.setsDamping()) {
            messages.warn("no damping was found, so the model never comes to rest. Save a damping matrix as D, name it "
                    + "with --set model.damping=NAME, or add alpha M + beta K with --set model.rayleigh_alpha=VALUE "
                    + "and --set model.rayleigh_beta=VALUE.");
        }
    }

    /** Beside a damping matrix, the coefficients are most likely those that it was made from. */
    private double storedCoefficient(String name, Optional<Named> matrix) {
        String option = "--set model.rayleigh_" + name + "=VALUE";
        for (String variable : List.of("rayleigh_" + name, name)) {
            if (scope.spellings(variable).isEmpty()) {
                continue;
            }
            if (matrix.isPresent()) {
                messages.warn(variable + " was not read, since " + matrix.get().name()
                        + " is the damping. To add Rayleigh damping to it, use " + option + ".");
                return 0;
            }
            Named coefficient = new Named(variable, lookup.required(variable));
            if (!Shapes.is(coefficient.matrix(), 1, 1)) {
                throw refuse(coefficient.described() + ", but a Rayleigh coefficient is one number. Correct it, or use "
                        + option + ".");
            }
            requireFinite(coefficient);
            return coefficient.matrix().get(0, 0);
        }
        return 0;
    }

    private double[] initialState(int n) {
        Optional<double[]> whole = vector("x0", n, 2 * n);
        Optional<double[]> positions = vector("q0", n, n);
        Optional<double[]> velocities = vector("v0", n, n);
        if (whole.isPresent() && (positions.isPresent() || (whole.get().length > n && velocities.isPresent()))) {
            throw refuse("x0 and " + (positions.isPresent() ? "q0" : "v0")
                    + " both give the initial state. Remove one of them.");
        }
        double[] state = Arrays.copyOf(whole.or(() -> positions).orElse(new double[0]), 2 * n);
        velocities.ifPresent(v -> System.arraycopy(v, 0, state, n, n));
        return state;
    }

    private Optional<double[]> vector(String name, int length, int otherLength) {
        return lookup.optional(
                        name, false, matrix -> Shapes.isVector(matrix, length) || Shapes.isVector(matrix, otherLength))
                .map(matrix -> new Named(name, matrix))
                .map(vector -> {
                    if (!Shapes.isVector(vector.matrix(), length) && !Shapes.isVector(vector.matrix(), otherLength)) {
                        throw refuse(vector.described() + ", but it must be a row or column of " + length + " entries"
                                + (otherLength == length ? "" : ", or " + otherLength + " with the velocities")
                                + ". Leave it out to start at rest.");
                    }
                    requireFinite(vector);
                    return Shapes.entries(vector.matrix());
                });
    }

    private void requireFinite(Named named) {
        Entries.forEach(named.matrix(), (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw refuse(named.name() + " holds " + value + " in row " + (row + 1) + ", column " + (column + 1)
                        + " (counting from 1). Every entry must be finite: check the step that produced it.");
            }
        });
    }

    /** Finite-element programs often export one triangle of a symmetric matrix. */
    private void warnIfTriangular(Named named) {
        boolean[] sides = new boolean[3];
        Entries.forEach(named.matrix(), (row, column, value) -> sides[1 + Integer.signum(row - column)] |= value != 0);
        if (sides[0] != sides[2]) {
            messages.warn(named.name() + " is triangular, and is used as it stands. If it is one half of a symmetric "
                    + "matrix, save the whole.");
        }
    }

    private static Matrix diagonal(int n, IntToDoubleFunction entries) {
        SparseBuilder builder = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, entries.applyAsDouble(i));
        }
        return builder.build();
    }

    private InputException refuse(String text) {
        return messages.refuse(text + lookup.renamings());
    }
}
