package dev.romstack.snapshotfiles.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names by the values of the numbers in them: 2 before 10, and 5e-05 before 0.5 before 0.75 before 1. */
final class NaturalOrder {
    /** A hyphen is a sign only at the start of a name or after another separator, and several dots make no decimal. */
    private static final String UNSIGNED = "(?:(?<!\\d\\.)\\d++\\.\\d++(?!\\.\\d)|\\d++)(?:[eE][-+]\\d{1,3}(?!\\d))?";

    private static final Pattern NUMBER = Pattern.compile("(?:(?<![^_=/\\\\ ])-)?" + UNSIGNED);

    /** In t-0.5 the hyphen is a sign if there is a t0.5 too. */
    private static final Pattern SIGNED = Pattern.compile("-?" + UNSIGNED);

    /** A number and the text before it. */
    private record Part(String text, BigDecimal number) {}

    private NaturalOrder() {}

    /** Compares these names, each of which is parsed once. */
    static Comparator<String> of(List<String> names) {
        Pattern number = shapes(names, NUMBER) > 1 && shapes(names, SIGNED) == 1 ? SIGNED : NUMBER;
        Map<String, List<Part>> parts = new HashMap<>();
        Comparator<String> byParts = Comparator.comparing(
                name -> parts.computeIfAbsent(name, key -> parts(key, number)), NaturalOrder::compare);
        return byParts.thenComparing(Comparator.naturalOrder());
    }

    private static long shapes(List<String> names, Pattern number) {
        return names.stream()
                .map(name -> number.matcher(name).replaceAll("*"))
                .distinct()
                .count();
    }

    private static List<Part> parts(String name, Pattern number) {
        List<Part> parts = new ArrayList<>();
        int end = 0;
        for (Matcher found = number.matcher(name); found.find(); end = found.end()) {
            parts.add(new Part(name.substring(end, found.start()), new BigDecimal(found.group())));
        }
        parts.add(new Part(name.substring(end), BigDecimal.ZERO));
        return parts;
    }

    private static int compare(List<Part> left, List<Part> right) {
        for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
            int byText = left.get(i).text.compareTo(right.get(i).text);
            int order = byText != 0 ? byText : left.get(i).number.compareTo(right.get(i).number);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(left.size(), right.size());
    }
}
