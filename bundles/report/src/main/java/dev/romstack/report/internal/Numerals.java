package dev.romstack.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes decimal numbers briefly, whatever the locale. */
final class Numerals {
    private Numerals() {}

    /** At most this many significant digits: 0.0125, 1.25e-7. */
    static String rounded(double value, int digits) {
        BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits));
        return isPlain(number) ? plain(number) : plain(mantissa(number)) + "e" + exponent(number);
    }

    /** Whether the number reads well without a power of ten. */
    static boolean isPlain(BigDecimal number) {
        return exponent(number) >= -3 && exponent(number) < 6;
    }

    /** The power of ten of the leading digit; 0 for zero. */
    static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    static BigDecimal mantissa(BigDecimal number) {
        return number.scaleByPowerOfTen(-exponent(number));
    }

    static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
