package dev.slackline.ipm.internal.stepping;

import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/** What a host has said of one time step, in arrays that may be longer than their contents. */
public final class StepData {
    /** The friction of a constraint that is a single row between bounds. */
    public static final double BOXED = -1;

    public final int dimension;

    /** The velocities of a body: 3 in the plane, 6 in space. */
    public final int freedoms;

    public int bodies;
    public int constraints;
    public int rows;

    // By body and freedom.
    public double[] inverseMasses = {};
    public double[] velocities = {};

    // By row.
    public double[] jacobian = {};
    public double[] bias = {};
    public double[] impulses = {};
    double[] offsets = {};

    // By constraint. There are two bodies for each, of which a negative one is the world.
    long[] keys = {};
    int[] pairs = {};
    int[] firstRows = {0};
    double[] friction = {};
    double[] lower = {};
    double[] upper = {};

    /** By constraint, the magnitudes that were summed for Jv in its first row. */
    double[] terms = {};

    public StepData(int dimension) {
        this.dimension = dimension;
        freedoms = 3 * (dimension - 1);
    }

    public void begin(int bodyCount) {
        if (bodyCount < 0) {
            throw new IllegalArgumentException("the number of bodies is negative: " + bodyCount);
        }
        inverseMasses = Growth.atLeast(inverseMasses, (long) freedoms * bodyCount);
        velocities = Growth.atLeast(velocities, (long) freedoms * bodyCount);
        bodies = bodyCount;
        constraints = 0;
        rows = 0;
    }

    /** Adds a constraint whose rows are zero, and returns its first row. */
    public int add(long key, int body, int other, double mu, double low, double high) {
        if (body < -1 || other < -1 || body >= bodies || other >= bodies || body == other) {
            throw refusal(
                    key,
                    "joins the bodies " + body + " and " + other + ", but needs two that differ, from -1 to "
                            + (bodies - 1));
        }
        int first = rows;
        int end = first + (mu == BOXED ? 1 : dimension);
        if (constraints == keys.length || end > bias.length) {
            grow(end);
        }
        keys[constraints] = key;
        pairs[2 * constraints] = body;
        pairs[2 * constraints + 1] = other;
        friction[constraints] = mu;
        lower[constraints] = low;
        upper[constraints] = high;
        firstRows[++constraints] = end;
        rows = end;
        Arrays.fill(jacobian, 2 * freedoms * first, 2 * freedoms * end, 0);
        Arrays.fill(bias, first, end, 0);
        return first;
    }

    public static IllegalArgumentException refusal(long key, String fault) {
        return new IllegalArgumentException("the constraint with key " + key + " " + fault);
    }

    /** Computes q = Jv + bias, and refuses data that are not finite. */
    void findOffsets() {
        for (int k = 0; k < freedoms * bodies; k++) {
            if (!(inverseMasses[k] >= 0) || !Double.isFinite(inverseMasses[k] + velocities[k])) {
                throw new IllegalArgumentException("body " + k / freedoms + " has the inverse mass " + inverseMasses[k]
                        + " and the velocity " + velocities[k] + " in its freedom " + k % freedoms
                        + ", but both must be finite and the first not negative");
            }
        }
        for (int constraint = 0; constraint < constraints; constraint++) {
            int body = pairs[2 * constraint];
            int other = pairs[2 * constraint + 1];
            int first = 2 * freedoms * firstRows[constraint];
            terms[constraint] = termsOfRate(first, body) + termsOfRate(first + freedoms, other);
            for (int row = firstRows[constraint]; row < firstRows[constraint + 1]; row++) {
                offsets[row] = bias[row] + rate(2 * freedoms * row, body) + rate((2 * row + 1) * freedoms, other);
                if (!Double.isFinite(offsets[row])) {
                    throw refusal(keys[constraint], "has a Jacobian or a bias that is not finite, in row " + row);
                }
            }
        }
    }

    private double rate(int at, int body) {
        if (body < 0) {
            return 0;
        }
        double sum = dotOfThree(at, freedoms * body);
        return dimension == 2 ? sum : sum + dotOfThree(at + 3, freedoms * body + 3);
    }

    private double termsOfRate(int at, int body) {
        double sum = 0;
        for (int k = 0; k < freedoms && body >= 0; k++) {
            sum += Math.abs(jacobian[at + k] * velocities[freedoms * body + k]);
        }
        return sum;
    }

    private double dotOfThree(int at, int k) {
        return jacobian[at] * velocities[k]
                + jacobian[at + 1] * velocities[k + 1]
                + jacobian[at + 2] * velocities[k + 2];
    }

    private void grow(int rowCount) {
        keys = Growth.atLeast(keys, constraints + 1L);
        pairs = Growth.atLeast(pairs, 2L * keys.length);
        firstRows = Growth.atLeast(firstRows, keys.length + 1L);
        friction = Growth.atLeast(friction, keys.length);
        terms = Growth.atLeast(terms, keys.length);
        lower = Growth.atLeast(lower, keys.length);
        upper = Growth.atLeast(upper, keys.length);
        bias = Growth.atLeast(bias, rowCount);
        impulses = Growth.atLeast(impulses, bias.length);
        offsets = Growth.atLeast(offsets, bias.length);
        jacobian = Growth.atLeast(jacobian, 2L * freedoms * bias.length);
    }
}
