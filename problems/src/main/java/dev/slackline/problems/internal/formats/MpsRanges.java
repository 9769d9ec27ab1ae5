package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.support.internal.text.Decimals;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * MPS gives the far end of a ranged row only as a distance from the near end, and sometimes no double is the right
 * distance. Such a range is written with 30 digits and added exactly. Other readers get it right to the last bit but one.
 */
final class MpsRanges {
    private static final Pattern LONG_FORM = Pattern.compile("[1-9]\\.[0-9]{29}e[-+][0-9]{2,3}");

    private MpsRanges() {}

    static String format(double near, double far) {
        double width = Math.abs(far - near);
        if (width < Bounds.INFINITE && near + Math.copySign(width, far - near) == far) {
            return Decimals.format(width);
        }
        BigDecimal exact = new BigDecimal(far).subtract(new BigDecimal(near));
        return String.format(Locale.ROOT, "%.29e", exact.abs());
    }

    static Optional<BigDecimal> parseLongForm(String word) {
        return LONG_FORM.matcher(word).matches() ? Optional.of(new BigDecimal(word)) : Optional.empty();
    }

    static double farEnd(double near, BigDecimal width, boolean reachesDown) {
        return new BigDecimal(near).add(reachesDown ? width.negate() : width).doubleValue();
    }
}
