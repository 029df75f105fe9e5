package dev.romstack.statespace.internal;

import dev.romstack.api.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;

/**
 * Decides which variable of a second-order file is what. Conventions clash: D is the damping or the feedthrough, C the
 * damping or the output. Each square candidate is tried as the damping, and exactly one reading must fit the sizes.
 */
final class Roles {
    private static final List<String> ONLY_DAMPING = List.of("Damping", "Damp", "E");
    private static final List<String> DAMPING_OR_POSITION = List.of("C", "Cd");
    private static final List<String> ONLY_POSITION = List.of("Cp", "C_p", "Cq", "Cpos");
    private static final List<String> VELOCITY = List.of("Cv", "C_v", "Cvel");
    private static final List<String> ACCELERATION = List.of("Ca", "C_a", "Cacc");
    private static final String FEEDTHROUGH = "D";
    private static final String NONE = "none";

    /** A matrix and its name, for messages. */
    record Named(String name, Matrix matrix) {
        String described() {
            return name + " is " + Shapes.size(matrix);
        }
    }

    /** One way to read the file. The position output may span the velocities too, as 2n columns. */
    record Reading(
            Optional<Named> damping, Optional<Named> position, Optional<Named> velocity, Optional<Named> feedthrough) {
        List<Named> matrices() {
            return Stream.of(damping, position, velocity, feedthrough)
                    .flatMap(Optional::stream)
                    .toList();
        }
    }

    private final Map<String, Matrix> found = new LinkedHashMap<>();
    private final Lookup lookup;
    private final Scope scope;
    private final Messages messages;
    private final int n;
    private final int inputs;

    Roles(Lookup lookup, Scope scope, Messages messages, int n, int inputs) {
        this.lookup = lookup;
        this.scope = scope;
        this.messages = messages;
        this.n = n;
        this.inputs = inputs;
    }

    /** Follows the option {@code damping} if it is given. */
    Reading choose(Optional<String> option) {
        find();
        if (option.isPresent()) {
            found.keySet().removeIf(name -> ONLY_DAMPING.contains(name) && !name.equalsIgnoreCase(option.get()));
            return option.get().equalsIgnoreCase(NONE) ? reading(NONE) : reading(named(option.get()));
        }
        List<String> candidates = Stream.of(ONLY_DAMPING, List.of(FEEDTHROUGH), DAMPING_OR_POSITION)
                .flatMap(List::stream)
                .filter(name -> found.containsKey(name) && Shapes.is(matrix(name), n, n))
                .toList();
        Map<String, Reading> fitting = new LinkedHashMap<>();
        List<InputException> refusals = new ArrayList<>();
        for (String damping :
                Stream.concat(candidates.stream(), Stream.of(NONE)).toList()) {
            try {
                fitting.put(damping, reading(damping));
            } catch (InputException misfit) {
                refusals.add(misfit);
            }
        }
        if (fitting.isEmpty()) {
            throw refusals.get(0);
        }
        // A lone square C would pass for an output, although to many it is the damping and the output was forgotten.
        if (fitting.size() > 1 || (fitting.containsKey(NONE) && !candidates.isEmpty())) {
            throw ambiguous(candidates, fitting);
        }
        return fitting.values().iterator().next();
    }

    private void find() {
        boolean lowerCase = lookup.isLowerCase(List.of("M"));
        Stream.of(ONLY_DAMPING, DAMPING_OR_POSITION, ONLY_POSITION, VELOCITY, ACCELERATION, List.of(FEEDTHROUGH))
                .flatMap(List::stream)
                .forEach(name -> lookup.optional(
                                name,
                                lowerCase || name.length() > 2,
                                matrix -> n > 1 && (matrix.numColumns() == n || matrix.numRows() == n))
                        .ifPresent(matrix -> found.put(name, matrix)));
        // A scalar 0 stands for an absent matrix of any size.
        found.values().removeIf(Shapes::isScalarZero);
        for (String constant : List.of("E", "Cd", "Damping", "Damp")) {
            if (n > 1 && found.containsKey(constant) && Shapes.is(matrix(constant), 1, 1)) {
                found.remove(constant);
                messages.warn(constant + " was not read: it is one number, not a matrix of the model.");
            }
        }
    }

    /** The key of the variable that the option names. */
    private String named(String option) {
        String member = scope.members().stream()
                .filter(name -> name.equals(option) || scope.qualified(name).equals(option))
                .findFirst()
                .orElseThrow(() -> messages.refuse("there is no variable " + option + ". Found: "
                        + Messages.list(scope.members()) + ". Set model.damping to one of them, or to none."));
        String key = found.keySet().stream()
                .filter(name -> name.equals(member)
                        || (name.equalsIgnoreCase(member) && !scope.members().contains(name)))
                .findFirst()
                .orElse(member);
        found.computeIfAbsent(key, lookup::required);
        return key;
    }

