package dev.slackline.ipm.internal.stepping;

import dev.slackline.direct.internal.nodal.EliminationGraph;
import dev.slackline.direct.internal.nodal.NodalLu;
import dev.slackline.direct.internal.nodal.Threes;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.BlockResidual;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.ipm.internal.newton.NewtonRows;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;

/**
 * Solves an island's Newton systems among its bodies, which are fewer than its rows and far less coupled. With M = J J'
 * and G = R L / shifts, the change of velocity solves (I + J'G J) dv = J'R f / shifts. Small shifts cost digits, which
 * refinement wins back.
 */
final class BodyNewtonSolver implements NewtonSteps<ContactScaling, ContactSide>, NewtonRows {
    private static final int MOST_PASSES = 3;

    // A multiply-add of the factorization as a share of one in a sweep; and the passes of a step's solves.
    private static final double FACTOR_SPEED = 0.5;
    private static final double PASSES_PER_STEP = 3;

    private final ScaledJacobian jacobian;
    private final ContactRows rows;
    private final EliminationGraph graph = new EliminationGraph();
    private final NodalLu lu = new NodalLu();
    private final BlockResidual view =
            new BlockResidual(this, new RowGeometry(() -> CsrMatrix.zero(0, 0), Workers.serial()));
    private final NewtonOutcome outcome = new NewtonOutcome();
    private final double[] weights = new double[9];
    private final double[] weighted = new double[9];
    private ContactScaling scaling;
    private double[] point = {};
    private double[] change = {};
    private double[] shown = {};
    private double[] showingFactors = {};
    private double rightHandSideNorm;
    private double factorWork;
    private double passWork;
    private boolean laidOut;

    BodyNewtonSolver(ScaledJacobian jacobian) {
        this.jacobian = jacobian;
        rows = jacobian.rows;
        scaling = new ContactScaling(rows);
    }

    /** Orders the bodies, and returns the work of a step, or infinity if the factorization's is beyond a limit. */
    double analyse(double workLimit, double sweepWork) {
        graph.clear(jacobian.bodies);
        int width = jacobian.nodesPerBody;
        for (int part = 0; part < jacobian.parts * (rows.cones + rows.boxes); part += jacobian.parts) {
            int body = nodeOf(part) / width;
            int other = nodeOf(part + width) / width;
            if (Math.max(body, other) < jacobian.bodies) {
                graph.connect(body, other);
            }
        }
        int triangles = rows.isConvex() ? 1 : 2;
        double workPerProduct = FACTOR_SPEED * triangles * 27 * width * width * width;
        if (!graph.eliminate(workLimit / workPerProduct)) {
            return Double.POSITIVE_INFINITY;
        }
        laidOut = false;
        factorWork = workPerProduct * graph.products() + triangles * jacobian.parts * sweepWork;
        passWork = 18 * width * width * graph.entries() + 2 * sweepWork;
        return factorWork + PASSES_PER_STEP * passWork;
    }

    @Override
    public void prepare(ContactScaling newScaling) {
        scaling = newScaling;
        if (!laidOut) {
            lu.analyse(graph, jacobian.nodesPerBody, rows.isConvex());
            point = Growth.atLeast(point, jacobian.pointLength());
            change = Growth.atLeast(change, rows.size());
            shown = Growth.atLeast(shown, rows.size());
            showingFactors = Growth.atLeast(showingFactors, rows.size());
            Arrays.fill(shown, 0);
            laidOut = true;
        }
        for (int row = 0; row < rows.size(); row++) {
            showingFactors[row] = 1 / Math.sqrt(1 + scaling.shifts[row]);
        }
        lu.setIdentity();
        for (int cone = 0; cone < rows.cones; cone++) {
            for (int k = 0; k < 9; k++) {
                weighted[k] = scaling.left[9 * cone + k] / scaling.shifts[3 * cone + k / 3];
            }
            Threes.multiply(scaling.right, 9 * cone, weighted, 0, weights, 0);
            addConstraint(cone, 3 * cone, 3);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            int at = scaling.placeOfBox(row);
            weights[0] = scaling.right[at] * scaling.left[at] / scaling.shifts[row];
            addConstraint(row - 2 * rows.cones, row, 1);
        }
        lu.factor();
    }

    @Override
    public NewtonOutcome solve(ContactSide side, Accuracy wanted) {
        Arrays.fill(side.w, 0, rows.size(), 0);
        System.arraycopy(side.f, 0, side.residual, 0, rows.size());
        rightHandSideNorm = show(side.f);
        view.beginSolve(this);
        int passes = 0;
        double excess;
        do {
            correct(side);
            excess = wanted.excess(view.showing(shown, show(side.residual)));
        } while (++passes < MOST_PASSES && excess > 1);
        return outcome.afterRefinement(excess, passes * passWork);
    }

    @Override
    public double preparationWork() {
        return factorWork;
    }

    @Override
    public boolean isDirect() {
        return true;
    }

    @Override
    public String description() {
        return "direct";
    }

    @Override
    public int dualRows() {
        return shown.length;
    }

    @Override
    public double rightHandSideNorm() {
        return rightHandSideNorm;
    }

    /** Writes a residual as an accuracy sees it, and returns its norm. A stiff row counts by what its error does to the impulse. */
    private double show(double[] residual) {
        for (int row = 0; row < rows.size(); row++) {
            shown[row] = showingFactors[row] * residual[row];
        }
        return Math.sqrt(Loops.FASTEST.dot(shown, shown, 0, rows.size()));
    }

    private int nodeOf(int part) {
        return (jacobian.nodes[part] - rows.size()) / 3;
    }

    /** Adds J'G J for a constraint whose G is in {@link #weights}. */
    private void addConstraint(int constraint, int firstRow, int height) {
        if (weights[0] == 0) {
            return;
        }
        int parts = jacobian.parts;
        int spare = jacobian.nodesPerBody * jacobian.bodies;
        for (int j = 0; j < parts; j++) {
            int column = nodeOf(parts * constraint + j);
            int at = 3 * (parts * firstRow + height * j);
            if (height == 3) {
                Threes.multiply(weights, 0, jacobian.values, at, weighted, 0);
            } else {
                for (int k = 0; k < 3; k++) {
                    weighted[k] = weights[0] * jacobian.values[at + k];
                }
            }
            for (int i = 0; i < parts && column < spare; i++) {
                int row = nodeOf(parts * constraint + i);
                if (row < spare) {
                    lu.add(row, column, jacobian.values, 3 * (parts * firstRow + height * i), weighted, 0, height);
                }
            }
        }
    }

    /** Solves for the residual, and finds the new one. */
    private void correct(ContactSide side) {
        for (int row = 0; row < rows.size(); row++) {
            point[row] = side.residual[row] / scaling.shifts[row];
        }
        scaling.multiply(scaling.right, point, point);
        jacobian.applyImpulses(point);
        lu.solve(point, rows.size());
        findScaledVelocities();
        for (int row = 0; row < rows.size(); row++) {
            side.w[row] += (side.residual[row] - change[row]) / scaling.shifts[row];
        }
        scaling.multiply(scaling.right, side.w, point);
        jacobian.applyImpulses(point);
        findScaledVelocities();
        for (int row = 0; row < rows.size(); row++) {
            side.residual[row] = side.f[row] - change[row] - scaling.shifts[row] * side.w[row];
        }
    }

    private void findScaledVelocities() {
        jacobian.multiply(point, change);
        scaling.multiply(scaling.left, change, change);
    }
}
