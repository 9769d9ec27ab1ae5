package dev.slackline.ipm.internal.program;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Selection;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** How far the entries of a symmetric matrix may be from what was meant, as their own digits show. */
final class EntryRounding {
    /** Files often give six digits, and a factor applied afterwards hides that. So any entry may be off by this share. */
    private static final double SIX_DIGITS = 5e-6;

    /** A row below this share of the diagonal is what cancellation left of a row of zeros, as for a riskless asset. */
    private static final double CANCELLED = 1e-11;

    // Numbers with fewer digits were typed, not rounded. Those with more than the most are the results of arithmetic.
    private static final int FEWEST_DIGITS = 3;
    private static final int MOST_DIGITS = 12;

    /** Measured data have many different values. Fewer than this were typed, unless they are long and none repeats. */
    private static final int FEWEST_VALUES = 10;

    private static final int LONG = 6;

    /** Independent errors of up to half a unit in a row of k entries move an eigenvalue by about 0.58 sqrt(k) units. */
    private static final double SPREAD = 0.7;

    /** A dent that is deeper than this share of the diagonal is more likely meant than left by rounding. */
    private static final double DEEPEST = 1e-2;

    private final CsrMatrix matrix;
    private final double medianDiagonal;
    private final Set<Double> values = new HashSet<>();
    private int digits;
    private int decimals;
    private boolean doubled = true;

    EntryRounding(CsrMatrix matrix) {
        this.matrix = matrix;
        double[] sizes = Arrays.stream(matrix.diagonal())
                .map(Math::abs)
                .filter(size -> size > 0)
                .toArray();
        medianDiagonal = sizes.length == 0 ? 0 : Selection.largest(sizes, sizes.length, (sizes.length + 1) / 2);
    }

    /** Tells whether a row is nothing but noise. */
    boolean isCancelled(int row) {
        double largest = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            largest = Math.max(largest, Math.abs(matrix.value(k)));
        }
        return largest <= CANCELLED * medianDiagonal;
    }

    /** Reads the digits, and tells whether they show no sign of rounding. */
    boolean couldBeExact() {
        int fractions = 0;
        for (int k = 0; k < matrix.nonzeros() && (digits <= MOST_DIGITS || values.size() < FEWEST_VALUES); k++) {
            BigDecimal written = written(k);
            digits = Math.max(digits, written.precision());
            decimals = Math.max(decimals, written.scale());
            if (values.size() < FEWEST_VALUES && written.scale() > 0) {
                values.add(Math.abs(matrix.value(k)));
                fractions++;
            }
        }

        // A writer that doubles a rounded covariance, for the 1/2 in x'Qx/2, leaves every last digit even.
        for (int k = 0; k < matrix.nonzeros() && doubled && digits <= MOST_DIGITS; k++) {
            doubled = !written(k).setScale(decimals).unscaledValue().testBit(0);
        }
        boolean repeats = fractions == 0 || fractions > 2 * values.size();
        return values.size() < FEWEST_VALUES ? repeats || digits < LONG : digits < FEWEST_DIGITS;
    }

    /** Returns what to add to a row's diagonal to make up for a fixed number of decimals or of significant digits. */
    double allowance(int row) {
        double lastDecimal = (doubled ? 2 : 1) * Math.pow(10, -decimals);
        double squares = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            double size = Math.abs(matrix.value(k));
            double lastDigit = Math.pow(10, Math.floor(Math.log10(size)) + 1 - digits);
            double unit = Math.max(2 * SIX_DIGITS * size, digits > MOST_DIGITS ? 0 : Math.max(lastDecimal, lastDigit));
            squares += unit * unit;
        }
        return Math.min(SPREAD * Math.sqrt(squares), DEEPEST * medianDiagonal);
    }

    private BigDecimal written(int entry) {
        return BigDecimal.valueOf(matrix.value(entry)).stripTrailingZeros();
    }
}
