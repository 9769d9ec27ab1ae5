package dev.slackline.problems.internal.rays;

import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The rays of a conic program. They are those of {@link FarkasRays} and {@link ImprovingRays}, where a cone or its dual takes
 * the place of the signs.
 *
 * @param gains what a unit of each column improves the linear part of the objective by
 */
public record ConicRays(CsrMatrix a, CsrMatrix q, IntToDoubleFunction gains, Side rows, Side columns) {
    /** The rows or the variables. Those in a cone have its apex as their lower bounds. */
    public record Side(Intervals bounds, List<ConeSlice> cones) {
        private List<ConeSlice> dualCones() {
            return cones.stream().map(ConeSlice::dualised).toList();
        }
    }

    public Rays multipliers() {
        if (rows.bounds.anyCross() || columns.bounds.anyCross()) {
            return new FarkasRays(a, rows.bounds, columns.bounds);
        }
        CsrMatrix negated = negatedTranspose();
        return (ray, workers) -> new ConicPurification(negated, ray, rows.dualCones(), columns.dualCones(), workers) {
            @Override
            boolean allowsLinear(int column, double sum) {
                return columns.bounds.backs(column, sum);
            }

            @Override
            void addElement(RayProof proof, int row, double y, boolean isConic) {
                double lower = rows.bounds.lower(row);
                proof.price(y, lower, isConic ? lower : rows.bounds.upper(row), Math.abs(y));
            }

            @Override
            void addLinearSum(RayProof proof, int column) {
                proof.price(sums[column], columns.bounds.lower(column), columns.bounds.upper(column), terms[column]);
            }
        };
    }

    public Rays directions() {
        return (ray, workers) -> new ConicPurification(Blocks.above(a, q), ray, columns.cones, rows.cones, workers) {
            @Override
            boolean allowsLinear(int row, double sum) {
                return row < a.rows() && !rows.bounds.blocks(row, sum);
            }

            @Override
            void addElement(RayProof proof, int column, double d, boolean isConic) {
                proof.addToMargin(gains.applyAsDouble(column) * d);
                if (!isConic) {
                    proof.move(d, columns.bounds.lower(column), columns.bounds.upper(column), Math.abs(d));
                }
            }

            @Override
            void addLinearSum(RayProof proof, int row) {
                if (!allowsLinear(row, sums[row])) {
                    proof.addDefect(sums[row], terms[row]);
                }
            }
        };
    }

    private CsrMatrix negatedTranspose() {
        return a.scaled(Vectors.filled(a.rows(), -1), Vectors.filled(a.columns(), 1))
                .transpose();
    }
}
