package dev.romstack.api;

import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The variables that store a term; see {@link PolynomialSystem#variables}. */
final class TermStorage {
    /** 128 MiB: a cubic term of 64 states. */
    private static final int MAX_DENSE_ENTRIES = 1 << 24;

    /** Programs that hold indices as doubles tell no more columns apart. */
    private static final double MAX_COLUMNS = 0x1p53;

    private TermStorage() {}

    static List<Variable> variables(Term term, boolean denseModel) {
        String name = "F" + term.degree();
        double width = Math.pow(term.order(), term.degree());
        boolean plain = term.forms() == null;
        List<Variable> variables = new ArrayList<>();
        if (width * term.order() <= MAX_DENSE_ENTRIES && (denseModel || !plain)) {
            variables.add(new Variable.OfMatrix(name, symmetric(Expansion.plain(term), (int) width)));
        } else if (plain && width < MAX_COLUMNS) {
            variables.add(new Variable.OfCoordinates(name, coordinates(term), () -> factored(term, name)));
        }
        if (!plain || variables.isEmpty()) {
            variables.addAll(factored(term, name));
        }
        return variables;
    }

    /** Shares each coefficient equally among the orderings of its monomial. */
    private static DenseMatrix symmetric(Term term, int width) {
        int n = term.order();
        int degree = term.degree();
        Tuples monomials = new Tuples(degree);
        int[] states = new int[degree];
        for (int monomial = 0; monomial < term.monomials(); monomial++) {
            System.arraycopy(term.factors(), monomial * degree, states, 0, degree);
            monomials.number(states);
        }
        DenseMatrix matrix = new DenseMatrix(n, width);
        for (int column = 0; column < width; column++) {
            for (int k = 0, rest = column; k < degree; k++, rest /= n) {
                states[k] = rest % n;
            }
            Arrays.sort(states);
            int monomial = monomials.number(states);
            if (monomial < term.monomials()) {
                term.coefficients().addTo(monomial, 1 / orderings(states), matrix.getData(), column * n);
            }
        }
        return matrix;
    }

    /** The multinomial coefficient of ascending indices. */
    private static double orderings(int[] states) {
        double count = 1;
        for (int k = 1, repeats = 1; k < states.length; k++) {
            repeats = states[k] == states[k - 1] ? repeats + 1 : 1;
            count = count * (k + 1) / repeats;
        }
        return count;
    }

    private static Coordinates coordinates(Term term) {
        long width = 1;
        for (int k = 0; k < term.degree(); k++) {
            width *= term.order();
        }
        Coordinates matrix = new Coordinates(term.order(), width);
        term.forEach((row, value, states) -> {
            long column = 0;
            for (int state : states) {
                column = column * term.order() + state;
            }
            matrix.add(row, column, value);
        });
        return matrix;
    }

    private static List<Variable> factored(Term term, String name) {
        int[] products = IntStream.range(0, term.monomials()).toArray();
        Columns forms = term.forms();
        if (forms == null) {
            forms = Columns.units(term.order(), IntStream.range(0, term.order()).toArray());
        }
        List<Variable> variables = new ArrayList<>();
        variables.add(new Variable.OfMatrix(name + "_out", term.coefficients().select(products, false)));
        for (int k = 0; k < term.degree(); k++) {
            int place = k;
            int[] chosen = Arrays.stream(products)
                    .map(product -> term.factors()[product * term.degree() + place])
                    .toArray();
            variables.add(new Variable.OfMatrix(name + "_in" + (k + 1), forms.select(chosen, true)));
        }
        return variables;
    }
}
