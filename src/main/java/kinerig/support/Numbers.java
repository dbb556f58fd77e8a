package kinerig.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text for people and files: the same in every locale, with no exponent and no "-0". */
public final class Numbers {
    private Numbers() {}

    /** Exactly this many decimals: {@code 2.50}. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? rounded(value, decimals).toPlainString() : String.valueOf(value);
    }

    /** At most this many decimals: {@code 2.5}, {@code 260}. */
    public static String trimmed(double value, int decimals) {
        return Double.isFinite(value)
                ? rounded(value, decimals).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    /** At most this many significant digits: {@code 0.0022}, {@code 260}. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** A number for a message: six significant digits at most. */
    public static String brief(double value) {
        return significant(value, 6);
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    }
}
