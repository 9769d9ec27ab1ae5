package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.Delassus;
import dev.slackline.ipm.internal.contact.Relaxation;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;

/**
 * An island's J times the root of W, so that M is this times its transpose. It is stored by <em>nodes</em> of three
 * velocities: a body is one, or two if it turns in space. Every constraint has the nodes of two bodies, of which a
 * fixed one is a spare body with zeros. In a point, the nodes' changes of velocity follow the impulses.
 */
final class ScaledJacobian implements Delassus {
    // The work of a sweep at one constraint, beside its products.
    private static final double CONE_WORK = 50;
    private static final double BOX_WORK = 12;

    final ContactRows rows;

    int bodies;
    int nodesPerBody;

    /** The nodes of one constraint. */
    int parts;

    /** For each part of each constraint, the place of its node in a point. */
    int[] nodes = {};

    /** For each part, three values for each of its rows. */
    double[] values = {};

    private final BodyNewtonSolver solver;

    ScaledJacobian(ContactRows rows) {
        this.rows = rows;
        solver = new BodyNewtonSolver(this);
    }

    void resize(int bodyCount, int width) {
        bodies = bodyCount;
        nodesPerBody = width;
        parts = 2 * width;
        nodes = Growth.atLeast(nodes, (long) parts * (rows.cones + rows.boxes));
        values = Growth.atLeast(values, 3L * parts * rows.size());
    }

    @Override
    public int pointLength() {
        return placeOf(bodies + 1);
    }

    /** Returns the place of a body's first node in a point. */
    int placeOf(int body) {
        return rows.size() + 3 * nodesPerBody * body;
    }

    /** Sets a point's velocities to those that its impulses cause. */
    void applyImpulses(double[] point) {
        Arrays.fill(point, rows.size(), pointLength(), 0);
        for (int cone = 0; cone < rows.cones; cone++) {
            push(cone, point, point[3 * cone], point[3 * cone + 1], point[3 * cone + 2]);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            pushBox(row, point, point[row]);
        }
    }

    /** Writes the rows' velocities that a point's nodes cause. */
    void multiply(double[] point, double[] u) {
        for (int cone = 0; cone < rows.cones; cone++) {
            double u0 = 0;
            double u1 = 0;
            double u2 = 0;
            for (int part = parts * cone; part < parts * (cone + 1); part++) {
                u0 += dot(9 * part, point, nodes[part]);
                u1 += dot(9 * part + 3, point, nodes[part]);
                u2 += dot(9 * part + 6, point, nodes[part]);
            }
            u[3 * cone] = u0;
            u[3 * cone + 1] = u1;
            u[3 * cone + 2] = u2;
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            u[row] = rateOfBox(row, point);
        }
    }

    @Override
    public void measure(double[] point, double[] u) {
        applyImpulses(point);
        multiply(point, u);
        Loops.FASTEST.addScaled(1, rows.offset, 0, u, 0, rows.size());
    }

    @Override
    public double sweepWork() {
        return 6.0 * parts * rows.size() + CONE_WORK * rows.cones + BOX_WORK * rows.boxes;
    }

    @Override
    public double newtonWork(double limit) {
        return solver.analyse(limit, sweepWork());
    }

    @Override
    public BodyNewtonSolver newtonSolver() {
        return solver;
    }

    @Override
    public void sweep(double[] point, Relaxation relaxation) {
        for (int cone = 0; cone < rows.cones; cone++) {
            relaxCone(cone, point, relaxation);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            double change = relaxation.relaxBox(row, point, rows.offset[row] + rateOfBox(row, point));
            if (change != 0) {
                pushBox(row, point, change);
            }
        }
    }

    /** Tells the rows what the diagonal blocks of M are. */
    void describeBlocks() {
        for (int cone = 0; cone < rows.cones; cone++) {
            describeBlock(cone);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            double sum = 0;
            for (int at = 3 * parts * row; at < 3 * parts * (row + 1); at += 3) {
                sum += dot(at, values, at);
            }
            rows.setDiagonal(row, sum);
        }
    }

    private void describeBlock(int cone) {
        double m00 = 0;
        double m10 = 0;
        double m20 = 0;
        double m11 = 0;
        double m21 = 0;
        double m22 = 0;
        for (int at = 9 * parts * cone; at < 9 * parts * (cone + 1); at += 9) {
            m00 += dot(at, values, at);
            m10 += dot(at + 3, values, at);
            m20 += dot(at + 6, values, at);
            m11 += dot(at + 3, values, at + 3);
            m21 += dot(at + 6, values, at + 3);
            m22 += dot(at + 6, values, at + 6);
        }
        rows.setBlock(cone, m00, m10, m20, m11, m21, m22);
    }

    private void relaxCone(int cone, double[] point, Relaxation relaxation) {
        int row = 3 * cone;
        double u0 = rows.offset[row];
        double u1 = rows.offset[row + 1];
        double u2 = rows.offset[row + 2];
        for (int side = parts * cone; side < parts * (cone + 1); side += 2) {
            int at = 9 * side;
            int one = nodes[side];
            int other = nodes[side + 1];
            u0 += dot(at, point, one) + dot(at + 9, point, other);
            u1 += dot(at + 3, point, one) + dot(at + 12, point, other);
            u2 += dot(at + 6, point, one) + dot(at + 15, point, other);
        }
        double r0 = point[row];
        double r1 = point[row + 1];
        double r2 = point[row + 2];
        relaxation.relaxCone(cone, point, u0, u1, u2);
        push(cone, point, point[row] - r0, point[row + 1] - r1, point[row + 2] - r2);
    }

    private void push(int cone, double[] point, double r0, double r1, double r2) {
        if (r0 == 0 && r1 == 0 && r2 == 0) {
            return;
        }
        for (int part = parts * cone; part < parts * (cone + 1); part++) {
            int at = 9 * part;
            int node = nodes[part];
            point[node] += values[at] * r0 + values[at + 3] * r1 + values[at + 6] * r2;
            point[node + 1] += values[at + 1] * r0 + values[at + 4] * r1 + values[at + 7] * r2;
            point[node + 2] += values[at + 2] * r0 + values[at + 5] * r1 + values[at + 8] * r2;
        }
    }

    private double rateOfBox(int row, double[] point) {
        int at = 3 * parts * row;
        int part = parts * (row - 2 * rows.cones);
        double sum = dot(at, point, nodes[part]) + dot(at + 3, point, nodes[part + 1]);
        return parts == 2 ? sum : sum + dot(at + 6, point, nodes[part + 2]) + dot(at + 9, point, nodes[part + 3]);
    }

    private void pushBox(int row, double[] point, double r) {
        int at = 3 * parts * row;
        int part = parts * (row - 2 * rows.cones);
        add(at, r, point, nodes[part]);
        add(at + 3, r, point, nodes[part + 1]);
        if (parts > 2) {
            add(at + 6, r, point, nodes[part + 2]);
            add(at + 9, r, point, nodes[part + 3]);
        }
    }

    private double dot(int at, double[] x, int node) {
        return values[at] * x[node] + values[at + 1] * x[node + 1] + values[at + 2] * x[node + 2];
    }

    private void add(int at, double factor, double[] x, int node) {
        x[node] += factor * values[at];
        x[node + 1] += factor * values[at + 1];
        x[node + 2] += factor * values[at + 2];
    }
}
