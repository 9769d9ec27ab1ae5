package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Projected Newton steps, under a nonmonotone search on the {@link Merit}. A run that fails returns to its best point. */
final class ProjectedNewton {
    /** The equations that are linearised, with how many steps in a row may make no progress. */
    enum Equations {
        /** Some variables go to their bounds, and the others' F to 0. A good guess ends in a few steps, exactly complementary. */
        ACTIVE_SET(3),
        /** The rows of the merit itself, along whose Newton direction it falls. */
        FISCHER_BURMEISTER(6);

        final int patience;

        Equations(int patience) {
            this.patience = patience;
        }
    }

    // Armijo's rule with its usual constant, against the worst of so many earlier merits.
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MEMORY = 5;
    private static final int MOST_HALVINGS = 24;

    // A step makes progress if it cuts the merit, or the number of variables that change sides, to this share of its
    // least.
    private static final double SMALLER_MERIT = 0.7;
    private static final double FEWER_CHANGES = 0.7;

    private final McpRun run;
    private final Linearisation linear;
    private final Merit merit;
    private final McpPoint best;
    private final double[] recent = new double[MEMORY];
    private final byte[] sides;

    ProjectedNewton(McpRun run) {
        this.run = run;
        linear = run.linear;
        merit = new Merit(run);
        best = new McpPoint(run.size());
        sides = new byte[run.size()];
    }

    /** Iterates while there is progress. */
    void solve(Equations equations) {
        reduce(equations, 0, 0, equations.patience);
    }

    /** Does the same on a perturbation about the iterate, and tells whether its merit has fallen to a share. */
    boolean reduce(Equations equations, double lambda, double share, int patience) {
        if (lambda == 0) {
            run.renewUnits();
        }
        merit.perturb(lambda);
        linear.beginRun();
        double present = merit.of(run.point);
        double goal = share * present;
        double least = present;
        double mark = present;
        int fewestChanges = Integer.MAX_VALUE;
        best.copyFrom(run.point);
        Arrays.fill(recent, present);
        for (int k = 0, idle = 0; idle < patience && run.isOpen(); k++) {
            run.linearise();
            int changes = equations == Equations.ACTIVE_SET ? guessActiveSet() : 0;
            double step = run.findDirection(lambda) ? search(present) : 0;
            run.endIteration(step);
            if (step == 0) {
                break;
            }
            present = Vectors.norm(linear.values);
            if (present <= goal) {
                return true;
            }
            recent[k % MEMORY] = present;
            boolean settles = k > 0 && changes > 0 && changes < FEWER_CHANGES * fewestChanges;
            fewestChanges = settles ? changes : fewestChanges;
            idle = settles || present < SMALLER_MERIT * mark ? 0 : idle + 1;
            mark = present < SMALLER_MERIT * mark ? present : mark;
            if (present < least) {
                least = present;
                best.copyFrom(run.point);
            }
        }
        if (present > least) {
            run.returnTo(best);
        }
        return false;
    }

    /** Writes the equations of the natural map, and returns how many variables have changed sides. */
    private int guessActiveSet() {
        int changes = 0;
        double[] x = run.point.x;
        for (int j = 0; j < x.length; j++) {
            double f = merit.scaled(run.point, j);
            byte side = (byte)
                    (f > x[j] - run.lower[j] || run.lower[j] == run.upper[j] ? 1 : f < x[j] - run.upper[j] ? -1 : 0);
            changes += side == sides[j] ? 0 : 1;
            sides[j] = side;
            linear.values[j] = side == 0 ? f : x[j] - (side > 0 ? run.lower[j] : run.upper[j]);
            linear.byX[j] = side == 0 ? 0 : 1;
            linear.byF[j] = side == 0 ? 1 : 0;
        }
        return changes;
    }

    /** Returns the longest acceptable step of 1, 1/2, 1/4 and so on, or 0. The equations are then the merit's at that step. */
    private double search(double present) {
        double reference = Vectors.maxAbs(recent);
        for (int k = 0; k < MOST_HALVINGS; k++) {
            double step = Math.scalb(1.0, -k);
            if (run.tryStep(step, linear.dx)
                    && merit.of(run.trial) < reference - SUFFICIENT_DECREASE * step * present) {
                return step;
            }
        }
        return 0;
    }
}
