package dev.romstack.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** A linear axis. It counts in units of a power of two near its largest value, so nothing overflows or underflows. */
final class LinearScale implements Scale {
    private final double unit;
    private final double low;
    private final double high;
    private final Steps steps;

    LinearScale(double min, double max, double padding, Steps steps) {
        double largest = Math.max(Math.abs(min), Math.abs(max));
        unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        double span = max / unit - min / unit;
        double margin = padding * span;
        if (span <= RESOLUTION * (largest / unit)) {
            margin = Math.max(0.1 * (largest / unit), largest == 0 || steps == Steps.WHOLE ? 1.2 / unit : 0);
        }
        low = min / unit - margin;
        high = max / unit + margin;
        this.steps = steps;
    }

    @Override
    public double position(double value) {
        return (value / unit - low) / (high - low);
    }

    @Override
    public List<Tick> ticks(int most) {
        BigDecimal exactUnit = new BigDecimal(unit);
        // A round value at the very end of the axis must not be lost to rounding.
        double slack = 1e-5 * (high - low);
        return steps.between(
                new BigDecimal(low - slack).multiply(exactUnit),
                new BigDecimal(high + slack).multiply(exactUnit),
                most + 1,
                value -> (value.divide(exactUnit, MathContext.DECIMAL128).doubleValue() - low) / (high - low));
    }

    @Override
    public double relativeSpan() {
        return (high - low) / Math.max(Math.abs(low), Math.abs(high));
    }
}
