package dev.slackline.ipm.internal.form;

import dev.slackline.sparse.internal.IntList;

/**
 * The complementary pairs of a bounded form: one for each finite bound, in the order of the columns. Pair k has the
 * slack {@code sign[k] * (x[column[k]] - bound[k])}. A variable with equal bounds is <em>frozen</em> and has none.
 */
public final class Pairs {
    public final int count;

    /** The pairs of column j are those from {@code first[j]} up to {@code first[j + 1]}. */
    public final int[] first;

    public final int[] column;
    public final byte[] sign;
    public final double[] bound;
    public final int[] free;
    public final int[] frozen;

    private final BoundedForm form;

    public Pairs(BoundedForm form) {
        this.form = form;
        first = new int[form.lower.length + 1];
        for (int j = 0; j < form.lower.length; j++) {
            first[j + 1] = first[j] + (hasLower(j) ? 1 : 0) + (hasUpper(j) ? 1 : 0);
        }
        count = first[form.lower.length];
        column = new int[count];
        sign = new byte[count];
        bound = new double[count];
        IntList freeColumns = new IntList();
        IntList frozenColumns = new IntList();
        for (int j = 0; j < form.lower.length; j++) {
            for (int k = first[j]; k < first[j + 1]; k++) {
                column[k] = j;
                sign[k] = (byte) (k == first[j] && hasLower(j) ? 1 : -1);
                bound[k] = sign[k] > 0 ? form.lower[j] : form.upper[j];
            }
            if (first[j] == first[j + 1]) {
                (form.lower[j] == form.upper[j] ? frozenColumns : freeColumns).add(j);
            }
        }
        free = freeColumns.toArray();
        frozen = frozenColumns.toArray();
    }

    /** Takes in the form's present bounds, or returns false if they call for other pairs. */
    public boolean reload() {
        int frozenSeen = 0;
        for (int j = 0; j < form.lower.length; j++) {
            int k = first[j];
            if (hasLower(j) != (k < first[j + 1] && sign[k] > 0)
                    || hasUpper(j) != (k < first[j + 1] && sign[first[j + 1] - 1] < 0)) {
                return false;
            }
            if (form.lower[j] == form.upper[j] && (frozenSeen == frozen.length || frozen[frozenSeen++] != j)) {
                return false;
            }
            for (; k < first[j + 1]; k++) {
                bound[k] = sign[k] > 0 ? form.lower[j] : form.upper[j];
            }
        }
        return frozenSeen == frozen.length;
    }

    /** Returns zl - zu for each column, from the multipliers of the pairs. */
    public double[] netMultipliers(double[] z) {
        double[] net = new double[form.columns];
        for (int k = 0; k < count; k++) {
            net[column[k]] += sign[k] * z[k];
        }
        return net;
    }

    public boolean isFar(int pair) {
        return form.isFar(bound[pair]);
    }

    private boolean hasLower(int j) {
        return form.lower[j] > Double.NEGATIVE_INFINITY && form.lower[j] < form.upper[j];
    }

    private boolean hasUpper(int j) {
        return form.upper[j] < Double.POSITIVE_INFINITY && form.lower[j] < form.upper[j];
    }
}
