package dev.slackline.problems.internal.rays;

import dev.slackline.problems.internal.Intervals;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.function.IntToDoubleFunction;

/** Directions d along which a program's objective improves for ever: they approach no bound, and have Qd = 0. */
public final class ImprovingRays implements Rays {
    private final LinearOperator rowsThenCurvature;
    private final IntToDoubleFunction gains;
    private final Intervals rows;
    private final Intervals columns;

    /** A column's gain is what a unit of it improves the linear part of the objective by. */
    public ImprovingRays(LinearOperator a, CsrMatrix q, IntToDoubleFunction gains, Intervals rows, Intervals columns) {
        rowsThenCurvature = q.nonzeros() == 0 ? a : Blocks.stacked(a, q);
        this.gains = gains;
        this.rows = rows;
        this.columns = columns;
    }

    @Override
    public Purification purifying(double[] ray, Workers workers) {
        return new LinearPurification(rowsThenCurvature, ray, workers) {
            @Override
            boolean allows(int row, double sum) {
                return row < rows.count() && !rows.blocks(row, sum);
            }

            @Override
            RayProof proofBy(double[] d) {
                RayProof proof = new RayProof();
                for (int j = 0; j < d.length; j++) {
                    proof.addToMargin(gains.applyAsDouble(j) * d[j]);
                    proof.move(d[j], columns.lower(j), columns.upper(j), Math.abs(d[j]));
                }
                for (int i = 0; i < sums.length; i++) {
                    if (!allows(i, sums[i])) {
                        proof.addDefect(sums[i], terms[i]);
                    }
                }
                return proof;
            }
        };
    }
}
