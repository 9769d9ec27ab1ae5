package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a certificate when the iterates gave none, from two auxiliary programs that always have a solution. The first
 * minimises the violation of the rows; its duals prove infeasibility, or its x is feasible. The second finds the best
 * direction, within the unit box, that keeps a feasible point feasible. Both are posed on the scaled program, so that the
 * violations and the box mean the same in any units.
 */
public final class CertificateSearch {
    /** The auxiliary programs are solved more exactly than the user's, since a proof may rest on a thin margin. */
    private static final double TOLERANCE = 1e-11;

    private static final List<Attempt> ATTEMPTS = List.of(Attempt.USUAL, Attempt.NATURAL_UNITS);

    private final ProgramVerifier verifier;
    private final Termination<Solution> termination;
    private final Program program;
    private final Session session;
    private Status ending = Status.STALLED;

    CertificateSearch(ProgramVerifier verifier, Termination<Solution> termination, Session session) {
        this.verifier = verifier;
        this.termination = termination;
        this.session = session;
        program = verifier.scaling().apply(verifier.program);
    }

    /** Looks for a proof against the linear constraints that any solution of an LCP meets, which holds for the LCP too. */
    public static Status against(Program constraints, Termination<?> ofLcp, Session session) {
        ProgramVerifier verifier = new ProgramVerifier(constraints, session.workers());
        Termination<Solution> own = new Termination<>(verifier, ofLcp.proofTolerance());
        Status ending = session.asAuxiliary(new CertificateSearch(verifier, own, session)::run);
        own.dualRay().ifPresent(ray -> ofLcp.offerDualRay(ray.toArray(), false));
        return ending;
    }

    /** Returns {@code ITERATION_LIMIT} if that cut the work short, and otherwise {@code STALLED}. */
    Status run() {
        session.notice("looking for a feasible point or a proof that there is none");
        for (Attempt attempt : ATTEMPTS) {
            if (ending == Status.STALLED && !termination.hasFeasiblePoint()) {
                Solution elastic = solve(elasticProgram(), attempt);
                if (termination.offerDualRay(verifier.scaling().unscaledRows(elastic.y()), true)) {
                    return ending;
                }
                termination.offerFeasible(
                        verifier.withoutDuals(verifier.scaling().unscaledColumns(elastic.x())));
            }
        }
        boolean hasObjective = IntStream.range(0, program.columns()).anyMatch(j -> program.cost(j) != 0);
        if (termination.hasFeasiblePoint() && !termination.hasPrimalRay() && hasObjective) {
            session.notice("looking for an improving ray");
            double[] direction = solve(recessionProgram(), Attempt.USUAL).x();
            termination.offerPrimalRay(verifier.scaling().unscaledColumns(direction), true);
        }
        return ending;
    }

    private Solution solve(Program auxiliary, Attempt attempt) {
        ProgramVerifier itsVerifier = new ProgramVerifier(auxiliary, session.workers());
        Termination<Solution> own = new Termination<>(itsVerifier, TOLERANCE);
        ProgramRun run = new ProgramRun(ProgramRun.presolved(auxiliary, session), attempt, session);
        if (run.start(itsVerifier, own, null).run(own) == Status.ITERATION_LIMIT) {
            ending = Status.ITERATION_LIMIT;
        }
        return own.best();
    }

    /** Each finite side of a row gets a variable that makes up for a violation, at a cost. */
    private Program elasticProgram() {
        int m = program.rows();
        int n = program.columns();
        RowBuilder elastics = new RowBuilder(m, 2 * m);
        for (int i = 0; i < m; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                if (Double.isFinite(Bounds.priced(sign, program.rowLower(i), program.rowUpper(i)))) {
                    elastics.add(i, sign);
                    elastics.endRow();
                }
            }
        }
        CsrMatrix extra = elastics.build().transpose();
        int width = n + extra.columns();
        return Program.minimize(Vectors.of(width, j -> j < n ? 0 : 1))
                .subjectTo(
                        Blocks.sideBySide(program.operator(), extra),
                        Vectors.of(m, program::rowLower),
                        Vectors.of(m, program::rowUpper))
                .bounds(
                        Vectors.of(width, j -> j < n ? program.lower(j) : 0),
                        Vectors.of(width, j -> j < n ? program.upper(j) : Double.POSITIVE_INFINITY))
                .build();
    }

    /** A ray may not approach a finite bound, and for a quadratic objective it needs Qd = 0. */
    private Program recessionProgram() {
        int m = program.rows();
        int n = program.columns();
        int[] curved = IntStream.range(0, n)
                .filter(j -> program.quadratic().rowLength(j) > 0)
                .toArray();
        int height = m + curved.length;
        return Program.minimize(Vectors.of(n, program::cost))
                .subjectTo(
                        Blocks.stacked(program.operator(), RowSubsets.selecting(program.quadratic(), curved)),
                        Vectors.of(
                                height, i -> i < m && Double.isInfinite(program.rowLower(i)) ? program.rowLower(i) : 0),
                        Vectors.of(
                                height, i -> i < m && Double.isInfinite(program.rowUpper(i)) ? program.rowUpper(i) : 0))
                .bounds(
                        Vectors.of(n, j -> Double.isInfinite(program.lower(j)) ? -1 : 0),
                        Vectors.of(n, j -> Double.isInfinite(program.upper(j)) ? 1 : 0))
                .build();
    }
}
