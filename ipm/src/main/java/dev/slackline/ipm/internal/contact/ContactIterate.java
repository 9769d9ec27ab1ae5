package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.cone.Lorentz;
import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/**
 * An interior point of a contact problem, in units that give M a unit diagonal and make each friction cone a Lorentz
 * cone: r = E x. The vector x has the cones' elements and then a slack for each finite bound, and y their multipliers.
 *
 * <p>Feasibility is y = E (Mr + q), with a <em>lift</em> added to each normal. Coulomb's law holds when the lift is
 * |y_T|. It is an unknown of its own, which follows |y_T| with a lag.
 */
final class ContactIterate extends InteriorPoint {
    double[] x = {};
    double[] y = {};
    double[] lift = {};

    /** The diagonal of E, which is 0 for a fixed row. */
    double[] scale = {};

    /** The impulses, and the rest of a point. */
    double[] point = {};

    /** E (Mr + q) + lift - y, by row. */
    double[] residual = {};

    int bounds;

    /** For each bound, its row, and 1 if it is a lower bound or -1 if it is an upper one. */
    int[] boundRows = {};

    double[] boundSigns = {};

    private final ContactRows rows;
    private final ContactRun run;

    private double offsetNorm;
    private double error;

    ContactIterate(ContactRun run) {
        this.run = run;
        rows = run.rows;
    }

    /** Makes room for the rows. */
    void resize() {
        int most = rows.size() + rows.boxes;
        x = Growth.atLeast(x, most);
        y = Growth.atLeast(y, most);
        lift = Growth.atLeast(lift, rows.cones);
        scale = Growth.atLeast(scale, rows.size());
        point = Growth.atLeast(point, run.matrix.pointLength());
        residual = Growth.atLeast(residual, rows.size());
        boundRows = Growth.atLeast(boundRows, 2L * rows.boxes);
        boundSigns = Growth.atLeast(boundSigns, 2L * rows.boxes);
    }

    /** Finds the units and the bounds. */
    void load() {
        bounds = 0;
        double squares = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (row < rows.firstBox()) {
                scale[row] = row % 3 == 0
                        ? 1 / Math.sqrt(rows.diagonal[row])
                        : rows.friction[row / 3] * scale[row - row % 3];
            } else if (rows.lower[row] < rows.upper[row]) {
                scale[row] = 1 / Math.sqrt(rows.diagonal[row]);
                addBound(row, rows.lower[row], 1);
                addBound(row, rows.upper[row], -1);
            } else {
                scale[row] = 0;
            }
            squares += Math.pow(scale[row] * rows.offset[row], 2);
        }
        offsetNorm = Math.sqrt(squares);
    }

    /** Returns the largest scaled velocity that breaks a constraint at {@link #point}, whose velocities are given. */
    double largestViolation(double[] u) {
        double largest = 0;
        for (int row = 0; row < rows.firstBox(); row += 3) {
            double slip = rows.friction[row / 3] * Lorentz.radius(u, row, 3);
            largest = Math.max(largest, scale[row] * (slip - u[row]));
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            double relaxed = Vectors.clamp(point[row] - u[row] / rows.diagonal[row], rows.lower[row], rows.upper[row]);
            largest = Math.max(largest, scale[row] * rows.diagonal[row] * Math.abs(relaxed - point[row]));
        }
        return largest;
    }

    /** Moves from {@link #point} and its velocities to the point with products mu that has the same x - y. */
    void centre(double[] u, double mu) {
        for (int cone = 0; cone < rows.cones; cone++) {
            centreCone(cone, u, mu);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            double margin = scale[row] * mu / (Math.sqrt(mu) + scale[row] * Math.abs(u[row]));
            margin = Math.min(margin, (rows.upper[row] - rows.lower[row]) / 2);
            point[row] = Vectors.clamp(point[row], rows.lower[row] + margin, rows.upper[row] - margin);
            residual[row] = margin;
        }
        for (int bound = 0; bound < bounds; bound++) {
            int row = boundRows[bound];
            double distance = boundSigns[bound] > 0 ? point[row] - rows.lower[row] : rows.upper[row] - point[row];
            x[rows.firstBox() + bound] = Math.max(distance, residual[row]) / scale[row];
            y[rows.firstBox() + bound] = mu / x[rows.firstBox() + bound];
        }
        measure();
    }

    /** Computes the impulses of the cones, offers the point, and measures the residual and the gap. */
    void measure() {
        int firstBox = rows.firstBox();
        for (int row = 0; row < firstBox; row++) {
            point[row] = scale[row] * x[row];
        }
        rows.makeFeasible(point);
        error = run.offer(point);
        for (int row = 0; row < rows.size(); row++) {
            residual[row] = scale[row] * run.verifier.velocity[row] - (row < firstBox ? y[row] : 0);
        }
        for (int cone = 0; cone < rows.cones; cone++) {
            residual[3 * cone] += lift[cone];
        }
        for (int bound = 0; bound < bounds; bound++) {
            residual[boundRows[bound]] -= boundSigns[bound] * y[firstBox + bound];
        }
        gap = Loops.FASTEST.dot(x, y, 0, firstBox + bounds);
        primalObjective = gap;
        dualInfeasibility = Math.sqrt(Loops.FASTEST.dot(residual, residual, 0, rows.size()));
    }

    /** Few inner rules ask for it. */
    @Override
    public double multiplierNorm() {
        return Math.sqrt(Loops.FASTEST.dot(y, y, 0, rows.firstBox() + bounds));
    }

    /** Returns the error of the natural map. */
    double error() {
        return error;
    }

    /** Returns the least size that a load has in these units. */
    double leastLoad() {
        double largest = 0;
        for (int row = 0; row < rows.size(); row++) {
            largest = Math.max(largest, rows.diagonal[row] * rows.weights[row] * rows.weights[row]);
        }
        return 1 / Math.sqrt(largest);
    }

    @Override
    public int order() {
        return rows.cones + bounds;
    }

    @Override
    public double rightHandSideNorm() {
        return 0;
    }

    @Override
    public double costNorm() {
        return offsetNorm;
    }

    private void addBound(int row, double value, double sign) {
        if (Double.isFinite(value)) {
            boundRows[bounds] = row;
            boundSigns[bounds++] = sign;
        }
    }

    private void centreCone(int cone, double[] u, double mu) {
        int at = 3 * cone;
        for (int i = at; i < at + 3; i++) {
            x[i] = point[i] / scale[i] - scale[i] * u[i];
        }
        x[at] -= rows.coulomb ? scale[at + 1] * Lorentz.radius(u, at, 3) : 0;
        double radius = Lorentz.radius(x, at, 3);
        double larger = positivePart(x[at] + radius, mu);
        double smaller = positivePart(x[at] - radius, mu);
        x[at] = (larger + smaller) / 2;
        y[at] = (mu / larger + mu / smaller) / 2;
        for (int i = at + 1; i < at + 3; i++) {
            double half = radius > 0 ? x[i] / radius / 2 : 0;
            x[i] = half * (larger - smaller);
            y[i] = half * (mu / larger - mu / smaller);
        }
        Lorentz.deepen(x, at, 3, 0);
        Lorentz.deepen(y, at, 3, 0);
        lift[cone] = rows.coulomb ? Lorentz.radius(y, at, 3) : 0;
    }

    /** Returns the positive x with x - mu / x = z. */
    private static double positivePart(double z, double mu) {
        double root = Math.sqrt(z * z + 4 * mu);
        return z > 0 ? (root + z) / 2 : 2 * mu / (root - z);
    }
}
