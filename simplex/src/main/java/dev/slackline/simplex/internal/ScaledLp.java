package dev.slackline.simplex.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.problems.Program;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.problems.internal.presolve.Scaling;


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

    ScaledLp(Program program) {
        m = program.rows();
        n = program.columns();
        variables = n + m;
        Scaling scaling = Scaling.equilibrating(program);
        scales = new double[variables];
        cost = new double[variables];
        lower = new double[variables];
        upper = new double[variables];
        objectiveScale = program.sense().sign() * scaling.objectiveUnit();
        for (int j = 0; j < variables; j++) {
            scales[j] = j < n ? scaling.ofColumn(j) : 1 / scaling.ofRow(j - n);
            cost[j] = j < n ? program.cost(j) * scales[j] / objectiveScale : 0;
            lower[j] = (j < n ? program.lower(j) : program.rowLower(j - n)) / scales[j];
            upper[j] = (j < n ? program.upper(j) : program.rowUpper(j - n)) / scales[j];
        }
        rows = withLogicals(program.matrix());
        columns = rows.transpose();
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
