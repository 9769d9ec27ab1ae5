package dev.slackline.problems.internal.rays;

import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Purifies a ray of which some elements, and some sums, must lie in cones. A pass first moves elements that are outside
 * their cone into it. Sums that are outside theirs are then held at a point just inside, or at 0 if they all cancel.
 */
abstract class ConicPurification extends LinearPurification {
    /** A point is moved this many times its shortfall, so that the pass does not take it out again. */
    private static final double OVERSHOOT = 2;

    private final double[] ray;
    private final List<ConeSlice> elementCones;
    private final List<ConeSlice> sumCones;
    private final BitSet conicElements;
    private final BitSet conicSums;
    private final BitSet heldSums = new BitSet();
    private final double[] aims;

    ConicPurification(
            CsrMatrix matrix, double[] ray, List<ConeSlice> elementCones, List<ConeSlice> sumCones, Workers workers) {
        super(matrix, ray, workers);
        this.ray = ray;
        this.elementCones = elementCones;
        this.sumCones = sumCones;
        conicElements = ConeSlice.covered(elementCones);
        conicSums = ConeSlice.covered(sumCones);
        aims = new double[sums.length];
    }

    abstract boolean allowsLinear(int row, double sum);

    abstract void addElement(RayProof proof, int index, double element, boolean isConic);

    abstract void addLinearSum(RayProof proof, int row);

    @Override
    final boolean allows(int row, double sum) {
        return conicSums.get(row) ? !heldSums.get(row) : allowsLinear(row, sum);
    }

    @Override
    final double aim(int row) {
        return aims[row];
    }

    @Override
    final RayProof proofBy(double[] elements) {
        RayProof proof = new RayProof();
        for (int k = 0; k < elements.length; k++) {
            addElement(proof, k, elements[k], conicElements.get(k));
        }
        for (int i = conicSums.nextClearBit(0); i < sums.length; i = conicSums.nextClearBit(i + 1)) {
            addLinearSum(proof, i);
        }
        double[] magnitudes = Vectors.of(elements.length, k -> Math.abs(elements[k]));
        List<ConeDefect> defects = Stream.concat(
                        elementCones.stream().map(cone -> new ConeDefect(cone, elements, magnitudes)),
                        sumCones.stream().map(cone -> new ConeDefect(cone, sums, terms)))
                .toList();
        defects.forEach(defect -> proof.addDefect(defect.share(), 1));
        if (defects.stream().anyMatch(ConeDefect::isOnBoundary)) {
            proof.doubt(ConeDefect.CURVED_ROUNDING);
        }
        return proof;
    }

    @Override
    public final void project(double nearlyZero) {
        elementCones.forEach(cone -> moveInside(cone, ray, ray));
        measure();
        for (ConeSlice cone : sumCones) {
            if (cone.shortfall(sums) > 0 || heldSums.get(cone.first())) {
                heldSums.set(cone.first(), cone.end());
                if (cone.largest(sums) > nearlyZero * cone.largest(terms)) {
                    moveInside(cone, sums, aims);
                } else {
                    Arrays.fill(aims, cone.first(), cone.end(), 0);
                }
            }
        }
        super.project(nearlyZero);
    }

    private static void moveInside(ConeSlice cone, double[] point, double[] moved) {
        double move = OVERSHOOT * cone.shortfall(point);
        for (int k = cone.first(); k < cone.end(); k++) {
            moved[k] = point[k] + move * cone.centre(k);
        }
    }
}
