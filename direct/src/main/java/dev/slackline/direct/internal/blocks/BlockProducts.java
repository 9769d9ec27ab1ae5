package dev.slackline.direct.internal.blocks;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;
import java.util.BitSet;

/** Products of block-diagonal matrices in which a factor, or the part of the result that is wanted, may be sparse. */
public final class BlockProducts {
    /** The dense product is about this many times as fast, for each flop, as one that goes a column at a time. */
    private static final int DENSE_ADVANTAGE = 16;

    /** Multiply-adds in a chunk of a threaded loop. */
    private static final double CHUNK_WORK = 1e5;

    private final BlockLayout layout;
    private final Workers workers;

    /** For each block, the positions at which some constraint has an entry. */
    private final int[][] sampled;

    // Operands of the threaded loops.
    private Block block = new Block(0, 0, 0, true);
    private int[] positions = {};
    private double[] a = {};
    private double[] b = {};
    private double[] product = {};

    private final Workers.RangeTask combineColumns = this::combineColumns;
    private final Workers.RangeTask sample = this::sample;

    public BlockProducts(BlockLayout layout, CsrMatrix constraints, Workers workers) {
        this.layout = layout;
        this.workers = workers;
        BitSet used = new BitSet(layout.length());
        for (int k = 0; k < constraints.nonzeros(); k++) {
            used.set(constraints.column(k));
        }
        sampled = layout.blocks().stream()
                .map(each -> used.get(each.start(), each.end()).stream().toArray())
                .toArray(int[][]::new);
    }

    /** Writes AB, and skips the zeros of B if it has many. */
    public void timesSparse(double[] a, double[] b, double[] product) {
        bind(a, b, product);
        for (Block each : layout.blocks()) {
            int nonzeros = each.diagonal() ? each.length() : countWhileSparse(each, b);
            if (isSparse(each, nonzeros)) {
                block = each;
                workers.forEach(each.order(), (int) Math.ceil(CHUNK_WORK / (nonzeros + each.order())), combineColumns);
            } else {
                BlockAlgebra.multiply(each, DenseMatrices.Form.AB, a, b, product);
            }
        }
    }

    /** Writes the symmetric part of AB. */
    public void symmetricProduct(double[] a, double[] b, double[] product) {
        for (Block each : layout.blocks()) {
            if (Loops.FASTEST.maxAbs(a, each.start(), each.end()) == 0) {
                Arrays.fill(product, each.start(), each.end(), 0);
                continue;
            }
            BlockAlgebra.multiply(each, DenseMatrices.Form.AB, a, b, product);
            if (!each.diagonal()) {
                DenseMatrices.symmetrise(each.order(), each.start(), product);
            }
        }
    }

    /** Writes AB at least where the constraints have entries, and spoils A. */
    void sampledProduct(double[] a, double[] b, double[] product) {
        bind(a, b, product);
        for (int k = 0; k < sampled.length; k++) {
            block = layout.blocks().get(k);
            positions = sampled[k];
            if (isSparse(block, positions.length)) {
                DenseMatrices.transpose(block.order(), block.start(), a);
                workers.forEach(positions.length, (int) Math.ceil(CHUNK_WORK / block.order()), sample);
            } else {
                BlockAlgebra.multiply(block, DenseMatrices.Form.AB, a, b, product);
            }
        }
    }

    /** Returns the work of a sampled product, which is also that of a product with a combination of constraints. */
    double sampledWork() {
        double flops = 0;
        for (int k = 0; k < sampled.length; k++) {
            Block each = layout.blocks().get(k);
            double entries = Math.min(each.length(), (double) DENSE_ADVANTAGE * sampled[k].length);
            flops += each.diagonal() ? 0 : 2 * entries * each.order();
        }
        return flops / FactorPlan.FLOPS_PER_UNIT;
    }

    private static boolean isSparse(Block block, int entries) {
        return !block.diagonal() && entries < block.length() / DENSE_ADVANTAGE;
    }

    private static int countWhileSparse(Block block, double[] matrix) {
        int count = 0;
        for (int j = 0; j < block.order() && isSparse(block, count); j++) {
            int end = block.position(0, j) + block.order();
            for (int k = block.position(0, j); k < end; k++) {
                count += matrix[k] != 0 ? 1 : 0;
            }
        }
        return count;
    }

    private void bind(double[] a, double[] b, double[] product) {
        this.a = a;
        this.b = b;
        this.product = product;
    }

    private void combineColumns(int from, int to) {
        int n = block.order();
        for (int j = from; j < to; j++) {
            int column = block.position(0, j);
            Arrays.fill(product, column, column + n, 0);
            for (int k = 0; k < n; k++) {
                if (b[column + k] != 0) {
                    Loops.FASTEST.addScaled(b[column + k], a, block.position(0, k), product, column, n);
                }
            }
        }
    }

    /** A has been transposed, so that its rows are contiguous. */
    private void sample(int from, int to) {
        int n = block.order();
        int start = block.start();
        for (int k = from; k < to; k++) {
            int row = positions[k] % n;
            product[start + positions[k]] = Loops.FASTEST.dot(a, start + row * n, b, start + positions[k] - row, n);
        }
    }
}
