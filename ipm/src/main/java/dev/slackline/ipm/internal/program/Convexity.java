package dev.slackline.ipm.internal.program;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.Outcome;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Refuses quadratic objectives that are not convex, since the optimality conditions would then prove nothing. */
public final class Convexity {

    // Beyond this work, about a minute, the factorization gives way to a search for negative curvature.
    private static final double DEAREST_FACTOR = 5e10;
    private static final int SEARCH_STEPS = 2000;

    private Convexity() {}

    /** Throws if the objective is clearly not convex, or for a maximisation, not concave. */
    public static void require(Program program, Workers workers) {
        if (!holds(program, workers)) {
            throw new IllegalArgumentException(
                    program.sense() == Sense.MINIMIZE
                            ? "the objective is not convex: Q is not positive semidefinite, and only convex programs can be solved"
                            : "the program is not convex: to be maximised, its Q must be negative semidefinite");
        }
    }

    public static boolean holds(Program program, Workers workers) {
        return isSemidefinite(program.quadratic(), program.sense().sign(), workers);
    }

    /** Tells whether a symmetric matrix is positive semidefinite, up to the rounding of its entries. */
    public static boolean isSemidefinite(CsrMatrix matrix, Workers workers) {
        return isSemidefinite(matrix, 1, workers);
    }

    private static boolean isSemidefinite(CsrMatrix given, double sign, Workers workers) {
        int n = given.rows();
        double[] diagonal = Vectors.of(n, j -> sign * given.get(j, j));
        if (IntStream.range(0, n)
                .allMatch(j -> absoluteSum(given, j) <= (2 + EntryRounding.SIX_DIGITS) * diagonal[j])) {
            return true; // Diagonally dominant.
        }
        EntryRounding rounding = new EntryRounding(given);
        double[] allowances = new double[n];
        double[] scales = new double[n];
        for (int j = 0; j < n; j++) {
            if (!rounding.isCancelled(j)) {
                allowances[j] = rounding.allowance(j);
                // Rounding keeps the sign of a diagonal element.
                if (diagonal[j] < 0 || diagonal[j] + allowances[j] == 0) {
                    return false;
                }
                scales[j] = 1 / Math.sqrt(diagonal[j] + allowances[j]);
            }
        }
        CsrMatrix unit = given.scaled(Vectors.of(n, j -> sign * scales[j]), scales);
        double[] shifts = Vectors.of(
                n,
                j -> allowances[j] * scales[j] * scales[j]
                        + EntryRounding.SIX_DIGITS * Math.max(1, absoluteSum(unit, j)));
        return isPositiveDefinite(SystemMatrix.shifted(unit, shifts, workers));
    }

    private static boolean isPositiveDefinite(SystemMatrix matrix) {
        FactorPlan plan = SystemMatrices.plan(matrix, DEAREST_FACTOR, 1);
        if (plan != null) {
            CompleteFactor factor = new CompleteFactor(plan);
            factor.update();
            return factor.replacedPivots() == 0;
        }
        double[] b = new double[matrix.rows()];
        Operators.randomSigns(new SplittableRandom(1), b);
        KrylovResult search = new ConjugateGradients(b.length, matrix.workers())
                .solve(
                        matrix,
                        Preconditioner.IDENTITY,
                        b,
                        new double[b.length],
                        StoppingTest.relative(1e-12, b),
                        SEARCH_STEPS);
        matrix.workers().checkStop();
        return search.outcome() != Outcome.INDEFINITE_MATRIX;
    }

    private static double absoluteSum(CsrMatrix matrix, int row) {
        double sum = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            sum += Math.abs(matrix.value(k));
        }
        return sum;
    }
}
