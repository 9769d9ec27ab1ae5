package dev.slackline.ipm.internal.cone;

import dev.slackline.problems.Cone;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The block D of the Newton matrix for each cone, by its eigenvectors and eigenvalues. Those of one cone may differ by 1 / mu^2,
 * and in these axes they are never added to each other.
 *
 * <p>A <em>long</em> cone has only two eigenvectors written out. The first takes the place of its head, and the second an
 * extra place. On all that is across both, D is a multiple of the identity, which the other places hold.
 */
public final class Axes {
    /** A second-order cone that is larger than this enters the Newton matrix as a diagonal and two vectors. */
    private static final int LARGEST_DENSE = 6;

    /** For each cone the matrix of its eigenvectors, as columns, row after row. */
    public final double[] vectors;

    /** The eigenvalue for each element, and then for the extra places. */
    public final double[] stiffness;

    private final int[] firsts;
    private final int[] vectorStarts;
    private final int[] extras;

    /** Takes the sizes of cones that follow each other from element 0. */
    Axes(int[] sizes, IntPredicate isLong) {
        firsts = new int[sizes.length + 1];
        vectorStarts = new int[sizes.length + 1];
        extras = new int[sizes.length];
        int longCones = 0;
        for (int cone = 0; cone < sizes.length; cone++) {
            firsts[cone + 1] = firsts[cone] + sizes[cone];
            extras[cone] = isLong.test(cone) ? longCones++ : -1;
            vectorStarts[cone + 1] = IntList.arrayLength(vectorStarts[cone] + (long) sizes[cone] * width(cone));
        }
        vectors = new double[vectorStarts[sizes.length]];
        stiffness = new double[length() + longCones];
    }

    public static Axes of(List<Cone> cones) {
        return new Axes(cones.stream().mapToInt(Cone::size).toArray(), k -> isLong(cones.get(k)));
    }

    public static boolean isLong(Cone cone) {
        return cone.size() > LARGEST_DENSE && cone.kind() != Cone.Kind.SEMIDEFINITE;
    }

    public int cones() {
        return extras.length;
    }

    /** Returns the number of elements in all cones. */
    public int length() {
        return firsts[cones()];
    }

    public int longCones() {
        return stiffness.length - length();
    }

    public int first(int cone) {
        return firsts[cone];
    }

    public int size(int cone) {
        return firsts[cone + 1] - firsts[cone];
    }

    public boolean isLong(int cone) {
        return extras[cone] >= 0;
    }

    /** Returns a long cone's number among the long ones. */
    public int extra(int cone) {
        return extras[cone];
    }

    /** Returns the number of eigenvectors that are written out. */
    public int width(int cone) {
        return isLong(cone) ? 2 : size(cone);
    }

    /** Returns where in {@link #vectors} an element's row of its cone's eigenvectors begins. */
    public int rowStart(int cone, int element) {
        return vectorStarts[cone] + (element - firsts[cone]) * width(cone);
    }

    public boolean areFinite() {
        return Double.isFinite(Vectors.maxAbs(vectors) + Vectors.maxAbs(stiffness));
    }

    /** Writes the coordinates of a cone's slice. The extra places of the result begin at {@code extraStart}. */
    public void toAxes(int cone, double[] v, double[] coordinates, int extraStart) {
        int at = firsts[cone];
        int size = size(cone);
        if (isLong(cone)) {
            System.arraycopy(v, at, coordinates, at, size);
            coordinates[at] = along(cone, 0, v);
            coordinates[extraStart + extras[cone]] = along(cone, 1, v);
            keepAcross(cone, coordinates);
            return;
        }
        for (int axis = 0; axis < size; axis++) {
            coordinates[at + axis] = along(cone, axis, v);
        }
    }

    /** Does the reverse. */
    public void fromAxes(int cone, double[] coordinates, int extraStart, double[] v) {
        int at = firsts[cone];
        int size = size(cone);
        int start = vectorStarts[cone];
        if (isLong(cone)) {
            System.arraycopy(coordinates, at, v, at, size);
            v[at] = 0;
            keepAcross(cone, v);
            double second = coordinates[extraStart + extras[cone]];
            for (int i = 0; i < size; i++) {
                v[at + i] += vectors[start + 2 * i] * coordinates[at] + vectors[start + 2 * i + 1] * second;
            }
            return;
        }
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int axis = 0; axis < size; axis++) {
                sum += vectors[start + i * size + axis] * coordinates[at + axis];
            }
            v[at + i] = sum;
        }
    }

    private double along(int cone, int axis, double[] v) {
        int width = width(cone);
        double sum = 0;
        for (int i = firsts[cone], k = vectorStarts[cone] + axis; i < firsts[cone + 1]; i++, k += width) {
            sum += vectors[k] * v[i];
        }
        return sum;
    }

    /** The tails of both eigenvectors lie on one line, and have the squared length 1/2. */
    private void keepAcross(int cone, double[] v) {
        double along = 0;
        for (int i = firsts[cone] + 1; i < firsts[cone + 1]; i++) {
            along += vectors[rowStart(cone, i)] * v[i];
        }
        for (int i = firsts[cone] + 1; i < firsts[cone + 1]; i++) {
            v[i] -= 2 * along * vectors[rowStart(cone, i)];
        }
    }
}
