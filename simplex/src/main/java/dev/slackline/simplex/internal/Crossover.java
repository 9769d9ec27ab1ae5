package dev.slackline.simplex.internal;

import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;

/**
 * Moves from a nearly optimal point to a basis, after Schork and Gondzio, "Implementation of an interior point method
 * with basis preconditioning".
 *
 * <p>Each variable first gives up the smaller of its reduced cost and its distance from a bound. Then <em>primal
 * pushes</em> take the nonbasics to their bounds, and <em>dual pushes</em> take the basics' reduced costs to 0. A push
 * that is blocked ends in an exchange. Neither kind changes the objective.
 */
public final class Crossover {
    /** A smaller pivot would spoil the basis. The violation from passing it by is left to the simplex method. */
    private static final double SMALLEST_PIVOT = 1e-5;

    private final BasicSolution point;
    private final Tableau tableau;
    private final ScaledLp lp;
    private final PrimalRatioTest primalRatio;
    private final DualRatioTest dualRatio;
    private int pushes;
    private int nextVariable;
    private int nextPosition;

    Crossover(BasicSolution point) {
        this.point = point;
        tableau = point.tableau;
        lp = point.lp;
        primalRatio = new PrimalRatioTest(point);
        dualRatio = new DualRatioTest(point);
    }

    void begin(Solution interior, InheritedBasis inherited, double tolerance, Workers workers) {
        load(interior);
        point.setTolerances(tolerance);
        double[] weights = Vectors.of(lp.variables, j -> inherited.weight(j, j >= lp.n, makeComplementary(j)));
        tableau.seat(VolumeBasis.of(lp, weights, workers));
    }

    /** Goes on until it has made so many pushes in all. Tells whether it has reached a basic solution. */
    public boolean pushUpTo(long mostPushes) {
        for (; nextVariable < lp.variables && pushes < mostPushes; nextVariable++) {
            boolean isPushed = !isSuperbasic(nextVariable);
            while (!isPushed) {
                isPushed = pushPrimal(nextVariable);
            }
        }
        if (nextVariable == lp.variables && nextPosition == 0) {
            point.restoreBounds();
        }
        for (; nextPosition < lp.m && pushes < mostPushes; nextPosition++) {
            while (isPriced(nextPosition)) {
                pushDual(nextPosition);
            }
        }
        return nextVariable == lp.variables && nextPosition == lp.m;
    }

    public long pushesLeft() {
        return IntStream.range(nextVariable, lp.variables)
                        .filter(this::isSuperbasic)
                        .count()
                + IntStream.range(nextPosition, lp.m).filter(this::isPriced).count();
    }

    public int pushes() {
        return pushes;
    }

    private boolean isSuperbasic(int variable) {
        return !tableau.isBasic(variable) && point.canRise(variable) && point.canFall(variable);
    }

    private boolean isPriced(int position) {
        return Math.abs(point.reduced[tableau.basics[position]]) > 0;
    }

    private void load(Solution interior) {
        for (int j = 0; j < lp.n; j++) {
            point.x[j] = interior.x(j) / lp.scales[j];
            point.reduced[j] = interior.z(j) / lp.dualScale(j);
        }
        for (int i = 0; i < lp.m; i++) {
            point.x[lp.n + i] = lp.rows.rowDot(i, point.x);
            point.reduced[lp.n + i] = interior.y(i) / lp.dualScale(lp.n + i);
        }
    }

    /** Returns the distance from its bounds that a variable keeps. One that keeps its reduced cost is held in place. */
    private double makeComplementary(int j) {
        double value = Vectors.clamp(point.x[j], lp.lower[j], lp.upper[j]);
        double priced = Bounds.priced(point.reduced[j], lp.lower[j], lp.upper[j]);
        if (Math.abs(point.reduced[j]) > Math.abs(value - priced)) {
            point.x[j] = priced;
            point.lower[j] = priced;
            point.upper[j] = priced;
            return 0;
        }
        point.reduced[j] = 0;
        point.x[j] = value;
        return lp.isFree(j) ? 1 + Math.abs(value) : Math.abs(value - lp.nearestBound(j, value));
    }

    /** Returns false if the push must be repeated with fresh factors. */
    private boolean pushPrimal(int variable) {
        tableau.refactorIfStale();
        tableau.findColumn(variable);
        double target = lp.nearestBound(variable, point.x[variable]);
        double direction = target > point.x[variable] ? 1 : -1;
        if (lp.isFree(variable)) {
            direction = testBothWays(direction);
        }
        if (!lp.isFree(variable) || primalRatio.position == Tableau.NONE) {
            primalRatio.run(direction, Math.abs(target - point.x[variable]), SMALLEST_PIVOT);
        }
        int position = primalRatio.position;
        if (position == Tableau.NONE) {
            primalRatio.move(variable, direction);
            point.x[variable] = target;
        } else if (tableau.confirms(position, tableau.column.get(position))) {
            primalRatio.move(variable, direction);
            tableau.exchange(position, variable);
        } else {
            return false;
        }
        pushes++;
        return true;
    }

    /** A free variable is basic at a vertex, so it goes the way in which it is blocked sooner. Returns that way. */
    private double testBothWays(double direction) {
        primalRatio.run(-direction, Double.POSITIVE_INFINITY, SMALLEST_PIVOT);
        double backwards = primalRatio.step;
        primalRatio.run(direction, Double.POSITIVE_INFINITY, SMALLEST_PIVOT);
        if (primalRatio.step <= backwards) {
            return direction;
        }
        primalRatio.run(-direction, Double.POSITIVE_INFINITY, SMALLEST_PIVOT);
        return -direction;
    }

    private void pushDual(int position) {
        tableau.refactorIfStale();
        int basic = tableau.basics[position];
        double price = point.reduced[basic];
        tableau.findRow(position);
        dualRatio.run(Math.signum(price), Math.abs(price), SMALLEST_PIVOT);
        int entering = dualRatio.entering;
        if (entering != Tableau.NONE) {
            tableau.findSpike(entering);
            if (!tableau.confirms(position, tableau.row.get(entering))) {
                return;
            }
        }
        pushes++;
        point.reprice(basic, Math.signum(price) * dualRatio.step);
        point.shiftCostsOnRow();
        if (entering != Tableau.NONE) {
            point.reduced[entering] = 0;
            point.x[basic] = lp.nearestBound(basic, point.x[basic]);
            tableau.exchange(position, entering);
        }
    }
}
