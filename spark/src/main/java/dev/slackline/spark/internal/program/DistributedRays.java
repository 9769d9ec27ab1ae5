package dev.slackline.spark.internal.program;

import dev.slackline.krylov.Minres;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.rays.Purification;
import dev.slackline.problems.internal.rays.RayProof;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.shard.RayPasses;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Products;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Purifies rays as one machine does, but on normal equations with an unknown for each row. Each step of them is a job. */
final class DistributedRays {
    /** Normal equations lose digits, and jobs are dear, so a pass aims at few. */
    private static final double REDUCTION = 1e-5;

    private static final int MOST_JOBS = 100;

    private final LoadedProgram program;
    private final RowTable rows;
    private final Intervals sides;

    DistributedRays(LoadedProgram program) {
        this.program = program;
        rows = program.rows();
        sides = new Intervals(rows.count(), i -> rows.lower()[i], i -> rows.upper()[i]);
    }

    /** Works on multipliers in place. */
    Purification ofMultipliers(double[] y, Workers workers) {
        return new Purification() {
            @Override
            public RayProof measure() {
                RayProof proof = priceColumns(y.clone());
                for (int i = 0; i < y.length; i++) {
                    proof.price(y[i], sides.lower(i), sides.upper(i), Math.abs(y[i]));
                }
                return proof;
            }

            @Override
            public void project(double nearlyZero) {
                double[] before = y.clone();
                UnaryOperator<double[]> product = v -> heldProduct(before, nearlyZero, v);
                double[] change = solve(product, before, product.apply(before), workers);
                Arrays.setAll(y, i -> y[i] == 0 ? 0 : Purification.shrunk(y[i], change[i] / y[i]));
            }
        };
    }

    /** Works on the direction that the shards keep as their ray. */
    Purification ofKeptDirection(Workers workers) {
        double[] sums = new double[rows.count()];
        double[] terms = new double[rows.count()];
        return new Purification() {
            @Override
            public RayProof measure() {
                RayPasses.Improvement found = improvement();
                for (int i = 0; i < sums.length; i++) {
                    sums[i] = found.sums()[i].value();
                    terms[i] = found.terms()[i];
                    found.proof().move(sums[i], sides.lower(i), sides.upper(i), terms[i]);
                }
                return found.proof();
            }

            @Override
            public void project(double nearlyZero) {
                double[] weights = new double[sums.length];
                for (int i = 0; i < sums.length; i++) {
                    boolean onEdge =
                            Math.abs(sums[i]) <= nearlyZero * terms[i] && (sides.blocks(i, 1) || sides.blocks(i, -1));
                    weights[i] = terms[i] > 0 && (onEdge || sides.blocks(i, sums[i])) ? 1 / terms[i] : 0;
                }
                shrinkRay(solve(DistributedRays.this::rayProduct, weights, sums, workers));
            }
        };
    }

    /** Returns v = St, where S K S t = S b, for a product with K and a diagonal S. */
    private static double[] solve(UnaryOperator<double[]> product, double[] scales, double[] b, Workers workers) {
        int m = b.length;
        LinearOperator scaled = Products.symmetric(m, (t, image) -> {
            workers.checkStop();
            double[] unscaled = product.apply(Vectors.of(m, i -> scales[i] * t[i]));
            Arrays.setAll(image, i -> scales[i] * unscaled[i]);
        });
        double[] side = Vectors.of(m, i -> scales[i] * b[i]);
        double[] t = new double[m];
        new Minres(m, workers)
                .solve(scaled, Preconditioner.IDENTITY, side, t, StoppingTest.relative(REDUCTION, side), MOST_JOBS);
        return Vectors.of(m, i -> scales[i] * t[i]);
    }

    // A job must capture only its arguments, so each is made in a method of its own.

    private RayProof priceColumns(double[] y) {
        return program.ask(block -> RayPasses.infeasibility(block, y), RayProof::merge);
    }

    private double[] heldProduct(double[] y, double nearlyZero, double[] v) {
        return program.ask(block -> RayPasses.heldProduct(block, y, nearlyZero, v), Merge::sum);
    }

    private RayPasses.Improvement improvement() {
        double sign = program.sign();
        int m = rows.count();
        return program.shards().ask(shard -> RayPasses.improvement(shard, sign, m), RayPasses.Improvement::merge);
    }

    private double[] rayProduct(double[] v) {
        return program.shards().ask(shard -> RayPasses.rayProduct(shard, v), Merge::sum);
    }

    private void shrinkRay(double[] v) {
        program.shards().update(shard -> RayPasses.shrinkRay(shard, v));
    }
}
