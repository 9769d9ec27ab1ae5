package dev.slackline.simplex.internal;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * A linear program as the simplex method sees it: min c'x with [A -I] x = 0 and bounds on x. The first n variables are
 * <em>structural</em>; variable n + i is the <em>logical</em> one of row i, and equals its activity. The reduced cost of
 * a logical is its row's dual. Scales are powers of two, so they round nothing.
 */
final class ScaledLp {
    final int m;
    final int n;
    final int variables;
    final CsrMatrix rows;
    final CsrMatrix columns;
    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** What a value of 1 is in the user's units. */
    final double[] scales;

    /** What an objective of 1 is there. It is negative for a maximisation. */
    final double objectiveScale;

    private final CsrMatrix original;

    ScaledLp(Program program) {
        this(program, Scaling.equilibrating(program));
    }

    /** Keeps the scales of a program that this one extends. */
    ScaledLp(Program program, ScaledLp earlier) {
        this(program, earlier.scalesFor(program.matrix()), Math.abs(earlier.objectiveScale));
    }

    private ScaledLp(Program program, Scaling scaling) {
        this(program, scalesOf(program, scaling), scaling.objectiveUnit());
    }

    private ScaledLp(Program program, double[] scales, double objectiveUnit) {
        this.scales = scales;
        original = program.matrix();
        m = program.rows();
        n = program.columns();
        variables = n + m;
        cost = new double[variables];
        lower = new double[variables];
        upper = new double[variables];
        objectiveScale = program.sense().sign() * objectiveUnit;
        for (int j = 0; j < variables; j++) {
            cost[j] = j < n ? program.cost(j) * scales[j] / objectiveScale : 0;
            lower[j] = (j < n ? program.lower(j) : program.rowLower(j - n)) / scales[j];
            upper[j] = (j < n ? program.upper(j) : program.rowUpper(j - n)) / scales[j];
        }
        rows = withLogicals(original);
        columns = rows.transpose();
    }

    /** Tells whether a program's matrix is this one's, perhaps with more columns at its end. */
    boolean isExtendedBy(Program program) {
        CsrMatrix a = program.matrix();
        boolean same = a.rows() == m && a.columns() >= n;
        for (int i = 0; same && i < m; i++) {
            int length = original.rowLength(i);
            int offset = a.rowStart(i) - original.rowStart(i);
            same = a.rowLength(i) == length || (a.rowLength(i) > length && a.column(a.rowStart(i) + length) >= n);
            for (int k = original.rowStart(i); same && k < original.rowEnd(i); k++) {
                same = a.column(k + offset) == original.column(k) && a.value(k + offset) == original.value(k);
            }
        }
        return same;
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    boolean isFree(int variable) {
        return Double.isInfinite(lower[variable]) && Double.isInfinite(upper[variable]);
    }

    /** Returns the finite bound nearest to a value, or 0 if there is none. */
    double nearestBound(int variable, double value) {
        if (isFree(variable)) {
            return 0;
        }
        return value - lower[variable] <= upper[variable] - value ? lower[variable] : upper[variable];
    }

    /** Returns what a reduced cost of 1 is in the user's units and signs. */
    double dualScale(int variable) {
        return objectiveScale / scales[variable];
    }

    private static double[] scalesOf(Program program, Scaling scaling) {
        int n = program.columns();
        return Vectors.of(n + program.rows(), j -> j < n ? scaling.ofColumn(j) : 1 / scaling.ofRow(j - n));
    }

    /** A new column is scaled so that its largest entry is about 1. */
    private double[] scalesFor(CsrMatrix extended) {
        double[] largest = new double[extended.columns() - n];
        for (int i = 0; i < m; i++) {
            for (int k = extended.rowStart(i) + original.rowLength(i); k < extended.rowEnd(i); k++) {
                int added = extended.column(k) - n;
                largest[added] = Math.max(largest[added], Math.abs(extended.value(k)) / scales[n + i]);
            }
        }
        double[] all = Arrays.copyOf(scales, variables + largest.length);
        System.arraycopy(scales, n, all, extended.columns(), m);
        for (int added = 0; added < largest.length; added++) {
            all[n + added] = Scaling.powerOfTwoOrOne(1 / largest[added]);
        }
        return all;
    }

    private CsrMatrix withLogicals(CsrMatrix a) {
        RowBuilder builder = new RowBuilder(variables, a.nonzeros() + m);
        for (int i = 0; i < m; i++) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (a.value(k) != 0) {
                    builder.add(a.column(k), a.value(k) * scales[a.column(k)] / scales[n + i]);
                }
            }
            builder.add(n + i, -1);
            builder.endRow();
        }
        return builder.build();
    }
}
