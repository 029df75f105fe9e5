package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the names of steps say about their order and times. An underscore between digits is a decimal point in 0_05, as
 * DOLFINx writes it, but separates two counters in step_0_10. The names as a whole show which.
 */
final class StepNames {
    private static final String NUMBER = "-?\\d++(?:_(\\d++))?([eE][-+]\\d{1,3})?";
    private static final Pattern START = Pattern.compile("-?\\d++");
    private static final Pattern TIME = Pattern.compile("-?\\d++(?:[_.]\\d++)?(?:[eE][-+]\\d{1,3})?");

    private StepNames() {}

    /** Warns if the underscores can be read in two ways that give different orders. */
    static List<String> sorted(List<String> names, Context context) {
        List<String> byCounters = names.stream().sorted(NaturalOrder.of(names)).toList();
        List<Matcher> numbers = varyingNumbers(names);
        List<String> fractions = numbers.stream()
                .filter(number -> number.group(1) != null)
                .map(number -> number.group(1))
                .toList();
        // No program pads a fraction with zeros only now and then.
        if (fractions.isEmpty() || fractions.stream().anyMatch(digits -> digits.matches("\\d+0"))) {
            return byCounters;
        }
        List<String> byDecimals = byDecimals(names, numbers);
        boolean decimal = fractions.size() < names.size()
                || fractions.stream().anyMatch(digits -> digits.matches("0\\d+"))
                || numbers.stream().anyMatch(number -> number.group(2) != null)
                || names.stream().allMatch(name -> TIME.matcher(leaf(name)).matches());
        if (decimal) {
            return byDecimals;
        }
        IntStream.range(0, names.size())
                .filter(i -> !byCounters.get(i).equals(byDecimals.get(i)))
                .findFirst()
                .ifPresent(i -> context.warn(byCounters.get(i) + " is read before " + byDecimals.get(i)
                        + ". If the underscore in these names is a decimal point, that is the wrong order: rename "
                        + "them with points, or with equally many decimals."));
        return byCounters;
    }

    /** The times of sorted variables that are named by them. Whole numbers may just count, except from DOLFINx. */
    static Optional<double[]> times(List<String> names) {
        List<String> leaves = names.stream().map(StepNames::leaf).toList();
        if (!leaves.stream().allMatch(TIME.asMatchPredicate())
                || leaves.stream().anyMatch(leaf -> leaf.matches(".*_\\d+0") && !isPadded(leaves))
                || (leaves.stream().allMatch(leaf -> leaf.matches("\\d+"))
                        && !names.get(0).startsWith("Function/"))) {
            return Optional.empty();
        }
        double[] times = leaves.stream()
                .mapToDouble(leaf -> Double.parseDouble(leaf.replace('_', '.')))
                .toArray();
        boolean increasing = IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
        return increasing && Double.isFinite(times[times.length - 1] - times[0])
                ? Optional.of(times)
                : Optional.empty();
    }

    private static boolean isPadded(List<String> leaves) {
        return leaves.stream()
                        .map(leaf -> leaf.length() - leaf.indexOf('_'))
                        .distinct()
                        .count()
                == 1;
    }

    /** The one number in which the names differ, in each of them; nothing if they differ in more. */
    private static List<Matcher> varyingNumbers(List<String> names) {
        String first = names.isEmpty() ? "" : names.get(0);
        Matcher own = Pattern.compile(NUMBER).matcher(first);
        for (Matcher start = START.matcher(first); start.find() && own.find(start.start()); ) {
            Pattern shape = Pattern.compile(Pattern.quote(first.substring(0, own.start()))
                    + NUMBER
                    + Pattern.quote(first.substring(own.end())));
            List<Matcher> numbers = new ArrayList<>();
            names.stream().map(shape::matcher).takeWhile(Matcher::matches).forEach(numbers::add);
            if (numbers.size() == names.size()) {
                return numbers;
            }
        }
        return List.of();
    }

    private static List<String> byDecimals(List<String> names, List<Matcher> numbers) {
        Map<String, String> pointed = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            StringBuilder name = new StringBuilder(names.get(i));
            if (numbers.get(i).group(1) != null) {
                name.setCharAt(numbers.get(i).start(1) - 1, '.');
            }
            pointed.put(names.get(i), name.toString());
        }
        Comparator<String> order = NaturalOrder.of(List.copyOf(pointed.values()));
        return names.stream()
                .sorted(Comparator.comparing(name -> pointed.getOrDefault(name, name), order))
                .toList();
    }

    private static String leaf(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
