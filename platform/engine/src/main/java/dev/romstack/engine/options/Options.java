package dev.romstack.engine.options;

import dev.romstack.api.ClosureChoice;
import dev.romstack.api.InputException;
import dev.romstack.engine.text.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Binds a study's settings to a plugin's options record, and back. */
public final class Options {
    /** A sweep binds the same records for every case. The entry lies in the record's class, and goes with its plugin. */
    private static final ClassValue<List<OptionSpec>> SPECS = new ClassValue<>() {
        @Override
        protected List<OptionSpec> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .map(OptionSpec::new)
                    .toList();
        }
    };

    private Options() {}

    /** The options that a record declares, in its order. */
    public static List<OptionSpec> specs(Class<? extends Record> type) {
        return SPECS.get(type);
    }

    public static List<String> keys(Class<? extends Record> type) {
        return specs(type).stream().map(OptionSpec::key).toList();
    }

    /** Refuses the first key of the section that is not among those known. */
    public static void rejectUnknown(Section section, Collection<String> known, String owner) {
        section.settings().forEach((key, setting) -> {
            if (!known.contains(key)) {
                throw setting.problem(
                        owner + " has no option " + Names.quoted(key) + ". " + Names.alternatives(key, known));
            }
        });
    }

    /**
     * Builds the record from the keys that it declares, filling in defaults. Other keys are ignored.
     *
     * @param owner the plugin's id, for messages
     */
    public static <O extends Record> O bind(Class<O> type, Section given, String owner) {
        Section section = ClosureSettings.gathered(type, given);
        List<OptionSpec> specs = specs(type);
        for (OptionSpec spec : specs) {
            if (spec.isRequired() && section.get(spec.key()).isEmpty()) {
                throw new InputException(
                        section.place() + ": " + owner + " needs the option '" + spec.key() + "'. " + spec.help());
            }
        }
        Object[] arguments = specs.stream()
                .map(spec -> spec.argument(section.get(spec.key())))
                .toArray();
        try {
            Constructor<O> constructor = type.getDeclaredConstructor(
                    specs.stream().map(spec -> spec.component().getType()).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException || e.getCause() instanceof InputException) {
                String message = String.valueOf(e.getCause().getMessage());
                throw new InputException(placeOf(message, section) + ": " + owner + ": " + message, e.getCause());
            }
            throw new IllegalStateException("the constructor of " + type.getName() + " threw " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot construct " + type.getName(), e);
        }
    }

    /** Every option that has a value, as it would stand in a study. */
    public static Map<String, Object> values(Record options) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (OptionSpec spec : specs(options.getClass())) {
            Object value = read(spec.component().getAccessor(), options);
            Optional<?> present = value instanceof Optional<?> optional ? optional : Optional.of(value);
            present.ifPresent(inner -> values.put(spec.key(), Values.plain(inner)));
            if (spec.isClosure() && spec.defaultText().isPresent()) {
                values.putIfAbsent(spec.key(), ClosureSettings.NONE);
            }
        }
        return values;
    }

    /** The closure that the option with this key names, if it is such an option. */
    public static Optional<ClosureChoice> closure(Record options, String key) {
        return specs(options.getClass()).stream()
                .filter(spec -> spec.isClosure() && spec.key().equals(key))
                .map(spec -> read(spec.component().getAccessor(), options))
                .flatMap(value -> value instanceof Optional<?> optional ? optional.stream() : Stream.of(value))
                .map(ClosureChoice.class::cast)
                .findFirst();
    }

    /** The paths among the options. */
    public static List<Path> paths(Record options) {
        return specs(options.getClass()).stream()
                .map(spec -> read(spec.component().getAccessor(), options))
                .flatMap(value -> value instanceof Optional<?> optional
                        ? optional.stream()
                        : value instanceof List<?> list ? list.stream() : Stream.of(value))
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }

    /** A record's message usually starts with the option at fault, whose place is more exact than the section's. */
    private static String placeOf(String message, Section section) {
        return section.get(message.split("[^\\w]", 2)[0]).map(Setting::place).orElse(section.place());
    }

    private static Object read(Method accessor, Record options) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(options);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + accessor, e);
        }
    }
}
