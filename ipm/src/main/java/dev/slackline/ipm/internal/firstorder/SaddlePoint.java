package dev.slackline.ipm.internal.firstorder;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** A program as the arrays that first-order steps read: min c'x + x'Hx / 2 with bounds on x and on Ax, and H diagonal. */
final class SaddlePoint {
    final CsrMatrix rows;
    final CsrMatrix columns;
    final double[] cost;
    final double[] curvature;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    final boolean isLinear;
    final double sign;
    final int columnGrain;
    final int rowGrain;

    SaddlePoint(Program program) {
        int m = program.rows();
        int n = program.columns();
        sign = program.sense().sign();
        rows = program.matrix();
        columns = rows.transpose();
        isLinear = program.quadratic().nonzeros() == 0;
        cost = new double[n];
        curvature = isLinear ? new double[0] : program.quadratic().diagonal();
        Loops.FASTEST.combine(0, curvature, sign, curvature, 0, curvature.length);
        lower = new double[n];
        upper = new double[n];
        for (int j = 0; j < n; j++) {
            cost[j] = sign * program.cost(j);
            lower[j] = program.lower(j);
            upper[j] = program.upper(j);
        }
        rowLower = Vectors.of(m, program::rowLower);
        rowUpper = Vectors.of(m, program::rowUpper);
        columnGrain = Workers.grain(n, rows.nonzeros());
        rowGrain = Workers.grain(m, rows.nonzeros());
    }

    /** Returns the size of a row's side. */
    double side(int row) {
        return Units.sizeOf(rowLower[row], rowUpper[row]);
    }

    /** Returns the gradient of the objective. */
    double gradient(int column, double x) {
        return isLinear ? cost[column] : cost[column] + curvature[column] * x;
    }
}
