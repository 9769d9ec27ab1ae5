package dev.slackline.testsets.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Spheres of diameter 1, shaken off a lattice and falling onto a floor. The unknowns are the contact impulses. */
public final class SphereHeap {
    private static final int VERTICAL = 2;
    private static final double SHAKE = 0.2;
    private static final double FALL = 0.1;

    /** Spheres whose centres are closer than this may touch within the step. */
    private static final double REACH = 1.25;

    private static final double GAP_SHARE = 0.05;

    private final double[] centres;
    private final RowBuilder jacobian;
    private final DoubleList gaps = new DoubleList();

    private SphereHeap(Grid grid, SplittableRandom random) {
        centres = Vectors.of(3 * grid.points(), k -> grid.position(k / 3, k % 3) + random.nextDouble(-SHAKE, SHAKE));
        jacobian = new RowBuilder(centres.length, 0);
    }

    public static Lcp step(Grid grid, SplittableRandom random) {
        SphereHeap heap = new SphereHeap(grid, random);
        for (int sphere = 0; sphere < grid.points(); sphere++) {
            heap.addContactsOf(sphere, grid);
        }
        CsrMatrix j = heap.jacobian.build();
        double[] mass = Vectors.of(grid.points(), sphere -> StrictMath.pow(10, random.nextDouble(-1, 1)));
        double[] velocity = Vectors.of(j.columns(), k -> k % 3 == VERTICAL ? -FALL : 0);
        GramMatrix m = GramMatrix.of(j, Vectors.of(j.columns(), k -> 1 / mass[k / 3]));
        return Lcp.of(m.toMatrix(), Vectors.of(j.rows(), i -> j.rowDot(i, velocity) + heap.gaps.get(i)));
    }

    /** Only the 26 nearest places of the lattice can be within reach. */
    private void addContactsOf(int sphere, Grid grid) {
        if (grid.position(sphere, VERTICAL) == 0) {
            jacobian.add(3 * sphere + VERTICAL, 1);
            jacobian.endRow();
            gaps.add(0);
        }
        for (int cell = 0; cell < 27; cell++) {
            int other = sphere;
            boolean inside = true;
            for (int axis = 0, digits = cell; axis < 3; axis++, digits /= 3) {
                int position = grid.position(sphere, axis) + digits % 3 - 1;
                inside &= position >= 0 && position < grid.side();
                other += (digits % 3 - 1) * grid.stride(axis);
            }
            if (inside && other > sphere) {
                addIfClose(sphere, other);
            }
        }
    }

    private void addIfClose(int one, int other) {
        double[] offset = Vectors.of(3, axis -> centres[3 * other + axis] - centres[3 * one + axis]);
        double distance = Vectors.norm(offset);
        if (distance < REACH) {
            for (int axis = 0; axis < 3; axis++) {
                jacobian.add(3 * one + axis, -offset[axis] / distance);
                jacobian.add(3 * other + axis, offset[axis] / distance);
            }
            jacobian.endRow();
            gaps.add(GAP_SHARE * Math.max(0, distance - 1));
        }
    }
}
