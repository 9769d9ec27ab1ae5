package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Basis;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.simplex.internal.Crossover;
import dev.slackline.simplex.internal.Ending;
import dev.slackline.simplex.internal.FarkasRow;
import dev.slackline.simplex.internal.InheritedBasis;
import dev.slackline.simplex.internal.Simplex;
import dev.slackline.sparse.CsrMatrix;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the simplex method, for a vertex that was asked for or to finish a stalled run, and offers what it finds. */
final class VertexRun {
    /** The simplex method's tolerances, tried in turn until its vertex passes the check and leaves no {@link Doubt}. */
    private static final double[] TOLERANCES = {1e-9, 1e-11, 1e-13, 1e-15};

    /** Two objectives that differ by this many tolerances cannot both be right. */
    private static final double DISAGREEMENT = 10;

    // A run may take this many steps, and so many more for each row. From a given basis it has far fewer, since the
    // interior method is then the better way.
    private static final long BASE_STEPS = 2000;
    private static final double CLEAN_UP_STEPS_PER_ROW = 20;
    private static final double WARM_STEPS_PER_ROW = 0.5;

    private final ProgramVerifier verifier;
    private final Program program;
    private final Termination<Solution> termination;
    private final Session session;

    private @Nullable Simplex last;

    /** It may be given the simplex method as the solve of an earlier program left it. */
    VertexRun(ProgramVerifier verifier, Termination<Solution> termination, Session session, @Nullable Simplex earlier) {
        last = earlier;
        this.verifier = verifier;
        this.termination = termination;
        this.session = session;
        program = verifier.program;
    }

    /** Solves from a basis, and tells whether that has settled the question. */
    boolean settlesFrom(Basis basis) {
        session.notice("starting the simplex method from the given basis");
        run(simplex -> simplex.startFrom(basis), WARM_STEPS_PER_ROW);
        if (termination.claim() == null) {
            session.notice("that basis has led to no answer; starting again from the interior");
        }
        return termination.claim() != null;
    }

    /** Goes on from the best point so far. */
    void crossOver(InheritedBasis inherited) {
        session.notice(
                "crossover to a vertex" + (inherited.basics().isEmpty() ? "" : ", from the preconditioner's basis"));
        last = null;
        Consumer<Simplex> start = simplex -> {
            Crossover crossover = simplex.crossOverFrom(termination.answer(), inherited, TOLERANCES[0]);
            crossover.pushUpTo(Long.MAX_VALUE);
            session.notice(crossover.pushes() + " pushes");
        };
        run(start, CLEAN_UP_STEPS_PER_ROW);
    }

    @Nullable
    Simplex last() {
        return last;
    }

    /** Tells whether the simplex method can solve a program. */
    static boolean suits(Program program) {
        return program.operator() instanceof CsrMatrix && program.quadratic().nonzeros() == 0;
    }

    static Solution withoutBasis(Solution point) {
        return point.basis().isEmpty() ? point : Solution.of(point.x(), point.y(), point.z());
    }

    /** Says what an optimal answer lacks of what was asked for, given the status in which the work ended. */
    static void reportShortfall(Solution answer, Status ending, Session session) {
        String cause = ending == Status.OPTIMAL || ending == Status.STALLED ? "stalled" : ending.id();
        if (answer.basis().isEmpty()) {
            session.substitute("no vertex was reached (" + cause + "); the answer is the checked interior one");
        } else if (session.settings().ranges() && answer.sensitivity().isEmpty()) {
            session.substitute("the ranges were not finished (" + cause + "); the answer is the vertex without them");
        }
    }

    private void run(Consumer<Simplex> start, double stepsPerRow) {
        double begin = session.seconds();
        Simplex simplex = last == null ? new Simplex(program, session.workers()) : last.followedBy(program);
        last = simplex;
        try {
            start.accept(simplex);
            iterate(simplex, BASE_STEPS + (long) (stepsPerRow * program.rows()));
            session.notice(simplex.steps() + " simplex steps");
        } finally {
            session.countVertexWork(simplex.steps(), session.seconds() - begin);
        }
    }

    private void iterate(Simplex simplex, long mostSteps) {
        boolean hadAnswer = termination.claim() == Status.OPTIMAL;
        Solution interior = termination.best();
        double tolerance = termination.tolerance();
        long stepsAtLastVertex = -1;
        for (double own : TOLERANCES) {
            Ending ending = simplex.run(
                    own,
                    mostSteps,
                    row -> provesInfeasible(row) ? FarkasRow.Finding.FINAL_PROOF : FarkasRow.Finding.NO_PROOF);
            if (ending == Ending.INFEASIBLE) {
                return;
            }
            if (ending == Ending.OPTIMAL && simplex.steps() == stepsAtLastVertex) {
                continue;
            }
            Solution vertex = simplex.solution();
            if (ending == Ending.UNBOUNDED) {
                offerRay(vertex, simplex.primalRay());
            } else if (verifier.error(vertex) <= tolerance) {
                stepsAtLastVertex = simplex.steps();
                // Only an optimal vertex is offered, so an answer that has a basis has an optimal one.
                boolean agrees = hadAnswer && agree(vertex, interior);
                if (agrees && !session.settings().vertex()) {
                    termination.prefer(interior);
                } else if (agrees || !hadAnswer || (ending == Ending.OPTIMAL && isNoWorse(vertex, interior))) {
                    offer(vertex, simplex);
                }
                if ((agrees || !hadAnswer) && !Doubt.remainsAbout(program, vertex, tolerance)) {
                    return;
                }
            }
        }
    }

    private boolean agree(Solution vertex, Solution interior) {
        double objective = verifier.residuals(interior).objective();
        double difference = Math.abs(verifier.residuals(vertex).objective() - objective);
        return difference <= DISAGREEMENT * termination.tolerance() * verifier.gapScale(objective);
    }

    /** Of two points that have passed and yet disagree, the one with the smaller errors is to be believed. */
    private boolean isNoWorse(Solution vertex, Solution interior) {
        return verifier.error(vertex) <= verifier.error(interior);
    }

    private void offer(Solution vertex, Simplex simplex) {
        termination.prefer(session.settings().vertex() ? vertex : withoutBasis(vertex));
        if (session.settings().ranges()) {
            termination.prefer(vertex.withSensitivity(simplex.ranges()));
        }
    }

    /** A ray with no feasible point would withdraw a claim and put none in its place. */
    private void offerRay(Solution vertex, double[] ray) {
        termination.offerFeasible(verifier.withoutDuals(vertex.x()));
        if (termination.hasFeasiblePoint()) {
            termination.offerPrimalRay(ray, true);
        }
    }

    /** A proof overrules a point that has passed the check, unless the rounding of the sides could account for it. */
    private boolean provesInfeasible(FarkasRow row) {
        double[] proof = verifier.dualRay(row.multipliers(), termination.proofTolerance());
        if (proof == null) {
            return false;
        }
        boolean isThin = RoundedSides.couldExplain(verifier.thickness(proof), termination.tolerance());
        return !(isThin && termination.claim() == Status.OPTIMAL) && termination.offerDualRay(proof, false);
    }
}
