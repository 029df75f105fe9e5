package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import no.uib.cipr.matrix.DenseMatrix;

/** An array of numbers in a file, of which only the shape has been read. */
record Variable(Reference at, StoredArray array) {
    static final int MAX_VALUES = Integer.MAX_VALUE - 8;
    private static final int MOST_LISTED = 12;

    static Variable named(Dataset dataset, Reference file, String name, Context context) {
        String known = dataset.names().contains(name) || !name.startsWith("/") ? name : name.substring(1);
        return new Variable(file.at(known), dataset.array(known, progress(file, context)));
    }

    /**
     * The variable that is named, or else the only one that can have this role.
     *
     * @param preferences tests for a plausible variable, from the strictest on; the first that any passes decides
     */
    static Variable choose(
            Dataset dataset, Reference file, Role role, List<Predicate<Variable>> preferences, Context context) {
        List<String> names = dataset.names();
        List<String> usual = names.stream().filter(role::isUsual).toList();
        Optional<String> settled = file.variable()
                .or(() -> usual.size() == 1 ? Optional.of(usual.get(0)) : Optional.empty())
                .or(() -> names.size() == 1 || names.indexOf(Role.TABLE) == 0
                        ? Optional.of(names.get(0))
                        : Optional.empty());
        if (settled.isPresent()) {
            return named(dataset, file, settled.get(), context);
        }
        List<Variable> readable = new ArrayList<>();
        List<InputException> unreadable = new ArrayList<>();
        for (String name : names) {
            try {
                readable.add(named(dataset, file, name, context));
            } catch (InputException e) {
                unreadable.add(e);
            }
        }
        return onlyPlausible(file, role, preferences, readable, unreadable);
    }

    private static Variable onlyPlausible(
            Reference file,
            Role role,
            List<Predicate<Variable>> preferences,
            List<Variable> readable,
            List<InputException> unreadable) {
        // Text and objects are beside the point, but a complex or damaged array may be the very one that is meant.
        Optional<InputException> faulty = unreadable.stream()
                .filter(e -> !String.valueOf(e.getMessage()).matches("(?s).*(not a matrix of numbers|pickled).*"))
                .findFirst();
        List<Variable> plausible = preferences.stream()
                .map(test -> readable.stream().filter(test).toList())
                .filter(passed -> !passed.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (plausible.size() == 1 && faulty.isEmpty()) {
            return plausible.get(0);
        }
        if (readable.isEmpty()) {
            throw faulty.or(() -> unreadable.stream().findFirst())
                    .orElseGet(() -> file.refuse("it holds no variables. Save the " + role.noun + " in it."));
        }
        List<Variable> offered = plausible.isEmpty() ? readable : plausible;
        String choice = "Choose the " + role.noun + " with " + role.option + " from: "
                + offered.stream()
                        .limit(MOST_LISTED)
                        .map(variable -> variable.name() + " (" + variable.size() + ")")
                        .collect(Collectors.joining(", "))
                + (offered.size() > MOST_LISTED ? " and " + (offered.size() - MOST_LISTED) + " more." : ".");
        throw faulty.map(e -> new InputException(e.getMessage() + " If another variable is meant: " + choice, e))
                .orElseGet(() -> file.refuse("it is not clear which variable is meant. " + choice));
    }

    static DoubleConsumer progress(Reference file, Context context) {
        String task = "Reading " + file.file().getFileName();
        return fraction -> context.progress(task, fraction);
    }

    String name() {
        return at.variable().orElseThrow();
    }

    String size() {
        return text(array.shape());
    }

    static String text(List<Integer> shape) {
        return shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
    }

    /** The sides without those of length 1. */
    List<Integer> sides() {
        return squeezed(array.shape());
    }

    static List<Integer> squeezed(List<Integer> shape) {
        return shape.stream().filter(side -> side != 1).toList();
    }

    long entries() {
        return array.shape().stream().mapToLong(side -> side).reduce(1, (a, b) -> a * b);
    }

    /** The number of entries, if they can be held at once. */
    int length() {
        if (entries() > MAX_VALUES) {
            throw at.refuse("this array of " + size() + " has more than " + MAX_VALUES
                    + " values, too many to hold at once. Check that it is the right one.");
        }
        Memory.require((double) Double.BYTES * entries(), at + ": an array of " + size(), "");
        return (int) entries();
    }

    /** All entries, flattened as the array's format does it. */
    double[] values() {
        double[] values = new double[length()];
        readInto(values);
        return values;
    }

    void readInto(double[] values) {
        if (values.length > 0) {
            List<Integer> shape = array.shape();
            int slices = shape.get(array.isRowMajor() ? 0 : shape.size() - 1);
            try (SnapshotSource.Reader reader = array.slices(array.isRowMajor() ? Axis.FIRST : Axis.LAST, done -> {})
                    .open(0)) {
                reader.read(new DenseMatrix(values.length / slices, slices, values, false));
            }
        }
    }
}
