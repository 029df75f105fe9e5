package dev.romstack.engine.options;

import dev.romstack.api.ClosureChoice;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.engine.input.Experiments;
import dev.romstack.engine.input.Formulas;
import dev.romstack.engine.input.TypedPath;
import dev.romstack.engine.text.Names;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Converts between what users type and the single-valued types that options may have. */
public final class Values {
    private static final int LONGEST_NUMBER = 400;
    private static final Map<Class<?>, Class<?>> BOXES = Map.of(
            int.class, Integer.class, long.class, Long.class, double.class, Double.class, boolean.class, Boolean.class);
    private static final Map<Class<?>, String> TYPE_NAMES = Map.of(
            Integer.class,
            "integer",
            Long.class,
            "integer",
            Double.class,
            "number",
            Boolean.class,
            "true | false",
            String.class,
            "text",
            Path.class,
            "path",
            InputSource.class,
            "expression or table",
            FrequencyBand.class,
            "LO:HI in hertz",
            ClosureChoice.class,
            "closure id or table");

    private Values() {}

    /** The setting as text. */
    public static String text(String key, Setting setting) {
        return (String) convert(key, setting, String.class);
    }

    /** The setting as a switch. */
    public static boolean flag(String key, Setting setting) {
        return (Boolean) convert(key, setting, Boolean.class);
    }

    /** The setting as a path, resolved against its own base. */
    public static Path path(String key, Setting setting) {
        return (Path) convert(key, setting, Path.class);
    }

    /** How the type is named to users; empty if options cannot have it. */
    static Optional<String> typeName(Class<?> type) {
        return type.isEnum()
                ? Optional.of(String.join(" | ", choices(type)))
                : Optional.ofNullable(TYPE_NAMES.get(BOXES.getOrDefault(type, type)));
    }

    /** The value as it would stand in a study or in JSON. */
    static Object plain(Object value) {
        if (value instanceof Enum<?> choice) {
            return Names.hyphenated(choice.name());
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Values::plain).toList();
        }
        if (value instanceof ClosureChoice choice) {
            return ClosureSettings.table(choice);
        }
        if (value instanceof InputSource source) {
            return source.text();
        }
        return value instanceof Path || value instanceof FrequencyBand ? value.toString() : value;
    }

    static Object convert(String key, Setting setting, Class<?> declared) {
        if (declared == FrequencyBand.class) {
            return Bands.of(key, setting);
        }
        if (setting.value() instanceof List<?>) {
            throw setting.problem(key + " takes one value, not a list.");
        }
        Class<?> type = BOXES.getOrDefault(declared, declared);
        String text = setting.value().toString();
        if (type == String.class) {
            return text;
        }
        if (type == Path.class) {
            return toPath(key, setting, text);
        }
        if (type == InputSource.class) {
            return toInput(setting, text);
        }
        if (type == Boolean.class) {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "true" -> true;
                case "false" -> false;
                default -> throw mismatch(key, setting, "true or false", "");
            };
        }
        return type.isEnum() ? toChoice(key, setting, type) : toNumber(key, setting, type);
    }

    private static Path toPath(String key, Setting setting, String text) {
        if (text.isBlank()) {
            throw mismatch(key, setting, "a path", "");
        }
        try {
            return TypedPath.resolve(setting.base(), text);
        } catch (InputException e) {
            throw setting.problem(String.valueOf(e.getMessage()));
        } catch (InvalidPathException e) {
            throw mismatch(key, setting, "a path", " " + e.getReason() + ".");
        }
    }

    /** Checked here, so that a slip shows with its place and before any long work. */
    private static InputSource toInput(Setting setting, String text) {
        InputSource source = new InputSource(text.strip(), setting.base());
        try {
            Experiments.tableIn(source);
            return source;
        } catch (InputException e) {
            throw setting.problem(String.valueOf(e.getMessage()));
        }
    }

    private static Object toChoice(String key, Setting setting, Class<?> type) {
        String text = setting.value().toString().strip();
        int index = choices(type).indexOf(Names.hyphenated(text));
        if (index < 0) {
            throw setting.problem(
                    "unknown " + key + " " + Names.quoted(text) + ". " + Names.alternatives(text, choices(type)));
        }
        return type.getEnumConstants()[index];
    }

    private static Object toNumber(String key, Setting setting, Class<?> type) {
        String text = setting.value().toString().strip();
        String expected = type == Double.class ? "a finite number" : "a whole number";
        try {
            if (text.length() > LONGEST_NUMBER) {
                throw new NumberFormatException();
            }
            BigDecimal number = number(text);
            if (type == Double.class) {
                if (Double.isInfinite(number.doubleValue())) {
                    throw new NumberFormatException();
                }
                return number.doubleValue();
            }
            return type == Long.class ? (Object) number.longValueExact() : (Object) number.intValueExact();
        } catch (NumberFormatException e) {
            throw mismatch(
                    key,
                    setting,
                    expected,
                    !text.contains(",")
                            ? ""
                            : type == Double.class
                                    ? " Use a decimal point and no commas."
                                    : " Where a list is allowed, write it as [2, 4].");
        } catch (ArithmeticException e) {
            long largest = type == Long.class ? Long.MAX_VALUE : Integer.MAX_VALUE;
            throw mismatch(key, setting, expected + " of at most " + largest, "");
        }
    }

    /** A number as typed, to its last digit, or else the value of a constant expression such as 2*pi. */
    private static BigDecimal number(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException notANumeral) {
            // 2-8 may be meant as a range, and <5 as a bound.
            if (text.matches("[\\d.]+\\s*-\\s*[\\d.]+|.*[<>].*")) {
                throw notANumeral;
            }
            return BigDecimal.valueOf(Formulas.constant(text).orElseThrow(() -> notANumeral));
        }
    }

    private static List<String> choices(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(choice -> plain(choice).toString())
                .toList();
    }

    private static RuntimeException mismatch(String key, Setting setting, String expected, String remedy) {
        return setting.problem(key + " must be " + expected + ", not " + Names.quoted(setting.value()) + "." + remedy);
    }
}