    private Reading reading(String dampingName) {
        Optional<Named> damping =
                among(List.of(dampingName), NONE, "damping").or(() -> among(ONLY_DAMPING, NONE, "damping"));
        if (damping.isPresent() && !Shapes.is(damping.get().matrix(), n, n)) {
            throw refuse(damping.get().described() + ", but as the damping it must be " + n + " x " + n + " like K.");
        }
        among(ONLY_DAMPING, dampingName, "damping").ifPresent(other -> {
            throw refuse("several variables could be the damping: " + other.name() + ", " + dampingName
                    + ". Choose with --set model.damping=NAME.");
        });
        among(ACCELERATION, dampingName, "acceleration output").ifPresent(output -> {
            throw refuse(output.name() + " is an acceleration output, but only positions (Cp) and velocities (Cv) are "
                    + "supported. Remove it, or save the model in first-order form.");
        });
        List<String> positions = Stream.concat(ONLY_POSITION.stream(), DAMPING_OR_POSITION.stream())
                .toList();
        Optional<Named> velocity =
                among(VELOCITY, dampingName, "velocity output").map(c -> output(c, false));
        Optional<Named> position =
                among(positions, dampingName, "position output").map(c -> output(c, velocity.isEmpty()));
        if (position.isEmpty() && velocity.isEmpty()) {
            throw refuse("the model has no output. Add Cp for positions, Cv for velocities or both, with one row per "
                    + "output and " + n + " columns. Found: " + Messages.list(scope.members()) + ".");
        }
        int outputs = position.or(() -> velocity).orElseThrow().matrix().numRows();
        if (velocity.isPresent() && velocity.get().matrix().numRows() != outputs) {
            throw refuse(position.orElseThrow().described() + " and "
                    + velocity.get().described()
                    + ", but both need one row per output, as y is their sum. Pad them with rows of zeros.");
        }
        return new Reading(
                damping,
                position,
                velocity,
                among(List.of(FEEDTHROUGH), dampingName, "feedthrough").map(d -> feedthrough(d, outputs)));
    }

    /** The one variable with one of these names, apart from the damping. */
    private Optional<Named> among(List<String> names, String damping, String role) {
        List<String> present = names.stream()
                .filter(name -> found.containsKey(name) && !name.equals(damping))
                .toList();
        if (present.size() > 1) {
            throw refuse("several variables could be the " + role + ": " + Messages.list(present)
                    + ". Remove the wrong ones. A damping matrix must be " + n + " x " + n
                    + ", and --set model.damping=NAME names it.");
        }
        return present.stream().findFirst().map(name -> new Named(name, matrix(name)));
    }

    private Named output(Named output, boolean mayBeWhole) {
        Matrix matrix =
                Shapes.oriented(output.matrix(), (rows, columns) -> columns == n || (mayBeWhole && columns == 2 * n));
        if (matrix.numColumns() != n && !(mayBeWhole && matrix.numColumns() == 2 * n)) {
            throw refuse(output.described() + ", but K is " + n + " x " + n + ": as an output it needs " + n
                    + " columns and one row per output." + (matrix.numRows() == n ? " Transpose it." : ""));
        }
        return new Named(output.name(), matrix);
    }

    private Named feedthrough(Named d, int outputs) {
        Matrix matrix = Shapes.oriented(d.matrix(), (rows, columns) -> rows == outputs && columns == inputs);
        if (!Shapes.is(matrix, outputs, inputs)) {
            throw refuse(d.described() + ", but it must be " + outputs + " x " + inputs + " as the feedthrough, or " + n
                    + " x " + n + " as the only damping matrix (--set model.damping=D). Correct or remove it.");
        }
        return new Named(d.name(), matrix);
    }

    private InputException ambiguous(List<String> candidates, Map<String, Reading> fitting) {
        String choices = fitting.entrySet().stream()
                .map(entry -> "--set model.damping=" + lookup.spelled(entry.getKey()) + " (" + meaning(entry.getValue())
                        + ")")
                .collect(Collectors.joining(" or "));
        return refuse("the sizes do not tell whether " + String.join(" or ", candidates) + " is the damping matrix. "
                + "Settle it with " + choices + "."
                + (fitting.size() == 1 ? " If it is the damping, the model lacks an output: add Cp or Cv." : ""));
    }

    private static String meaning(Reading reading) {
        return Stream.of(
                        reading.damping().map(matrix -> matrix.name() + " is the damping"),
                        reading.position().map(matrix -> matrix.name() + " is the position output"),
                        reading.feedthrough().map(matrix -> matrix.name() + " is the feedthrough"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
    }

    private Matrix matrix(String name) {
        return Objects.requireNonNull(found.get(name));
    }

    private InputException refuse(String text) {
        return messages.refuse(text + lookup.renamings());
    }
}
