package dev.slackline.simplex.internal;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sensitivity;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a linear program from a point or a basis to an optimal vertex. Its bounds must not cross. */
public final class Simplex {
    /** Taking back one method's shifts may leave work for the other. That settles in a few rounds, or not at all. */
    private static final int MOST_ROUNDS = 12;

    /** Refinement makes up for the digits that so many updates have lost. */
    private static final int HARMLESS_UPDATES = 200;

    /** Within this share of its tolerance, a value is put on its bound and a multiplier on 0. */
    private static final double ROUNDING = 1e-5;

    private final Workers workers;
    private final ScaledLp lp;
    private final Tableau tableau;
    private final BasicSolution point;
    private final PrimalSimplex primal;
    private final DualSimplex dual;
    private Phase phase = Phase.NONE;
    private int rounds;

    private enum Phase {
        NONE,
        DUAL,
        PRIMAL
    }

    public Simplex(Program program, Workers workers) {
        this(new Tableau(new ScaledLp(program), workers), workers);
    }

    private Simplex(Tableau tableau, Workers workers) {
        this.workers = workers;
        this.tableau = tableau;
        lp = tableau.lp;
        point = new BasicSolution(tableau);
        primal = new PrimalSimplex(point);
        dual = new DualSimplex(point);
    }

    /**
     * Returns the method for a changed program; this one is then spent. If the matrix has at most gained columns, the
     * scales and the factors are handed on.
     */
    public Simplex followedBy(Program changed) {
        return lp.isExtendedBy(changed)
                ? new Simplex(new Tableau(new ScaledLp(changed, lp), tableau), workers)
                : new Simplex(changed, workers);
    }

    /** Begins a crossover from a nearly optimal point. The method goes on from the basis at which that ends. */
    public Crossover crossOverFrom(Solution interior, InheritedBasis inherited, double tolerance) {
        Crossover crossover = new Crossover(point);
        crossover.begin(interior, inherited, tolerance, workers);
        return crossover;
    }

    /** Starts at a basis, which is mended if it is singular or has the wrong number of basics. */
    public void startFrom(Basis basis) {
        double[] weights = new double[lp.variables];
        IntList basics = new IntList();
        for (int j = 0; j < lp.variables; j++) {
            BasisStatus status =
                    j < lp.n ? basis.columns().get(j) : basis.rows().get(j - lp.n);
            double named = status == BasisStatus.UPPER ? lp.upper[j] : lp.lower[j];
            point.x[j] = Double.isFinite(named) ? named : lp.nearestBound(j, 0);
            if (status == BasisStatus.BASIC) {
                weights[j] = 1;
                basics.add(j);
            }
        }
        tableau.seat(basics.size() == lp.m ? basics.toArray() : VolumeBasis.of(lp, weights, workers));
    }

    /** Returns the bound that a column's cost prefers, or else the one nearest to 0, or else 0. */
    public static double coldValue(double cost, double lower, double upper) {
        double preferred = cost > 0 ? lower : upper;
        if (cost != 0 && Double.isFinite(preferred)) {
            return preferred;
        }
        double nearest = Math.abs(lower) <= Math.abs(upper) ? lower : upper;
        return Double.isFinite(nearest) ? nearest : 0;
    }

    /** Starts at the basis of logicals, with each column at its {@link #coldValue}. */
    public void startFromLogicals(double tolerance) {
        for (int j = 0; j < lp.n; j++) {
            point.x[j] = coldValue(lp.cost[j], lp.lower[j], lp.upper[j]);
        }
        tableau.seat(IntStream.range(lp.n, lp.variables).toArray());
        point.restore();
        point.setTolerances(tolerance);
        dual.startFromLogicals();
        phase = Phase.DUAL;
    }

    /**
     * Takes dual steps while the basis is infeasible, and then primal ones. It may be called again with a lower tolerance.
     *
     * @param mostSteps a limit on {@link #steps}
     * @param judge tells whether a row that cannot be made feasible proves that the program is infeasible
     */
    public Ending run(double tolerance, long mostSteps, Function<FarkasRow, FarkasRow.Finding> judge) {
        rounds = 0;
        phase = Phase.NONE;
        Ending ending = goOn(tolerance, mostSteps, judge);
        if (ending != null) {
            return ending;
        }
        return choosePhase(tolerance) == Phase.NONE ? Ending.OPTIMAL : Ending.STALLED;
    }

