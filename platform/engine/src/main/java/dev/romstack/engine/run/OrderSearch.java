package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the smallest member of a family that meets the target: by doubling, bisection, and a look further down. */
final class OrderSearch {
    static final String ORDERS_TRIED = "orders_tried";

    /** Where no order meets the target, a larger model must beat a smaller one by this factor to be preferred. */
    private static final double WORTH_MORE_STATES = 0.9;

    /** Into so many parts the orders around the best are divided, where doubling met no target. */
    private static final int PARTS = 4;

    /** If no validator has measured any of so many orders, none will. */
    private static final int MOST_UNMEASURED = 3;

    /**
     * One order that was tried.
     *
     * @param error infinite if a check failed that no error explains
     * @param warnings the reducer's, held back until this order is chosen
     */
    private record Trial(int order, Reduction reduction, double error, boolean meets, List<String> warnings) {}

    private final ReductionFamily family;
    private final UnaryOperator<Reduction> complete;
    private final Function<Reduction, Findings> measure;
    private final double maxError;
    private final RunContext context;
    private final NavigableMap<Integer, Boolean> tried = new TreeMap<>();
    private @Nullable Trial best;
    private @Nullable RuntimeException firstRefusal;
    private boolean measured;

    /** Each member is completed, as by its nonlinear terms, before it is measured. */
    OrderSearch(
            ReductionFamily family,
            UnaryOperator<Reduction> complete,
            Function<Reduction, Findings> measure,
            double maxError,
            RunContext context) {
        this.family = family;
        this.complete = complete;
        this.measure = measure;
        this.maxError = maxError;
        this.context = context;
    }

    /** The smallest model that meets the target, else the most accurate; empty if nothing measures their errors. */
    Optional<Reduction> run() {
        int smallest = family.smallestOrder();
        int largest = Math.max(smallest, family.largestOrder());
        int order = Math.max(smallest, Math.min(largest, family.firstGuess()));
        while (!meets(order) && order < largest && (measured || best == null || tried.size() < MOST_UNMEASURED)) {
            order = (int) Math.min(largest, Math.max(order + 1, 2L * order));
        }
        if (best == null) {
            throw Objects.requireNonNull(firstRefusal);
        }
        if (!measured && smallest < largest) {
            return Optional.empty();
        }
        if (!best.meets) {
            lookAround(best.order);
        }
        if (best.meets) {
            descend(best.order, smallest);
        }
        best.warnings.forEach(context::warn);
        return Optional.of(best.reduction.withDetail(ORDERS_TRIED, tried.size()));
    }

    /** The last orders of a decomposition can be spoilt by rounding, so that doubling steps over the good ones. */
    private void lookAround(int order) {
        int low = Objects.requireNonNullElse(tried.lowerKey(order), order);
        int high = Objects.requireNonNullElse(tried.higherKey(order), order);
        for (int part = 1; part < PARTS; part++) {
            if (meets(low + (high - low) * part / PARTS)) {
                return;
            }
        }
    }

    private void descend(int met, int smallest) {
        int high = met;
        int low = Objects.requireNonNullElse(tried.lowerKey(met), smallest - 1);
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (meets(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        for (int order = high - 1, misses = 0; order >= smallest && misses < family.missesToAccept(); order--) {
            misses = meets(order) ? 0 : misses + 1;
        }
    }

    private boolean meets(int order) {
        Boolean known = tried.get(order);
        if (known == null) {
            context.progress("Trying order " + order, 0);
            Optional<Trial> trial = attempt(order);
            trial.filter(this::isBetter).ifPresent(better -> best = better);
            known = trial.filter(Trial::meets).isPresent();
            tried.put(order, known);
        }
        return known;
    }

    private Optional<Trial> attempt(int order) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Reduction reduction;
        try {
            reduction = context.divertingWarnings(warnings::add, () -> complete.apply(family.at(order, context)));
        } catch (NumericalException | InputException e) {
            firstRefusal = Objects.requireNonNullElse(firstRefusal, e);
            return Optional.empty();
        }
        Findings findings;
        try {
            // The validation of the chosen model repeats whatever is worth a warning.
            findings = context.divertingWarnings(unused -> {}, () -> measure.apply(reduction));
        } catch (NumericalException e) {
            return Optional.of(new Trial(order, reduction, Double.POSITIVE_INFINITY, false, warnings));
        }
        boolean passed = findings.checks().stream().allMatch(Validation.Check::passed);
        OptionalDouble largest = findings.accuracies().stream()
                .mapToDouble(Validation.Accuracy::error)
                .max();
        measured |= largest.isPresent() || !passed;
        double error = largest.orElse(Double.POSITIVE_INFINITY);
        boolean unexplained =
                !passed && (error <= maxError || findings.checks().stream().anyMatch(OrderSearch::isInstability));
        return Optional.of(new Trial(
                order,
                reduction,
                unexplained ? Double.POSITIVE_INFINITY : error,
                passed && error <= maxError,
                warnings));
    }

    private static boolean isInstability(Validation.Check check) {
        return !check.passed() && check.key().equals("stability");
    }

    private boolean isBetter(Trial trial) {
        if (best == null || trial.meets != best.meets) {
            return best == null || trial.meets;
        }
        int larger = Integer.compare(
                trial.reduction.model().order(), best.reduction.model().order());
        if (trial.meets) {
            // Of two orders that gave the same size, the lower needed no correction.
            return larger < 0 || (larger == 0 && trial.order < best.order);
        }
        return larger > 0 ? trial.error < WORTH_MORE_STATES * best.error : WORTH_MORE_STATES * trial.error < best.error;
    }
}
