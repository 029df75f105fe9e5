package dev.romstack.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses evenly spaced round values. Decimal arithmetic keeps them exact over the whole range of doubles. */
enum Steps {
    DECIMAL,
    WHOLE,
    DEGREES;

    /** Ticks at the multiples of the smallest round step that divides the range into at most {@code most} parts. */
    List<Tick> between(BigDecimal low, BigDecimal high, int most, ToDoubleFunction<BigDecimal> position) {
        BigDecimal step = atLeast(high.subtract(low).divide(BigDecimal.valueOf(most), MathContext.DECIMAL32));
        List<BigDecimal> values = new ArrayList<>();
        BigDecimal first = low.divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (BigDecimal value = first; value.compareTo(high) <= 0; value = value.add(step)) {
            values.add(value);
        }
        return labelled(values, position);
    }

    /** Labels all values in one notation, with powers of ten if any is large or small. */
    static List<Tick> labelled(List<BigDecimal> values, ToDoubleFunction<BigDecimal> position) {
        boolean plain = Numerals.isPlain(values.stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max))
                && values.stream().allMatch(value -> Numerals.exponent(value) >= -4);
        return values.stream()
                .map(value -> plain
                        ? Tick.plain(position.applyAsDouble(value), value)
                        : Tick.scientific(position.applyAsDouble(value), value))
                .toList();
    }

    /** The smallest round step that is at least the given one. */
    BigDecimal atLeast(BigDecimal least) {
        if (this == WHOLE && least.compareTo(BigDecimal.ONE) < 0) {
            return BigDecimal.ONE;
        }
        boolean angular = this == DEGREES && least.doubleValue() > 10 && least.doubleValue() < 3600;
        Stream<BigDecimal> candidates = angular
                ? IntStream.of(15, 30, 45, 90, 180, 360, 720, 1800, 3600).mapToObj(BigDecimal::valueOf)
                : IntStream.of(1, 2, 5, 10).mapToObj(digit -> BigDecimal.valueOf(digit, -Numerals.exponent(least)));
        return candidates.filter(step -> step.compareTo(least) >= 0).findFirst().orElseThrow();
    }
}