    /** Does the same, but where the steps run out it pauses, returns null, and can be called again. */
    public @Nullable Ending goOn(double tolerance, long mostSteps, Function<FarkasRow, FarkasRow.Finding> judge) {
        while (true) {
            if (phase == Phase.NONE) {
                phase = choosePhase(tolerance);
                if (phase == Phase.NONE) {
                    return Ending.OPTIMAL;
                }
                if (rounds++ == MOST_ROUNDS) {
                    return Ending.STALLED;
                }
                beginPhase();
            }
            long left = mostSteps - steps();
            Ending ending = phase == Phase.PRIMAL ? primal.run(left) : dual.run(left, judge);
            if (ending != Ending.OPTIMAL) {
                return ending == Ending.STALLED ? null : ending;
            }
            phase = Phase.NONE;
        }
    }

    /** Returns how many variables the present phase has yet to mend. */
    public int violators() {
        return phase == Phase.PRIMAL ? primal.violators() : dual.violators();
    }

    /** Returns the entries that all steps so far have read. */
    public double work() {
        return tableau.work();
    }

    /** Returns the primal and dual steps so far. */
    public long steps() {
        return primal.steps + dual.steps;
    }

    /** Returns the improving direction, after a run that ended {@code UNBOUNDED}. */
    public double[] primalRay() {
        return primal.ray();
    }

    /** Returns the vertex with its basis, in the user's units. */
    public Solution solution() {
        BasisStatus[] statuses = new BasisStatus[lp.variables];
        double[] x = new double[lp.variables];
        double[] multipliers = new double[lp.variables];
        for (int j = 0; j < lp.variables; j++) {
            statuses[j] = statusOf(j);
            double bound = lp.nearestBound(j, point.x[j]);
            // Adding 0 removes the sign of a zero.
            x[j] = lp.scales[j] * (isRounding(point.x[j] - bound, point.primalTolerance[j]) ? bound : point.x[j]) + 0.0;
            boolean isZero = point.hasWrongSign(j) || isRounding(point.reduced[j], point.dualTolerance[j]);
            multipliers[j] = isZero ? 0 : lp.dualScale(j) * point.reduced[j];
        }
        List<BasisStatus> all = Arrays.asList(statuses);
        double[] y = Arrays.copyOfRange(multipliers, lp.n, lp.variables);
        return Solution.of(Arrays.copyOf(x, lp.n), y, Arrays.copyOf(multipliers, lp.n))
                .withBasis(Basis.of(all.subList(0, lp.n), all.subList(lp.n, lp.variables)));
    }

    /** Returns the ranges, after a run that ended at an optimum. */
    public Sensitivity ranges() {
        if (tableau.lu.updates() > 0) {
            tableau.refactor();
        }
        return Ranging.of(point, workers);
    }

    /** Takes back all shifts, and tells what is left to do. */
    private Phase choosePhase(double tolerance) {
        if (tableau.lu.updates() > HARMLESS_UPDATES) {
            tableau.refactor();
        }
        point.restore();
        point.setTolerances(tolerance);
        if (dual.hasWork()) {
            return Phase.DUAL;
        }
        return primal.hasWork() ? Phase.PRIMAL : Phase.NONE;
    }

    private void beginPhase() {
        if (phase == Phase.PRIMAL) {
            dual.forgetLengths();
            primal.makeFeasible();
        } else {
            dual.makeFeasible();
        }
    }

    private static boolean isRounding(double difference, double tolerance) {
        return Math.abs(difference) <= ROUNDING * tolerance;
    }

    private BasisStatus statusOf(int variable) {
        if (tableau.isBasic(variable)) {
            return BasisStatus.BASIC;
        }
        if (lp.isFree(variable)) {
            return BasisStatus.ZERO;
        }
        boolean atLower = lp.isFixed(variable) ? point.reduced[variable] >= 0 : point.canRise(variable);
        return atLower ? BasisStatus.LOWER : BasisStatus.UPPER;
    }
}
