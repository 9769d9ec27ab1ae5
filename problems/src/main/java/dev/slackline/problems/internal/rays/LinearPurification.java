package dev.slackline.problems.internal.rays;

import dev.slackline.krylov.Lsmr;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Purifies a ray d whose sums Bd must keep to given signs, by the least relative change of d. In relative terms the
 * system has entries of at most 1 in any units, and no element changes its sign.
 */
abstract class LinearPurification implements Purification {
    /** An operator shows no terms, and may round any sum like its largest. These bound them by random products. */
    private static final int PROBES = 3;

    private static final double TERMS_PER_PROBE = 4;

    /** An element with less than this share of its sums may be their magnified rounding. No margin may rest on it. */
    private static final double UNSEEN = 1e-9;

    private final double[] ray;
    final double[] sums;
    final double[] terms;

    private final LinearOperator matrix;
    private final Workers workers;
    private final BitSet held = new BitSet();

    LinearPurification(LinearOperator matrix, double[] ray, Workers workers) {
        Checks.requireLength("the ray", ray.length, matrix.columns());
        this.matrix = matrix;
        this.ray = ray;
        this.workers = workers;
        sums = new double[matrix.rows()];
        terms = new double[matrix.rows()];
    }

    abstract boolean allows(int row, double sum);

    /** Returns the value that a pass gives a sum that it holds. */
    double aim(int row) {
        return 0;
    }

    /** Returns the proof that a vector makes with the present sums. */
    abstract RayProof proofBy(double[] elements);

    @Override
    public final RayProof measure() {
        RayProof proof = measure(ray);
        if (proof.isExact() && matrix instanceof CsrMatrix entries) {
            double[] seen = seenPart(entries);
            if (!Arrays.equals(seen, ray)) {
                proof.limitMarginTo(measure(seen));
                measure(ray);
            }
        }
        return proof;
    }

    /** Solves (B diag(d) / terms) t = Bd / terms on the held rows, and takes d t off d. */
    @Override
    public void project(double nearlyZero) {
        workers.checkStop();
        double[] weights = new double[sums.length];
        for (int i = 0; i < sums.length; i++) {
            boolean onEdge = Math.abs(sums[i]) <= nearlyZero * terms[i] && isBounded(i);
            if (terms[i] > 0 && (held.get(i) || onEdge || !allows(i, sums[i]))) {
                held.set(i);
                weights[i] = 1 / Math.max(terms[i], Double.MIN_NORMAL);
            }
        }
        double[] errors = Vectors.of(sums.length, i -> weights[i] * (sums[i] - aim(i)));
        double[] shares = new double[ray.length];
        new Lsmr(sums.length, ray.length, workers)
                .solve(Operators.scaled(matrix, weights, ray), errors, 0, shares, ACCURACY, MOST_STEPS);
        Arrays.setAll(ray, k -> Purification.shrunk(ray[k], shares[k]));
    }

    private RayProof measure(double[] elements) {
        if (matrix instanceof CsrMatrix entries) {
            Arrays.setAll(sums, i -> ExactSum.rowDot(entries, i, elements));
            Arrays.setAll(terms, i -> RelativeError.terms(entries, i, elements));
        } else {
            Arrays.fill(terms, probedTerms());
            matrix.apply(elements, sums);
        }
        return proofBy(elements);
    }

    /** Returns the ray without the elements that only the last digits of cancelling sums hold in place. */
    private double[] seenPart(CsrMatrix entries) {
        double[] shares = new double[ray.length];
        for (int i = 0; i < sums.length; i++) {
            boolean cancels = terms[i] > 0 && Math.abs(sums[i]) <= UNSEEN * terms[i] && isBounded(i);
            for (int k = entries.rowStart(i); cancels && k < entries.rowEnd(i); k++) {
                int j = entries.column(k);
                shares[j] = Math.max(shares[j], Math.abs(entries.value(k) * ray[j]) / terms[i]);
            }
        }
        return Vectors.of(ray.length, j -> shares[j] > 0 && shares[j] < UNSEEN ? 0 : ray[j]);
    }

    private boolean isBounded(int row) {
        return !allows(row, 1) || !allows(row, -1);
    }

    private double probedTerms() {
        SplittableRandom random = new SplittableRandom(1);
        double largest = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            matrix.apply(Vectors.of(ray.length, k -> random.nextDouble(-1, 1) * ray[k]), sums);
            largest = Math.max(largest, Vectors.maxAbs(sums));
        }
        return TERMS_PER_PROBE * largest;
    }
}
