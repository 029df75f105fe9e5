package dev.romstack.statespace.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Dataset;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.Matrix;

/** Reads the polynomial terms: each as the matrix F3, as its factors F3_out, F3_in1, …, or as both. */
final class TermReader {
    private static final Pattern NAME = Pattern.compile("[Ff]([2-9]|[1-9][0-9]{1,8})(|_out|_in[0-9]+)");
    private static final String WHOLE = "";
    private static final String OUT = "_out";
    private static final int MAX_DEGREE = 64;
    private static final int ENTRIES_PER_REPORT = 1 << 16;
    private static final int PROBES = 6;

    private final Dataset dataset;
    private final Scope scope;
    private final Messages messages;
    private final LinearSystem linear;

    TermReader(Dataset dataset, Scope scope, Messages messages, LinearSystem linear) {
        this.dataset = dataset;
        this.scope = scope;
        this.messages = messages;
        this.linear = linear;
    }

    /** The linear system itself if there are no terms, or all are zero. */
    Model read() {
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear);
        variables().forEach((degree, parts) -> {
            String whole = parts.remove(WHOLE);
            if (parts.isEmpty()) {
                addWhole(builder, degree, Objects.requireNonNull(whole));
                return;
            }
            List<Matrix> factors = factors(degree, parts);
            addFactored(builder, factors);
            if (whole != null) {
                requireAgreement(degree, whole, factors);
            }
        });
        PolynomialSystem system = builder.build();
        return system.degrees().isEmpty() ? linear : system;
    }

    /** By degree and suffix. Beside upper-case matrices, an f2 is more likely a frequency or a force. */
    private Map<Integer, Map<String, String>> variables() {
        boolean lowerCase = !scope.members().contains(scope.required().get(0));
        Map<Integer, Map<String, String>> variables = new TreeMap<>();
        for (String member : scope.members()) {
            Matcher name = NAME.matcher(member);
            String variable = scope.qualified(member);
            if (!name.matches()) {
                continue;
            }
            String upperCase = "F" + member.substring(1);
            if (!member.equals(upperCase) && (!lowerCase || scope.members().contains(upperCase))) {
                messages.warn(variable + " was not read. If it is a polynomial term, rename it to " + upperCase + ".");
                continue;
            }
            int degree = Integer.parseInt(name.group(1));
            if (degree > MAX_DEGREE) {
                throw messages.refuse(variable + " is named like a polynomial term, but the highest degree is "
                        + MAX_DEGREE + ". Rename or remove it.");
            }
            variables.computeIfAbsent(degree, added -> new HashMap<>()).put(name.group(2), variable);
        }
        scope.outside().stream()
                .filter(name -> name.startsWith("F") && NAME.matcher(name).matches())
                .forEach(name -> messages.warn(
                        name + " was not read. If it is a polynomial term, save it as " + scope.qualified(name) + "."));
        return variables;
    }

    private void addWhole(PolynomialSystem.Builder builder, int degree, String variable) {
        Coordinates entries = dataset.coordinates(variable);
        if (entries.rows() == 0 || entries.columns() == 0) {
            return;
        }
        requireSize(degree, variable, entries);
        Memory.require(
                (64.0 + 8 * degree) * entries.count(),
                messages.file() + ": " + variable + " with " + entries.count() + " entries",
                "");
        int[] states = new int[degree];
        for (int k = 0; k < entries.count(); k++) {
            if (k % ENTRIES_PER_REPORT == 0) {
                messages.context().progress("Reading " + variable, (double) k / entries.count());
            }
            if (!Double.isFinite(entries.value(k))) {
                throw messages.refuse(variable + " holds " + entries.value(k) + " in row " + (entries.row(k) + 1)
                        + ", column " + (entries.column(k) + 1) + " (counting from 1). Every entry must be finite: "
                        + "check the step that produced " + variable + ".");
            }
            long rest = entries.column(k);
            for (int factor = 0; factor < degree; factor++, rest /= linear.order()) {
                states[factor] = (int) (rest % linear.order());
            }
            builder.add(entries.row(k), entries.value(k), states);
        }
    }

    private void requireSize(int degree, String variable, Coordinates entries) {
        int n = linear.order();
        BigInteger width = BigInteger.valueOf(n).pow(degree);
        if (entries.rows() == n && width.equals(BigInteger.valueOf(entries.columns()))) {
            return;
        }
        String remedy = " If it is something else, rename it.";
        if (entries.columns() == n && width.equals(BigInteger.valueOf(entries.rows()))) {
            remedy = " Transpose it.";
        } else if (scope.secondOrder()) {
            remedy = " It acts on the whole state: the positions, then the velocities." + remedy;
        }
        throw messages.refuse(variable + " is " + entries.rows() + " x " + entries.columns() + ", but as the term of "
                + "degree " + degree + " it must be " + n + " x " + width + ": one row per state, and a column for "
                + "each entry of the Kronecker power of x, repeated monomials included." + remedy);
    }

    /** The matrix out, then in1, in2 and so on. */
    private List<Matrix> factors(int degree, Map<String, String> parts) {
        String term = scope.qualified("F" + degree);
        String rule = " The factored form of " + term + " consists of " + term + OUT + " and " + term + "_in1 to "
                + term + "_in" + degree + ".";
        List<Matrix> factors = new ArrayList<>();
        for (int k = 0; k <= degree; k++) {
            String suffix = k == 0 ? OUT : "_in" + k;
            String variable = parts.remove(suffix);
            if (variable == null) {
                throw messages.refuse("the variable " + term + suffix + " is missing." + rule);
            }
            factors.add(dataset.matrix(variable));
        }
        if (!parts.isEmpty()) {
            throw messages.refuse("there is no place for " + Messages.list(parts.values()) + "." + rule);
        }
        return factors;
    }

    private PolynomialSystem.Builder addFactored(PolynomialSystem.Builder builder, List<Matrix> factors) {
        try {
            return builder.addFactored(factors.get(0), factors.subList(1, factors.size()));
        } catch (InputException e) {
            throw messages.refuse(String.valueOf(e.getMessage()));
        }
    }

    /** Different polynomials differ at almost every state. Each row is judged by its own size, down to rounding. */
    private void requireAgreement(int degree, String whole, List<Matrix> factors) {
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear);
        addWhole(builder, degree, whole);
        PolynomialSystem expanded = builder.build();
        PolynomialSystem factored =
                addFactored(PolynomialSystem.builder(linear), factors).build();
        int n = linear.order();
        double[] sizes = new double[n];
        double[] differences = new double[n];
        double largest = 0;
        Random random = new Random(degree);
        for (int probe = 0; probe < PROBES; probe++) {
            double[] x = random.doubles(n, -1, 1).toArray();
            double[] one = new double[n];
            double[] other = new double[n];
            expanded.addNonlinearTerm(x, one);
            factored.addNonlinearTerm(x, other);
            for (int row = 0; row < n; row++) {
                sizes[row] = Math.max(sizes[row], Math.abs(other[row]));
                differences[row] = Math.max(differences[row], Math.abs(one[row] - other[row]));
                largest = Math.max(largest, sizes[row]);
            }
        }
        for (int row = 0; row < n; row++) {
            if (!(differences[row] <= 1e-9 * sizes[row] + 1e-14 * largest)) {
                throw messages.refuse(whole + " and its factored form (" + whole + OUT + ", " + whole + "_in1, ...) "
                        + "differ in row " + (row + 1) + " (counting from 1), so one of them was changed. Keep the "
                        + "form that you mean, and remove the other.");
            }
        }
    }
}
