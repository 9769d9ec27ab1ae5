package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import java.util.Locale;
import java.util.function.BiConsumer;

/**
 * Solves a program whose rows contradict each other by less than the tolerance, as dependent equations do once their
 * sides are rounded. Each side is moved outwards by a share of itself, and the answer is checked on the sides as given.
 */
final class RoundedSides {
    /** A contradiction thinner than half of this leaves no proof, since it might come from binary rounding. */
    private static final double LEAST_SHARE = 4e-11;

    /** The widening may use up this share of the tolerance, and the solve of the widened program the rest. */
    private static final double WIDENING = 0.8;

    private final ProgramVerifier verifier;
    private final Termination<Solution> termination;
    private final Session session;

    RoundedSides(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        this.verifier = verifier;
        this.termination = termination;
        this.session = session;
    }

    /** Tells whether the rounding of the sides could account for a proof of infeasibility. */
    static boolean couldExplain(double thickness, double tolerance) {
        return thickness < widest(tolerance);
    }

    /**
     * Does nothing unless there is a thin proof of infeasibility, or a feasible point that has led to no full answer.
     *
     * @param solver works on a widened program
     */
    void settle(BiConsumer<ProgramVerifier, Termination<Solution>> solver) {
        double tolerance = termination.tolerance();

        double thickness = isStuck() ? 0 : thicknessOf(verifier, termination);
        double share = 0;
        while (couldExplain(share + thickness, tolerance) && session.hasIterationsLeft()) {
            share = Math.min(widest(tolerance), Math.max(LEAST_SHARE, 2 * (share + thickness)));
            session.notice(String.format(Locale.ROOT, "widening the sides by %.0e of themselves", share));
            ProgramVerifier widened = new ProgramVerifier(widened(share), session.workers());
            Termination<Solution> own = new Termination<>(widened, (1 - WIDENING) * tolerance);
            solver.accept(widened, own);
            if (own.claim() == Status.OPTIMAL && termination.overrule(own.best())) {
                return;
            }
            thickness = thicknessOf(widened, own);
        }
    }

    private boolean isStuck() {
        if (termination.claim() == Status.OPTIMAL) {
            return session.settings().vertex() && termination.best().basis().isEmpty();
        }
        return termination.claim() == null && termination.hasFeasiblePoint() && !termination.hasPrimalRay();
    }

    private static double thicknessOf(ProgramVerifier verifier, Termination<Solution> termination) {
        return termination
                .dualRay()
                .map(ray -> verifier.thickness(ray.toArray()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double widest(double tolerance) {
        return WIDENING * Math.min(tolerance, Bounds.MOST_ROUNDING);
    }

    private Program widened(double share) {
        Program program = verifier.program;
        int m = program.rows();
        int n = program.columns();
        return program.toBuilder()
                .subjectTo(
                        program.operator(),
                        Vectors.of(m, i -> moved(program.rowLower(i), -share)),
                        Vectors.of(m, i -> moved(program.rowUpper(i), share)))
                .bounds(
                        Vectors.of(n, j -> movedUnlessWhole(program.lower(j), -share)),
                        Vectors.of(n, j -> movedUnlessWhole(program.upper(j), share)))
                .build();
    }

    private static double moved(double side, double share) {
        return side + share * Bounds.roundable(side);
    }

    private static double movedUnlessWhole(double bound, double share) {
        return Bounds.isWhole(bound) ? bound : moved(bound, share);
    }
}
