package dev.slackline.ipm.internal.contact;

import dev.slackline.sparse.internal.Growth;

/** The step of a projected sweep at one constraint. It adds up how far a sweep moves. */
public final class Relaxation {
    /** The sum of the squared changes of the impulses, weighted by M's diagonal. */
    double movement;

    /** The largest squared change, as a velocity. */
    double largestChange;

    private final ContactRows rows;

    /** By row, the impulse that a unit of velocity calls for. */
    private double[] steps = {};

    Relaxation(ContactRows rows) {
        this.rows = rows;
    }

    /** Catches up with the rows. */
    void load() {
        steps = Growth.atLeast(steps, rows.size());
        for (int row = 0; row < rows.size(); row++) {
            steps[row] = 1 / rows.diagonal[row];
        }
        for (int cone = 0; cone < rows.cones && !rows.coulomb; cone++) {
            // All three rows move at once, so the steps must allow for their coupling.
            int row = 3 * cone;
            double squares = Math.pow(rows.coupling[2 * cone], 2) + Math.pow(rows.coupling[2 * cone + 1], 2);
            double share = 1 / (1 + Math.sqrt(squares * steps[row] * steps[row + 1]));
            steps[row] *= share;
            steps[row + 1] *= share;
        }
    }

    void beginSweep() {
        movement = 0;
        largestChange = 0;
    }

    /** Changes a cone's impulses, given its velocity. */
    public void relaxCone(int cone, double[] r, double u0, double u1, double u2) {
        int row = 3 * cone;
        double mu = rows.friction[cone];
        double normal = r[row] - steps[row] * u0;
        double z1 = r[row + 1] - steps[row + 1] * u1;
        double z2 = r[row + 2] - steps[row + 1] * u2;
        if (rows.coulomb) {
            normal = normal > 0 ? normal : 0;
            double push = steps[row + 1] * (normal - r[row]);
            z1 -= push * rows.coupling[2 * cone];
            z2 -= push * rows.coupling[2 * cone + 1];
        }
        double squared = z1 * z1 + z2 * z2;
        double share = 1;
        if (rows.coulomb && normal == 0) {
            share = 0;
        } else if (normal < 0 || squared > mu * mu * normal * normal) {
            double slip = Math.sqrt(squared);
            normal = rows.coulomb ? normal : nearestNormal(row, mu, normal, slip);
            share = normal > 0 ? mu * normal / slip : 0;
        }
        move(row, r, normal, share * z1, share * z2);
    }

    /** Changes a box's impulse, given its velocity, and returns the change. */
    public double relaxBox(int row, double[] r, double u) {
        double free = r[row] - steps[row] * u;
        double next = free < rows.lower[row] ? rows.lower[row] : free > rows.upper[row] ? rows.upper[row] : free;
        double change = next - r[row];
        r[row] = next;
        double velocity = change * rows.diagonal[row];
        count(velocity * change, velocity * velocity);
        return change;
    }

    /** Returns the normal impulse of the cone's nearest point to one outside it, in the metric of the diagonal. */
    private double nearestNormal(int row, double mu, double normal, double slip) {
        double weight = mu * rows.diagonal[row + 1];
        double nearest = (rows.diagonal[row] * normal + weight * slip) / (rows.diagonal[row] + weight * mu);
        return nearest > 0 ? nearest : 0;
    }

    private void move(int row, double[] r, double r0, double r1, double r2) {
        double d0 = r0 - r[row];
        double d1 = r1 - r[row + 1];
        double d2 = r2 - r[row + 2];
        r[row] = r0;
        r[row + 1] = r1;
        r[row + 2] = r2;
        double normal = rows.diagonal[row] * d0 * d0;
        double tangential = rows.diagonal[row + 1] * (d1 * d1 + d2 * d2);
        count(normal + tangential, rows.diagonal[row] * normal + rows.diagonal[row + 1] * tangential);
    }

    private void count(double weighted, double squaredVelocity) {
        movement += weighted;
        if (squaredVelocity > largestChange) {
            largestChange = squaredVelocity;
        }
    }
}
