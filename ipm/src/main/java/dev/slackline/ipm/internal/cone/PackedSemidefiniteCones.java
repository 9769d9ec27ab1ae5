package dev.slackline.ipm.internal.cone;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * {@link SemidefiniteCones} in the scaling of Nesterov and Todd, among a program's other cones. Each slice is a lower triangle
 * whose entries off the diagonal carry the root of 2.
 */
final class PackedSemidefiniteCones implements Cones {
    private static final double ROOT_OF_TWO = Math.sqrt(2);

    /** A smaller share of the largest eigenvalue of W is rounding. */
    private static final double LEAST_SHARE = 1e-16;

    private final Axes axes;
    private final int[] cones;
    private final List<Block> blocks;
    private final SemidefiniteCones whole;
    private final double[] s;
    private final double[] z;
    private final double[] first;
    private final double[] second;
    private final double[] third;

    PackedSemidefiniteCones(Axes axes, int[] cones) {
        this.axes = axes;
        this.cones = cones;
        BlockLayout layout = new BlockLayout(Arrays.stream(cones)
                .map(cone -> PackedTriangle.order(axes.size(cone)))
                .toArray());
        blocks = layout.blocks();
        whole = new SemidefiniteCones(layout, true, Workers.serial());
        s = new double[layout.length()];
        z = new double[s.length];
        first = new double[s.length];
        second = new double[s.length];
        third = new double[s.length];
    }

    @Override
    public int degree() {
        return whole.degree();
    }

    @Override
    public void setToUnit(double size, double[] v) {
        whole.setToUnit(size, first);
        pack(first, v);
    }

    @Override
    public boolean admitPrimal(double[] point) {
        return whole.admitPrimal(unpacked(point, s));
    }

    @Override
    public boolean admitDual(double[] point) {
        return whole.admitDual(unpacked(point, z));
    }

    @Override
    public void scale(double[] primal, double[] dual) {
        whole.scale(s, z);
        Vectors.copy(whole.left(), first);
        for (int k = 0; k < cones.length; k++) {
            Block block = blocks.get(k);
            writeAxes(cones[k], block, DenseMatrices.diagonalise(block.order(), block.start(), first));
        }
    }

    @Override
    public void aim(double mu, double[] target) {
        whole.aim(mu, first);
        pack(first, target);
    }

    @Override
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        whole.correct(share, unpacked(ds, first), unpacked(dz, second), unpacked(target, third));
        pack(third, target);
    }

    @Override
    public double primalReach(double[] ds, double longest) {
        return whole.primalReach(unpacked(ds, first), longest);
    }

    @Override
    public double dualReach(double[] dz, double longest) {
        return whole.dualReach(unpacked(dz, first), longest);
    }

    @Override
    public boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        return whole.isCentralAfter(step, unpacked(ds, first), unpacked(dz, second), mu);
    }

    private double[] unpacked(double[] v, double[] matrices) {
        for (int k = 0; k < cones.length; k++) {
            Block block = blocks.get(k);
            PackedTriangle.unpack(v, axes.first(cones[k]), block.order(), 1 / ROOT_OF_TWO, matrices, block.start());
        }
        return matrices;
    }

    private void pack(double[] matrices, double[] v) {
        for (int k = 0; k < cones.length; k++) {
            Block block = blocks.get(k);
            PackedTriangle.pack(matrices, block.start(), block.order(), ROOT_OF_TWO, v, axes.first(cones[k]));
        }
    }

    /** The axes are the symmetric products of two eigenvectors of W, which the first workspace holds. */
    private void writeAxes(int cone, Block block, double[] omega) {
        double least = LEAST_SHARE * omega[block.order() - 1];
        for (int i = 0, element = axes.first(cone); i < block.order(); i++) {
            for (int j = 0; j <= i; j++, element++) {
                axes.stiffness[element] = Math.max(least, omega[i]) * Math.max(least, omega[j]);
                writeRow(block, i, j, axes.rowStart(cone, element));
            }
        }
    }

    private void writeRow(Block block, int i, int j, int start) {
        double factor = i == j ? 1 / ROOT_OF_TWO : 1;
        for (int a = 0, k = start; a < block.order(); a++) {
            for (int b = 0; b <= a; b++) {
                int u = block.position(0, a);
                int v = block.position(0, b);
                double entry = first[u + i] * first[v + j] + first[v + i] * first[u + j];
                axes.vectors[k++] = factor * (a == b ? entry / ROOT_OF_TWO : entry);
            }
        }
    }
}
