package dev.romstack.report.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A logarithmic axis: powers of ten over wide ranges, 1-2-5 over about a decade, even steps below that. */
final class LogScale implements Scale {
    /** Beyond this many decades, lines at 2, 3, … 9 are only clutter. */
    private static final double MAX_DECADES_WITH_MINOR_LINES = 7;

    private static final double SLACK = 1e-3;

    private final double low;
    private final double high;

    LogScale(double min, double max, double padding) {
        double decades = Math.log10(max) - Math.log10(min);
        double margin = decades <= RESOLUTION ? 1.1 : padding * decades;
        low = Math.log10(min) - margin;
        high = Math.log10(max) + margin;
    }

    @Override
    public double position(double value) {
        return (Math.log10(value) - low) / (high - low);
    }

    private double position(BigDecimal value) {
        double logarithm = Math.log10(Numerals.mantissa(value).doubleValue()) + Numerals.exponent(value);
        return (logarithm - low) / (high - low);
    }

    @Override
    public List<Tick> ticks(int most) {
        double decades = high - low;
        if (decades < 1) {
            double slack = SLACK * decades;
            return Steps.DECIMAL.between(power(low - slack), power(high + slack), most, this::position);
        }
        if (decades < 2) {
            return Steps.labelled(multiples(1, 2, 5), this::position);
        }
        int stride =
                Steps.WHOLE.atLeast(BigDecimal.valueOf(decades / (most + 2))).intValue();
        boolean minorLines = decades <= MAX_DECADES_WITH_MINOR_LINES;
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value : minorLines ? multiples(1, 2, 3, 4, 5, 6, 7, 8, 9) : multiples(1)) {
            if (value.unscaledValue().intValue() == 1 && Numerals.exponent(value) % stride == 0) {
                ticks.add(Tick.scientific(position(value), value));
            } else if (stride <= 2) {
                ticks.add(Tick.minor(position(value)));
            }
        }
        return ticks;
    }

    @Override
    public double relativeSpan() {
        return Math.min(1, Math.log(10) * (high - low));
    }

    /** The values digit × 10ᵏ on the axis. */
    private List<BigDecimal> multiples(int... digits) {
        List<BigDecimal> values = new ArrayList<>();
        for (int exponent = (int) Math.floor(low); exponent <= Math.ceil(high); exponent++) {
            for (int digit : digits) {
                BigDecimal value = BigDecimal.valueOf(digit, -exponent);
                if (position(value) >= -SLACK && position(value) <= 1 + SLACK) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    private static BigDecimal power(double logarithm) {
        int exponent = (int) Math.floor(logarithm);
        return BigDecimal.valueOf(Math.pow(10, logarithm - exponent)).scaleByPowerOfTen(exponent);
    }
}
