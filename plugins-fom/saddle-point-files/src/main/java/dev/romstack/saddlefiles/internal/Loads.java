package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.Formula;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/**
 * The data as a sum of loads: column j of each matrix, times amplitude j.
 *
 * @param values has a row for each prescribed entry, ascending
 * @param texts the amplitudes as the user wrote them
 */
record Loads(
        CompColMatrix force, CompColMatrix flux, CompColMatrix values, List<String> texts, List<Formula> amplitudes) {
    /** The formulas, a line each, as character codes: not every format holds text. */
    private static final String STORED_AMPLITUDES = "amplitude_codes";

    /** Takes the prescribed entries in the file's order. */
    static Loads read(
            Variables variables, Operators operators, int[] prescribed, List<String> option, Context context) {
        int n = operators.velocities();
        int m = operators.pressures();
        Optional<Named> force = variables.optional("f").map(f -> upright(f, n, "entry of the velocity", variables));
        Optional<Named> flux = variables.optional("g").map(g -> upright(g, m, "pressure", variables));
        Optional<Named> values = variables.optional("values").map(given -> sorted(given, n, prescribed, variables));
        List<Named> present =
                Stream.of(force, flux, values).flatMap(Optional::stream).toList();
        int count = present.isEmpty() ? 0 : present.get(0).columns();
        for (Named other : present) {
            if (other.columns() != count) {
                throw variables.refuse(present.get(0).name() + " has " + count + " and " + other.name() + " has "
                        + other.columns() + " columns, but each needs one for every load. Pad them with zeros.");
            }
        }
        List<String> texts = texts(variables, option, count);
        return new Loads(
                orZero(force, n, count),
                orZero(flux, m, count),
                orZero(values, prescribed.length, count),
                texts,
                texts.stream()
                        .map(text -> context.formula("model.amplitudes", text, List.of("t")))
                        .toList());
    }

    private static List<String> texts(Variables variables, List<String> option, int count) {
        List<String> stored = variables
                .optional(STORED_AMPLITUDES)
                .map(codes -> decoded(codes, variables))
                .orElse(Collections.nCopies(count, "1"));
        List<String> texts = option.isEmpty() ? stored : option;
        if (texts.size() != count) {
            throw variables.refuse("the number of loads, which are the columns of f, g and values, is " + count
                    + ", but that of amplitudes is " + texts.size()
                    + ". Give one for each, as in --set 'model.amplitudes=[1, sin(t)]'.");
        }
        return texts;
    }

    private static List<String> decoded(Named codes, Variables variables) {
        double[] numbers = variables.entries(codes);
        if (!Variables.areBelow(numbers, Character.MAX_VALUE + 1)) {
            throw variables.refuse(codes.name() + " holds no character codes. Remove it, and set model.amplitudes.");
        }
        int[] characters = Arrays.stream(numbers).mapToInt(code -> (int) code).toArray();
        return new String(characters, 0, characters.length).lines().toList();
    }

    private static Named upright(Named given, int rows, String each, Variables variables) {
        if (given.rows() != rows && given.columns() != rows) {
            throw variables.refuse(given.described() + ", but it needs " + rows + " rows, one for each " + each
                    + ", and a column for each load. If it is something else, rename it.");
        }
        return given.sparse(given.rows() != rows);
    }

    /** The values may also be given for the whole velocity, of which the free entries are then ignored. */
    private static Named sorted(Named given, int n, int[] prescribed, Variables variables) {
        if (prescribed.length == 0) {
            throw variables.refuse(
                    given.name() + " is given, but no entry is prescribed. Add the variable prescribed.");
        }
        boolean whole = given.rows() == n || (given.rows() != prescribed.length && given.columns() == n);
        Named values = upright(given, whole ? n : prescribed.length, "prescribed entry", variables);
        int[] ascending = Arrays.stream(prescribed).sorted().toArray();
        SparseBuilder builder = new SparseBuilder(prescribed.length, values.columns());
        Entries.forEach(values.matrix(), (row, column, value) -> {
            int place = Arrays.binarySearch(ascending, whole ? row : prescribed[row]);
            if (place >= 0) {
                builder.add(place, column, value);
            }
        });
        return new Named(given.name(), builder.build());
    }

    private static CompColMatrix orZero(Optional<Named> matrix, int rows, int columns) {
        return matrix.map(Named::compressed).orElseGet(() -> new SparseBuilder(rows, columns).build());
    }

    int count() {
        return amplitudes.size();
    }

    boolean areSteady() {
        return amplitudes.stream().noneMatch(amplitude -> amplitude.dependsOn("t"));
    }

    List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        if (count() > 0) {
            variables.add(new Variable.OfMatrix("f", force));
            variables.add(new Variable.OfMatrix("g", flux));
            if (values.numRows() > 0) {
                variables.add(new Variable.OfMatrix("values", values));
            }
            String lines = String.join(
                    "\n",
                    texts.stream().map(text -> text.replaceAll("\\R", " ")).toList());
            variables.add(new Variable.OfVector(
                    STORED_AMPLITUDES, lines.chars().asDoubleStream().toArray()));
        }
        return variables;
    }
}
