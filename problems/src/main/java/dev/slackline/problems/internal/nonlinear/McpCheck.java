package dev.slackline.problems.internal.nonlinear;

import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The natural residual of a nonlinear complementarity problem, with each row in its own unit. That unit is what the row changes by
 * when the variables move by a thousandth of their sizes. It is found from F alone, so a wrong Jacobian cannot make a point pass.
 */
public final class McpCheck {
    private static final double MOVE = 1e-3;

    /** A variable counts as larger by this share of the typical one, so that 0 has a size. */
    private static final double LEAST_SIZE = 1e-2;

    /** It counts as no more than this multiple of the start's size, or a point could pass by diverging. */
    private static final double MOST_GROWTH = 1e7;

    /** A unit above 1 counts for only this share, which leaves room for rounding. */
    private static final double LARGE_SHARE = 1e-3;

    /** A move and its opposite may differ in effect by this factor. Beyond it, one has met a pole or a jump. */
    private static final double MOST_ASYMMETRY = 1e3;

    /** The terms of a row may cancel along one random move, and hardly along so many. */
    private static final int MOVES = 3;

    /** A move that leaves the region where F is defined is shortened by this factor, so many times at most. */
    private static final double SHORTER = 1e-2;

    private static final int MOST_SHORTENINGS = 3;

    private final BoxedFunction function;
    private final double[] lower;
    private final double[] upper;
    private final double startSize;
    private final Workers workers;
    private final double[] rowUnits;
    private final double[] reaches;
    private final double[] moved;
    private final double[] ahead;
    private final double[] behind;

    /** Takes the bounds that are paired with F, which the function's box may be narrower than. */
    public McpCheck(BoxedFunction function, double[] lower, double[] upper, double startSize, Workers workers) {
        this.workers = workers;
        this.function = function;
        this.lower = lower;
        this.upper = upper;
        this.startSize = startSize;
        rowUnits = new double[lower.length];
        reaches = new double[lower.length];
        moved = new double[lower.length];
        ahead = new double[lower.length];
        behind = new double[lower.length];
    }

    /** Finds the units at a point of the box, whose F is given. */
    public void findUnits(double[] x, double[] f) {
        findReaches(x);
        Arrays.fill(rowUnits, 0);
        for (int move = 0; move < MOVES; move++) {
            double share = 1;
            for (int k = 0; k <= MOST_SHORTENINGS && !probe(move, share, x, f); k++) {
                share *= SHORTER;
            }
        }
    }

    /** Guesses them from a Jacobian, which is good enough to tell when a check is due. */
    public void guessUnits(double[] x, LinearOperator jacobian) {
        findReaches(x);
        if (jacobian instanceof CsrMatrix matrix) {
            workers.forEach(x.length, Workers.VECTOR_GRAIN, (from, to) -> {
                for (int i = from; i < to; i++) {
                    rowUnits[i] = RelativeError.terms(matrix, i, reaches) / 2;
                }
            });
            return;
        }
        Arrays.fill(rowUnits, 0);
        for (int move = 0; move < MOVES; move++) {
            int seed = move;
            Arrays.setAll(moved, j -> reaches[j] * draw(seed, j));
            jacobian.apply(moved, ahead);
            Arrays.setAll(rowUnits, i -> Math.max(rowUnits[i], Math.abs(ahead[i])));
        }
    }

    /** Returns the 2-norm of the rows' units. */
    public double normOfUnits() {
        return Vectors.norm(rowUnits);
    }

    /** Returns the natural residual of a point of the box, in the units last found. */
    public double measure(double[] x, double[] f) {
        return worst(x, f, false);
    }

    /** Returns its worst F of a sign that no bound allows. */
    public double wrongSign(double[] x, double[] f) {
        return worst(x, f, true);
    }

    /** Returns the worst distance of a point from its projection, in the units last found. */
    public double outside(double[] point) {
        double worst = 0;
        for (int j = 0; j < point.length; j++) {
            worst = Math.max(worst, RelativeError.over(point[j] - function.project(j, point[j]), counted(reaches[j])));
        }
        return worst;
    }

    private double worst(double[] x, double[] f, boolean onlyUnbounded) {
        return workers.max(x.length, Workers.VECTOR_GRAIN, (from, to) -> {
            double worst = 0;
            for (int j = from; j < to; j++) {
                double distance = f[j] > 0 ? x[j] - lower[j] : upper[j] - x[j];
                double ofRow = RelativeError.over(f[j], counted(rowUnits[j]));
                if (ofRow > worst && (!onlyUnbounded || Double.isInfinite(distance))) {
                    worst = Math.max(worst, Math.min(ofRow, RelativeError.over(distance, counted(reaches[j]))));
                }
            }
            return worst;
        });
    }

    private static double counted(double unit) {
        double limit = 1 + LARGE_SHARE * unit;
        return unit < limit ? unit : limit;
    }

    private void findReaches(double[] x) {
        double least = LEAST_SIZE * Math.min(1, Math.max(startSize, Vectors.maxAbs(x)));
        double most = MOST_GROWTH * (1 + startSize);
        for (int j = 0; j < x.length; j++) {
            reaches[j] = MOVE * Math.min(most, Math.abs(x[j]) + least);
        }
    }

    private boolean probe(int seed, double share, double[] x, double[] f) {
        if (!function.evaluate(move(seed, share, x), ahead) || !function.evaluate(move(seed, -share, x), behind)) {
            return false;
        }
        workers.forEach(x.length, Workers.VECTOR_GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                double one = Math.abs(ahead[i] - f[i]);
                double other = Math.abs(behind[i] - f[i]);
                double change = Math.min(Math.max(one, other), MOST_ASYMMETRY * Math.min(one, other));
                rowUnits[i] = Math.max(rowUnits[i], change);
            }
        });
        return true;
    }

    /** A variable that would leave the box is reflected into it. */
    private double[] move(int seed, double share, double[] x) {
        workers.forEach(x.length, Workers.VECTOR_GRAIN, (from, to) -> {
            for (int j = from; j < to; j++) {
                double target = x[j] + share * reaches[j] * draw(seed, j);
                double inside = Math.max(function.lower[j], Math.min(function.upper[j], target));
                moved[j] = Math.max(function.lower[j], Math.min(function.upper[j], 2 * inside - target));
            }
        });
        return moved;
    }

    /** Returns a number of either sign whose size is from a half to 1, by the mixing function of Steele, Lea and Flood. */
    private static double draw(int seed, int column) {
        long bits = ((long) column * MOVES + seed + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        double uniform = (double) bits * 0x1p-64;
        return uniform + Math.copySign(0.5, uniform);
    }
}
