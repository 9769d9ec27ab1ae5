package dev.slackline.ipm.internal.cone;

/**
 * Exponential and power cones, after Dahl and Andersen, "A primal-dual interior-point algorithm for nonsymmetric
 * exponential-cone optimization". Each point has a <em>partner</em> in the other cone, through the barrier's gradient. D takes
 * s to z and z's partner to s's, and is otherwise as near as it can be to mu times the Hessian.
 */
final class NonsymmetricCones implements Cones {
    private static final int DEGREE = 3;

    /** Nearer to the central path than this, the partners add only rounding to what s and z tell. */
    private static final double ON_PATH = 1e-7;

    // The search for the boundary shortens a step by a factor until it is inside, and then halves what is unknown.
    private static final double BACKTRACK = 0.7;
    private static final int BISECTIONS = 6;
    private static final double SHORTEST_STEP = 1e-10;

    /** The harmonic mean of a cone's products, in effect, must keep this share of mu. */
    private static final double LEAST_SHARE = 0.05;

    private final Axes axes;
    private final int[] cones;
    private final Barrier[] barriers;

    /** For each cone, the triangle R whose R'R is the Hessian at s; and the partner of s. */
    private final double[] hessians;

    private final double[] partners;
    private final double[] factor = new double[3 * Barrier.FACTOR_ROWS];
    private final double[] root = new double[9];
    private final double[] first = new double[3];
    private final double[] second = new double[3];
    private final double[] third = new double[3];
    private double[] s = {};
    private double[] z = {};

    NonsymmetricCones(Axes axes, int[] cones, Barrier[] barriers) {
        this.axes = axes;
        this.cones = cones;
        this.barriers = barriers;
        hessians = new double[9 * cones.length];
        partners = new double[3 * cones.length];
    }

    @Override
    public int degree() {
        return DEGREE * cones.length;
    }

    @Override
    public void setToUnit(double size, double[] v) {
        for (int k = 0; k < cones.length; k++) {
            for (int i = 0; i < 3; i++) {
                v[axes.first(cones[k]) + i] = size * barriers[k].unit(i);
            }
        }
    }

    @Override
    public void scale(double[] primal, double[] dual) {
        s = primal;
        z = dual;
        for (int k = 0; k < cones.length; k++) {
            int at = axes.first(cones[k]);
            barriers[k].moveTo(s[at], s[at + 1], s[at + 2]);
            barriers[k].negatedGradient(first);
            System.arraycopy(first, 0, partners, 3 * k, 3);
            barriers[k].hessianFactor(factor);
            Triples.triangularise(factor, hessians, 9 * k);
            barriers[k].findPartner(z[at], z[at + 1], z[at + 2], second);
            findRoot(k, at);
            writeAxes(cones[k], at);
        }
    }

    @Override
    public void aim(double mu, double[] target) {
        for (int k = 0; k < cones.length; k++) {
            int at = axes.first(cones[k]);
            for (int i = 0; i < 3; i++) {
                target[at + i] = mu * partners[3 * k + i] - z[at + i];
            }
        }
    }

    /** The term is minus half of the third derivative along ds and the inverse Hessian times dz. */
    @Override
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        for (int k = 0; k < cones.length; k++) {
            int at = axes.first(cones[k]);
            System.arraycopy(ds, at, first, 0, 3);
            System.arraycopy(dz, at, second, 0, 3);
            Triples.solveTransposed(hessians, 9 * k, second);
            Triples.solve(hessians, 9 * k, second);
            barriers[k].moveTo(s[at], s[at + 1], s[at + 2]);
            barriers[k].thirdDerivative(first, second, third);
            for (int i = 0; i < 3; i++) {
                target[at + i] += share * third[i] / 2;
            }
        }
    }

    @Override
    public double primalReach(double[] ds, double longest) {
        return reach(false, ds, longest);
    }

    @Override
    public double dualReach(double[] dz, double longest) {
        return reach(true, dz, longest);
    }

    @Override
    public boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        for (int k = 0; k < cones.length; k++) {
            int at = axes.first(cones[k]);
            barriers[k].moveTo(s[at] + step * ds[at], s[at + 1] + step * ds[at + 1], s[at + 2] + step * ds[at + 2]);
            barriers[k].negatedGradient(first);
            barriers[k].findPartner(
                    z[at] + step * dz[at], z[at + 1] + step * dz[at + 1], z[at + 2] + step * dz[at + 2], second);
            if (!(LEAST_SHARE * mu * Triples.dot(first, 0, second, 0) <= DEGREE)) {
                return false;
            }
        }
        return true;
    }

    /** Writes three rows whose outer products sum to D. The first two workspaces hold the partners of s and z. */
    private void findRoot(int k, int at) {
        double gap = Triples.dot(s, at, z, at);
        double mu = gap / DEGREE;
        double distance = mu * Triples.dot(first, 0, second, 0) / DEGREE - 1;
        if (!(distance > ON_PATH)) {
            for (int i = 0; i < root.length; i++) {
                root[i] = Math.sqrt(mu) * hessians[9 * k + i];
            }
            return;
        }
        for (int i = 0; i < 3; i++) {
            root[i] = z[at + i] / Math.sqrt(gap);
            root[3 + i] = (z[at + i] - mu * first[i]) / Math.sqrt(gap * distance);
            second[i] = s[at + i] - mu * second[i];
        }
        Triples.cross(s, at, second, 0, root, 6);
        System.arraycopy(root, 6, third, 0, 3);
        Triples.solveTransposed(hessians, 9 * k, third);
        Triples.scale(Math.sqrt(mu / Triples.dot(third, 0, third, 0)), root, 6);
    }

    private void writeAxes(int cone, int at) {
        Triples.orthogonalise(root);
        int start = axes.rowStart(cone, at);
        for (int axis = 0; axis < 3; axis++) {
            axes.stiffness[at + axis] = Triples.dot(root, 3 * axis, root, 3 * axis);
            double norm = Math.sqrt(axes.stiffness[at + axis]);
            for (int i = 0; i < 3; i++) {
                axes.vectors[start + 3 * i + axis] = root[3 * axis + i] / norm;
            }
        }
    }

    private double reach(boolean isDual, double[] change, double longest) {
        double step = longest;
        for (int k = 0; k < cones.length && step > 0; k++) {
            if (!isInside(k, step, isDual, change)) {
                step = lastInside(k, step, isDual, change);
            }
        }
        return step;
    }

    private double lastInside(int k, double tooLong, boolean isDual, double[] change) {
        double outside = tooLong;
        double inside = BACKTRACK * outside;
        while (!isInside(k, inside, isDual, change)) {
            if (!(inside > SHORTEST_STEP)) {
                return 0;
            }
            outside = inside;
            inside *= BACKTRACK;
        }
        for (int halving = 0; halving < BISECTIONS; halving++) {
            double middle = (inside + outside) / 2;
            if (isInside(k, middle, isDual, change)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private boolean isInside(int k, double step, boolean isDual, double[] change) {
        int at = axes.first(cones[k]);
        double[] point = isDual ? z : s;
        double u = point[at] + step * change[at];
        double v = point[at + 1] + step * change[at + 1];
        double w = point[at + 2] + step * change[at + 2];
        return isDual ? barriers[k].dualContains(u, v, w) : barriers[k].contains(u, v, w);
    }
}
