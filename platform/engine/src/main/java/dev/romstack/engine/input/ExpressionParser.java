package dev.romstack.engine.input;

import dev.romstack.api.InputException;
import dev.romstack.engine.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a formula by recursive descent. It is our own because integrators need to know where a formula jumps,
 * which the expression libraries do not tell.
 */
final class ExpressionParser {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_NESTING = 100;

    /** Each jumping function may evaluate its argument twice, so their nesting multiplies the work. */
    private static final int MAX_NESTED_CALLS = 12;

    private static final int MAX_OPERATIONS = 1000;
    private static final double GENTLE_POWER = 4;
    private static final Pattern NUMBER = Pattern.compile("(\\d+(\\.(?![*/^])\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

    private final String text;
    private final List<String> variables;
    private final String remedyForSize;
    private final Set<String> used = new HashSet<>();
    private final Functions functions = new Functions();
    private final List<Term> nonlinearParts = new ArrayList<>();
    private int timeUses;
    private int position;
    private int nesting;
    private int calls;
    private int operations;

    ExpressionParser(String text, List<String> variables, String remedyForSize) {
        this.variables = variables;
        this.remedyForSize = remedyForSize;
        this.text = text.replace('−', '-').replace('\u00A0', ' ');
    }

    /** An input, which is a formula in t. */
    static Expression parse(String text) {
        ExpressionParser parser = new ExpressionParser(text, List.of(Term.TIME_NAME), "Give it as a table.");
        return new Expression(parser.whole(), parser.functions.switches, parser.nonlinearParts);
    }

    Term whole() {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("The input " + Names.quoted(text) + " is longer than the limit of " + MAX_LENGTH
                    + " characters. " + remedyForSize);
        }
        Term term = comparison();
        if (skipSpaces() < text.length()) {
            throw unexpected();
        }
        return term;
    }

    Set<String> variablesUsed() {
        return Set.copyOf(used);
    }

    private Term comparison() {
        Term left = sum();
        if (accept(">")) {
            boolean orEqual = accept("=");
            return functions.compare(left.minus(sum()), orEqual);
        }
        if (accept("<")) {
            boolean orEqual = accept("=");
            return functions.compare(sum().minus(left), orEqual);
        }
        return left;
    }

    private Term sum() {
        Term sum = product();
        while (true) {
            if (accept("+")) {
                sum = sum.combine(Double::sum, product());
            } else if (accept("-")) {
                sum = sum.minus(product());
            } else {
                return sum;
            }
        }
    }

    /** MATLAB's dotted operators and Python's ** mean what they do there. */
    private Term product() {
        Term product = signed();
        while (true) {
            if (accept("*") || accept(".*")) {
                product = product.combine((x, y) -> x * y, signed());
            } else if (accept("/") || accept("./")) {
                int before = timeUses;
                Term divisor = signed();
                notePart(Term.constant(1).dividedBy(divisor), before);
                product = product.dividedBy(divisor);
            } else {
                return product;
            }
        }
    }

    private Term signed() {
        if (++nesting > MAX_NESTING || calls > MAX_NESTED_CALLS || ++operations > MAX_OPERATIONS) {
            throw problem("it is past the limits of " + MAX_OPERATIONS + " operands, " + MAX_NESTING
                    + " nested brackets and " + MAX_NESTED_CALLS + " nested functions. " + remedyForSize);
        }
        Term term = accept("-") ? signed().monotone(x -> -x) : accept("+") ? signed() : power();
        nesting--;
        return term;
    }

    private Term power() {
        int before = timeUses;
        Term base = operand();
        if (!(accept("^") || accept("**") || accept(".^"))) {
            return base;
        }
        int beforeExponent = timeUses;
        Term exponent = signed();
        Term power = base.toThe(exponent);
        // A low power is as gentle as a product.
        Range fixed = exponent.over(Range.ANY);
        if (timeUses > beforeExponent || fixed.low() < 1 || fixed.high() > GENTLE_POWER) {
            notePart(power, before);
        }
        return power;
    }

    /** Keeps a part that may be narrow, if the time was used since it began. */
    private void notePart(Term part, int timeUsesBefore) {
        if (timeUses > timeUsesBefore) {
            nonlinearParts.add(part);
        }
    }

    private Term operand() {
        if (accept("(")) {
            Term inner = comparison();
            expect(")");
            return inner;
        }
        Matcher number = NUMBER.matcher(text).region(position, text.length());
        if (number.lookingAt()) {
            position = number.end();
            return Term.constant(Double.parseDouble(number.group()));
        }
        Matcher name = NAME.matcher(text).region(position, text.length());
        if (!name.lookingAt()) {
            throw problem("expected a number, " + String.join(", ", variables) + ", a function or '('" + found() + ".");
        }
        return named(name.group());
    }

    private Term named(String name) {
        if (variables.contains(name)) {
            used.add(name);
            timeUses += name.equals(Term.TIME_NAME) ? 1 : 0;
            position += name.length();
            return name.equals(Term.TIME_NAME) ? Term.TIME : Term.variable(variables.indexOf(name));
        }
        UnaryOperator<Term> unary = functions.unary.get(name);
        BinaryOperator<Term> binary = functions.binary.get(name);
        if (unary == null && binary == null) {
            Term term =
                    switch (name) {
                        case "pi", "π" -> Term.constant(Math.PI);
                        case "e" -> Term.constant(Math.E);
                        default ->
                            throw problem(
                                    "unknown name " + Names.quoted(name) + ". " + Names.alternatives(name, names()));
                    };
            position += name.length();
            return term;
        }
        position += name.length();
        expect("(");
        calls++;
        int before = timeUses;
        Term result = comparison();
        if (binary != null) {
            expect(",");
            result = binary.apply(result, comparison());
        }
        calls--;
        expect(")");
        Term call = unary == null ? result : unary.apply(result);
        if (Functions.STEEPENING.contains(name)) {
            notePart(call, before);
        }
        return call;
    }

    private List<String> names() {
        List<String> names = new ArrayList<>(variables);
        names.addAll(List.of("pi", "e"));
        names.addAll(functions.unary.keySet());
        names.addAll(functions.binary.keySet());
        return names;
    }

    private int skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    private boolean accept(String symbol) {
        boolean present = text.startsWith(symbol, skipSpaces());
        position += present ? symbol.length() : 0;
        return present;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw problem("expected '" + symbol + "'" + found() + ".");
        }
    }

    private InputException unexpected() {
        char next = text.charAt(position);
        String remedy = Character.isLetterOrDigit(next) || next == '(' ? " Write products with *, as in 2 * t." : "";
        return problem("expected an operator" + found() + "." + remedy);
    }

    private String found() {
        if (position == text.length()) {
            return ", but it ends there";
        }
        return ", not " + Names.quoted(text.charAt(position))
                + (text.charAt(position) == ',' ? " (use a decimal point, and one expression per input)" : "");
    }

    private InputException problem(String message) {
        return new InputException(Names.quoted(text) + ", column " + (position + 1) + ": " + message);
    }
}
