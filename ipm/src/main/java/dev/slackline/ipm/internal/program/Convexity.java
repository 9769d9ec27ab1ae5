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
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Refuses quadratic objectives that are not convex, since the optimality conditions would then prove nothing. */
public final class Convexity {

    // Beyond this work, about a minute, the factorization gives way to a search for negative curvature.
    private static final double DEAREST_FACTOR = 5e10;
    private static final int SEARCH_STEPS = 2000;

    /** The share of a row by which the arithmetic that made a matrix, or that factors it, may be off. */
    private static final double ARITHMETIC = 1e-11;

    private Convexity() {}

    private enum Curvature {
        SEMIDEFINITE,
        SEMIDEFINITE_IF_ROUNDED,
        INDEFINITE
    }

    /** Throws if the objective is not convex, or for a maximisation not concave. Returns a warning if it nearly is. */
    public static Optional<String> require(Program program, Workers workers) {
        boolean minimises = program.sense() == Sense.MINIMIZE;
        return switch (curvature(program.quadratic(), program.sense().sign(), workers)) {
            case SEMIDEFINITE -> Optional.empty();
            case SEMIDEFINITE_IF_ROUNDED ->
                Optional.of("Q is not " + (minimises ? "positive" : "negative")
                        + " semidefinite, but only by what the rounding of its entries explains; it is taken for convex, so the"
                        + " answer is optimal only to within that rounding");
            case INDEFINITE ->
                throw new IllegalArgumentException(
                        minimises
                                ? "the objective is not convex: Q is not positive semidefinite, and only convex programs can be solved"
                                : "the program is not convex: to be maximised, its Q must be negative semidefinite");
        };
    }

    public static boolean holds(Program program, Workers workers) {
        return curvature(program.quadratic(), program.sense().sign(), workers) != Curvature.INDEFINITE;
    }

    /** Tells whether a symmetric matrix is positive semidefinite, up to the rounding of its entries. */
    public static boolean isSemidefinite(CsrMatrix matrix, Workers workers) {
        return curvature(matrix, 1, workers) != Curvature.INDEFINITE;
    }

    private static Curvature curvature(CsrMatrix given, double sign, Workers workers) {
        double[] diagonal = Vectors.of(given.rows(), j -> sign * given.get(j, j));
        if (IntStream.range(0, diagonal.length)
                .allMatch(j -> absoluteSum(given, j) <= (2 + ARITHMETIC) * diagonal[j])) {
            return Curvature.SEMIDEFINITE; // Diagonally dominant.
        }
        EntryRounding rounding = new EntryRounding(given);
        if (isDefiniteWith(given, sign, rounding, j -> 0, workers)) {
            return Curvature.SEMIDEFINITE;
        }
        return !rounding.couldBeExact() && isDefiniteWith(given, sign, rounding, rounding::allowance, workers)
                ? Curvature.SEMIDEFINITE_IF_ROUNDED
                : Curvature.INDEFINITE;
    }

    /** Tests the matrix with allowances added to its diagonal. */
    private static boolean isDefiniteWith(
            CsrMatrix given, double sign, EntryRounding rounding, IntToDoubleFunction allowance, Workers workers) {
        int n = given.rows();
        double[] allowances = Vectors.of(n, allowance);
        double[] scales = new double[n];
        for (int j = 0; j < n; j++) {
            if (!rounding.isCancelled(j)) {
                double diagonal = sign * given.get(j, j);
                // Rounding keeps the sign of a diagonal element.
                if (diagonal < 0 || diagonal + allowances[j] == 0) {
                    return false;
                }
                scales[j] = 1 / Math.sqrt(diagonal + allowances[j]);
            }
        }
        CsrMatrix unit = given.scaled(Vectors.of(n, j -> sign * scales[j]), scales);
        double[] shifts = Vectors.of(
                n, j -> allowances[j] * scales[j] * scales[j] + ARITHMETIC * Math.max(1, absoluteSum(unit, j)));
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
