package dev.romstack.api.io;

import dev.romstack.api.InputException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Converts the cells of one table, which must agree on their decimal mark. */
final class Numerals {
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final ToDoubleFunction<String> parser;
    private final Supplier<String> place;
    private char decimalMark;
    private Optional<String> ambiguous = Optional.empty();
    private boolean commaIsCertain;

    Numerals(ToDoubleFunction<String> parser, Supplier<String> place) {
        this.parser = parser;
        this.place = place;
    }

    double value(String cell) {
        if (!Cells.isDecimal(cell)) {
            return notFinite(cell);
        }
        char mark = cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : 0;
        if (mark != 0 && decimalMark != 0 && mark != decimalMark) {
            throw new InputException(shown(cell) + " has a '" + mark + "', but earlier numbers have a '" + decimalMark
                    + "'. Use one decimal mark, and no thousands separators.");
        }
        decimalMark = mark == 0 ? decimalMark : mark;
        if (mark == ',' && !commaIsCertain) {
            commaIsCertain = !MAYBE_THOUSANDS.matcher(cell).matches();
            ambiguous = ambiguous.or(() -> Optional.of(shown(cell)));
        }
        return parser.applyAsDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }

    /** Refuses a table in which every comma might separate thousands. */
    void requireCertainComma() {
        if (ambiguous.isPresent() && !commaIsCertain) {
            throw new InputException(ambiguous.get()
                    + " could have a decimal comma or a thousands separator. Save the table with decimal points.");
        }
    }

    private double notFinite(String cell) {
        if (Cells.NOT_FINITE.matcher(cell).matches()) {
            double infinity = cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return cell.matches("(?i).?nan") ? Double.NaN : infinity;
        }
        throw new InputException(shown(cell)
                + (cell.matches("\\(?[-+\\d.eE ]*\\d[ij]\\)?")
                        ? " is complex, but only real numbers are read. Save real and imaginary parts apart."
                        : " is not a finite number. Write plain numbers, without units or thousands separators."));
    }

    private String shown(String cell) {
        return place.get() + ": " + Cells.quoted(cell);
    }
}
