package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.rays.RayProof;

import dev.slackline.problems.internal.check.OptimalityErrors;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import java.io.Serializable;

/** The columns' part of each check, on the data as the user gave them. The driver adds the rows' part. */
public final class ColumnChecks {
    private ColumnChecks() {}

    /** What the columns have found, with Ax and |A| |x| for the rows. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Partial<T>(T found, double[] activity, double[] terms) implements Serializable {
        public static <T> Merge<Partial<T>> merging(Merge<T> merge) {
            return (earlier, later) -> new Partial<>(
                    merge.of(earlier.found, later.found),
                    Merge.sum(earlier.activity, later.activity),
                    Merge.sum(earlier.terms, later.terms));
        }
    }

    /** Checks the candidate with the duals y, of which some may lean on a missing bound. */
    public static Partial<OptimalityErrors> optimality(
            Shard shard, double sign, double[] y, double[] unbackedY, PrimalUnits primalUnits, DualUnits dualUnits) {
        ColumnBlock block = shard.columns();
        double[] x = shard.point(Shard.Slot.CANDIDATE).x();
        double[] z = shard.point(Shard.Slot.CANDIDATE).z();
        OptimalityErrors errors = new OptimalityErrors(sign);
        for (int j = 0; j < x.length; j++) {
            double cost = block.cost[j];
            errors.addObjective(x[j], cost, 0);
            errors.addBounded(
                    x[j], Math.abs(x[j]), z[j], block.lower[j], block.upper[j], primalUnits.ofColumn(block, j));

            double residual = Math.abs(cost - block.price(j, y) - z[j]);
            double unbacked =
                    Math.abs(errors.unbacked(z[j], block.lower[j], block.upper[j])) + block.priceTerms(j, unbackedY);
            double terms = block.priceTerms(j, y) + Math.abs(z[j]);
            errors.addDualEquation(residual + unbacked, terms, cost, dualUnits.ofEquation(block, j));
        }
        return withActivity(errors, block, x, y.length);
    }

    /** Prices the columns' bounds by -A'y. */
    public static RayProof infeasibility(ColumnBlock block, double[] y) {
        RayProof proof = new RayProof(true);
        for (int j = 0; j < block.count(); j++) {
            proof.price(-block.price(j, y), block.lower[j], block.upper[j], block.priceTerms(j, y));
        }
        return proof;
    }

    /** Checks that the ray improves the objective and heads for no bound. */
    public static Partial<RayProof> improvement(Shard shard, double sign, int rows) {
        ColumnBlock block = shard.columns();
        double[] ray = shard.point(Shard.Slot.RAY).x();
        RayProof proof = new RayProof(true);
        for (int j = 0; j < ray.length; j++) {
            proof.addToMargin(-sign * block.cost[j] * ray[j]);
            proof.move(ray[j], block.lower[j], block.upper[j], Math.abs(ray[j]));
        }
        return withActivity(proof, block, ray, rows);
    }

    private static <T> Partial<T> withActivity(T found, ColumnBlock block, double[] x, int rows) {
        double[] activity = new double[rows];
        double[] terms = new double[rows];
        for (int j = 0; j < x.length; j++) {
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                activity[block.rows[k]] += block.values[k] * x[j];
                terms[block.rows[k]] += Math.abs(block.values[k] * x[j]);
            }
        }
        return new Partial<>(found, activity, terms);
    }
}
