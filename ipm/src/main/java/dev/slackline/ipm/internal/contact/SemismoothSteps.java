package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Newton steps on the equations of Alart and Curnier, or under the convex law on the natural map. Each step guesses
 * which contacts open, stick or slide, and solves for that guess; without friction it is the active-set method. A
 * proximal term makes up for a singular M, and some sweeps then mend what the guess had wrong.
 */
final class SemismoothSteps {
    // The proximal term, as a share of the diagonal. It grows after a step that fails, and shrinks after a good one.
    private static final double FIRST_PROXIMAL = 1e-5;
    private static final double LEAST_PROXIMAL = 1e-10;
    private static final double PROXIMAL_CHANGE = 30;

    private static final int SMOOTHING_SWEEPS = 30;
    private static final int MOST_STEPS = 20;

    /** The method gives up after this many steps in a row that do not halve the best error. */
    private static final int PATIENCE = 3;

    /** A step that raises the error more than this is taken back. */
    private static final double SETBACK = 3;

    private static final double RELATIVE_ACCURACY = 1e-4;
    private static final Accuracy ACCURACY = residual ->
            residual.norm(NewtonResidual.Norm.TWO) / (RELATIVE_ACCURACY * residual.rightHandSide() + Double.MIN_NORMAL);

    private final ContactRows rows;
    private final Delassus matrix;
    private final ContactRun run;
    private final ProjectedSweeps sweeps;
    private final Session session;
    private final ContactScaling scaling;
    private final ContactSide side = new ContactSide();
    private double[] point = {};
    private double proximal;

    SemismoothSteps(ContactRun run, ProjectedSweeps sweeps) {
        this.run = run;
        this.sweeps = sweeps;
        rows = run.rows;
        matrix = run.matrix;
        session = run.session;
        scaling = new ContactScaling(rows);
    }

    void resize() {
        scaling.resize();
        side.resize(rows.size());
        point = Growth.atLeast(point, matrix.pointLength());
    }

    /** Steps from the best point while that pays. */
    void run(double stepWork) {
        proximal = FIRST_PROXIMAL;
        run.copyBestTo(point);
        int idle = 0;
        for (int step = 0; step < MOST_STEPS && idle < PATIENCE; step++) {
            if (run.isSolved() || !run.affords(stepWork) || !session.hasIterationsLeft()) {
                return;
            }
            double best = run.termination.bestError();
            long inner = session.krylovIterations();
            double error = step(stepWork);
            session.countIteration();
            session.reportStep(
                    error,
                    1,
                    session.krylovIterations() - inner,
                    matrix.newtonSolver().description());
            idle = error < best / 2 ? 0 : idle + 1;
            if (error < best) {
                proximal = Math.max(LEAST_PROXIMAL, proximal / PROXIMAL_CHANGE);
            } else if (!(error < SETBACK * best)) {
                proximal *= PROXIMAL_CHANGE;
                run.copyBestTo(point);
            }
        }
    }

    private double step(double stepWork) {
        double[] u = run.verifier.velocity;
        for (int cone = 0; cone < rows.cones; cone++) {
            guessCone(cone, point, u);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            guessBox(row, point, u[row]);
        }
        matrix.measure(point, u);
        scaling.multiply(scaling.left, u, side.f);
        run.spent += stepWork;
        matrix.newtonSolver().prepare(scaling);
        matrix.newtonSolver().solve(side, ACCURACY);
        scaling.multiply(scaling.right, side.w, side.w);
        for (int row = 0; row < rows.size(); row++) {
            point[row] -= side.w[row];
        }
        rows.makeFeasible(point);
        double error = run.offer(point);
        if (run.isSolved() || !matrix.canSweep()) {
            return error;
        }
        sweeps.startAt(point);
        error = sweeps.run(SMOOTHING_SWEEPS);
        System.arraycopy(sweeps.point(), 0, point, 0, rows.size());
        return error;
    }

    /** Puts a contact's impulse on the face of its cone that its velocity suggests, and lets it move along that face. */
    private void guessCone(int cone, double[] r, double[] u) {
        int row = 3 * cone;
        double mu = rows.friction[cone];
        double normalDiagonal = rows.diagonal[row];
        double tangentDiagonal = rows.diagonal[row + 1];
        double normal = r[row] - u[row] / normalDiagonal;
        double z1 = r[row + 1] - u[row + 1] / tangentDiagonal;
        double z2 = r[row + 2] - u[row + 2] / tangentDiagonal;
        double slip = Math.sqrt(z1 * z1 + z2 * z2);
        double edgeDiagonal = normalDiagonal + mu * mu * tangentDiagonal;
        double onEdge = rows.coulomb ? normal : (normalDiagonal * normal + mu * tangentDiagonal * slip) / edgeDiagonal;
        double normalScale = 1 / Math.sqrt(normalDiagonal);
        double tangentScale = 1 / Math.sqrt(tangentDiagonal);
        if (onEdge <= 0) {
            Arrays.fill(r, row, row + 3, 0);
            for (int axis = 0; axis < 3; axis++) {
                scaling.setAxis(cone, axis, 0, 0, 0, 1);
            }
        } else if (slip <= mu * normal) {
            scaling.setAxis(cone, 0, normalScale, 0, 0, proximal);
            scaling.setAxis(cone, 1, 0, tangentScale, 0, proximal);
            scaling.setAxis(cone, 2, 0, 0, tangentScale, proximal);
        } else {
            double cos = z1 / slip;
            double sin = z2 / slip;
            r[row + 1] = mu * r[row] * cos;
            r[row + 2] = mu * r[row] * sin;
            double edge = 1 / Math.sqrt(edgeDiagonal);
            scaling.setAxis(cone, 0, edge, edge * mu * cos, edge * mu * sin, proximal);
            scaling.setAxis(cone, 1, 0, 0, 0, 1);
            // Turning the impulse turns the slip with it, so the shift is their ratio.
            scaling.setAxis(cone, 2, 0, -tangentScale * sin, tangentScale * cos, slip / (mu * onEdge) - 1 + proximal);
            if (rows.coulomb) {
                scaling.tiltRow(cone, 0, -edge * mu * cos, -edge * mu * sin);
            }
        }
    }

    private void guessBox(int row, double[] r, double u) {
        double free = r[row] - u / rows.diagonal[row];
        if (free > rows.lower[row] && free < rows.upper[row]) {
            scaling.setBox(row, 1 / Math.sqrt(rows.diagonal[row]), proximal);
        } else {
            r[row] = Vectors.clamp(free, rows.lower[row], rows.upper[row]);
            scaling.setBox(row, 0, 1);
        }
    }
}
