package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.Cascade;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ImpulseVerifier;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One thread's workspace. It copies an island from the step, solves it, and writes its impulses and velocities back. */
final class IslandSolver {
    /** The default rule has state, which it would allocate for each run. */
    private static final InnerRule INNER_RULE = InnerRules.fixed(1e-5);

    // Of the islands since the last reset.
    double error;
    double work;
    int skipped;

    /** The limit or interruption that one of them has met, if any. */
    @Nullable
    Status stop;

    private final StepData step;
    private final Islands islands;
    private final ContactRows rows = new ContactRows();
    private final ScaledJacobian jacobian = new ScaledJacobian(rows);
    private final Session session =
            new Session(Settings.builder().threads(1).innerRule(INNER_RULE).build());
    private final Cascade cascade = new Cascade(new ImpulseVerifier(rows, jacobian), session);
    private double[] impulses = {};

    /** The step's number of each of the island's bodies. */
    private int[] bodies = {};

    IslandSolver(StepData step, Islands islands, FrictionLaw law) {
        this.step = step;
        this.islands = islands;
        rows.coulomb = law == FrictionLaw.COULOMB;
    }

    void reset() {
        error = 0;
        work = 0;
        skipped = 0;
        stop = null;
    }

    /** Solves an island within a budget of sweeps. */
    void solve(int island, double tolerance, double budget) {
        load(island);
        double ownLoad = rows.loadAsIsland(ContactErrors.CANCELLATION * largestTerms(island));
        if (ownLoad <= tolerance * rows.load) {
            // Nothing approaches, so the last step's impulses would only have to be undone.
            Arrays.fill(impulses, 0, rows.size(), 0);
        }
        if (cascade.begin(impulses, tolerance, budget)) {
            skipped++;
        } else {
            runCascade();
        }
        error = Math.max(error, cascade.termination().bestError());
        work = Math.max(work, cascade.work());
        store(island, cascade.termination().best());
    }

    private double largestTerms(int island) {
        double largest = 0;
        for (int k = islands.start(island); k < islands.end(island); k++) {
            largest = Math.max(largest, step.terms[islands.constraints[k]]);
        }
        return largest;
    }

    private void runCascade() {
        session.begin();
        try {
            stop = cascade.solve(true) == Status.ITERATION_LIMIT && stop == null ? Status.ITERATION_LIMIT : stop;
        } catch (CancellationException interrupted) {
            stop = Status.CANCELLED;
        }
    }

    private void load(int island) {
        int start = islands.start(island);
        rows.resize(islands.firstBox(island) - start, islands.end(island) - islands.firstBox(island));

        jacobian.resize(islands.sizes[island], step.dimension == 3 && turns(island) ? 2 : 1);
        impulses = Growth.atLeast(impulses, rows.size());
        bodies = Growth.atLeast(bodies, jacobian.bodies);
        for (int cone = 0; cone < rows.cones; cone++) {
            int constraint = islands.constraints[start + cone];
            rows.friction[cone] = step.friction[constraint];
            loadRows(constraint, cone, 3 * cone, 3);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            int constraint = islands.constraints[start + row - 2 * rows.cones];
            rows.lower[row] = step.lower[constraint];
            rows.upper[row] = step.upper[constraint];
            loadRows(constraint, row - 2 * rows.cones, row, 1);
        }
        jacobian.describeBlocks();
    }

    /** Tells whether any row in space acts on the last three velocities of a body. Smooth spheres have none that do. */
    private boolean turns(int island) {
        boolean turns = rows.cones > 0;
        for (int k = islands.firstBox(island); k < islands.end(island) && !turns; k++) {
            int at = 2 * step.freedoms * step.firstRows[islands.constraints[k]];
            for (int j = at + 3; j < at + step.freedoms; j++) {
                turns |= step.jacobian[j] != 0 || step.jacobian[j + step.freedoms] != 0;
            }
        }
        return turns;
    }

    private void loadRows(int constraint, int number, int firstRow, int height) {
        int source = step.firstRows[constraint];
        int given = Math.min(height, step.dimension);
        for (int k = 0; k < height; k++) {
            rows.offset[firstRow + k] = k < given ? step.offsets[source + k] : 0;
            impulses[firstRow + k] = k < given ? step.impulses[source + k] : 0;
        }
        int width = jacobian.nodesPerBody;
        for (int side = 0; side < 2; side++) {
            int body = step.pairs[2 * constraint + side];
            boolean moves = islands.moves(body);
            if (moves) {
                bodies[islands.numbers[body]] = body;
            }
            for (int node = 0; node < width; node++) {
                int part = width * side + node;
                jacobian.nodes[jacobian.parts * number + part] =
                        jacobian.placeOf(moves ? islands.numbers[body] : jacobian.bodies) + 3 * node;
                int at = 3 * (jacobian.parts * firstRow + height * part);
                loadPart(
                        step.freedoms * (2 * source + side) + 3 * node,
                        step.freedoms * body + 3 * node,
                        moves ? given : 0,
                        at,
                        height);
            }
        }
    }

    /** Scales so many rows of a node's columns, and fills up to a height with zeros. */
    private void loadPart(int source, int weight, int given, int at, int height) {
        double[] values = jacobian.values;
        for (int k = 0; k < given; k++) {
            int from = source + 2 * step.freedoms * k;
            values[at + 3 * k] = step.jacobian[from] * islands.rootWeights[weight];
            values[at + 3 * k + 1] = step.jacobian[from + 1] * islands.rootWeights[weight + 1];
            values[at + 3 * k + 2] = step.jacobian[from + 2] * islands.rootWeights[weight + 2];
        }
        for (int k = at + 3 * given; k < at + 3 * height; k++) {
            values[k] = 0;
        }
    }

    private void store(int island, double[] point) {
        for (int number = 0; number < rows.cones + rows.boxes; number++) {
            int constraint = islands.constraints[islands.start(island) + number];
            int first = step.firstRows[constraint];
            for (int k = 0; k < step.firstRows[constraint + 1] - first; k++) {
                step.impulses[first + k] =
                        number < rows.cones ? point[3 * number + k] : k == 0 ? point[2 * rows.cones + number] : 0;
            }
        }
        for (int number = 0; number < jacobian.bodies; number++) {
            int at = step.freedoms * bodies[number];
            for (int k = 0; k < 3 * jacobian.nodesPerBody; k++) {
                step.velocities[at + k] += islands.rootWeights[at + k] * point[jacobian.placeOf(number) + k];
            }
        }
    }
}
