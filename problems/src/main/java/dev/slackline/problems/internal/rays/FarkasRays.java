package dev.slackline.problems.internal.rays;

import dev.slackline.problems.internal.Intervals;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.matrices.Operators;
import org.jspecify.annotations.Nullable;

/** Row multipliers y that prove a program infeasible: with z = -A'y, the bounds priced by (y, z) sum to more than 0. */
public final class FarkasRays implements Rays {
    private final LinearOperator transposed;
    private final Intervals rows;
    private final Intervals columns;
    private final boolean crossed;

    public FarkasRays(LinearOperator a, Intervals rows, Intervals columns) {
        transposed = Operators.transpose(a);
        this.rows = rows;
        this.columns = columns;
        crossed = rows.anyCross() || columns.anyCross();
    }

    /** A lower bound above its upper one is a proof that needs no multipliers. */
    @Override
    public double @Nullable [] exactNear(double[] candidate, double tolerance, Workers workers) {
        Checks.requireLength("the ray", candidate.length, rows.count());
        return crossed ? candidate : Rays.super.exactNear(candidate, tolerance, workers);
    }

    @Override
    public Purification purifying(double[] ray, Workers workers) {
        return new LinearPurification(transposed, ray, workers) {
            @Override
            boolean allows(int column, double sum) {
                return columns.backs(column, -sum);
            }

            @Override
            RayProof proofBy(double[] y) {
                RayProof proof = new RayProof();
                for (int i = 0; i < y.length; i++) {
                    proof.price(y[i], rows.lower(i), rows.upper(i), Math.abs(y[i]));
                }
                for (int j = 0; j < sums.length; j++) {
                    proof.price(-sums[j], columns.lower(j), columns.upper(j), terms[j]);
                }
                return proof;
            }
        };
    }
}
