package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Driver;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes an SDP from its data to a checked result. Nothing is kept for the next one.
 *
 * <p>If the run proves nothing, two more look for a certificate. With ci = Fi.I the dual is strictly feasible, so the
 * first finds a feasible x or a proof that there is none. With F0 = -I the primal is, so the second finds any ray.
 */
public final class SdpDriver implements Driver {
    private final Session session;

    public SdpDriver(Session session) {
        this.session = session;
    }

    @Override
    public boolean fits(Problem problem) {
        return problem instanceof Sdp;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        Method method = session.settings().method();
        if (!(method instanceof PredictorCorrector || method instanceof ZhouToh)) {
            throw new IllegalArgumentException(
                    method.id() + " is not for SDPs; use the default method or one of zhou-toh");
        }
        session.useDenseBackend(DenseMatrices.description());
        SdpFindings findings = new SdpFindings((Sdp) problem, session.settings().tolerance(problem));
        return findings.result(Endings.guarded(() -> investigate(findings, start), session), session);
    }

    private Status investigate(SdpFindings findings, @Nullable Solution start) {
        Status ending = Status.STALLED;
        if (start != null && findings.offer(start).worst() > findings.tolerance) {
            if (session.settings().method() instanceof ZhouToh paper) {
                session.notice(paper.id() + " starts from multiples of the identity, and sets the given start aside");
            } else {
                ending = run(findings.sdp, start, findings, SdpJudge.Goal.SOLUTION);
            }
        }
        if (isOpen(ending, findings)) {
            ending = run(findings.sdp, null, findings, SdpJudge.Goal.SOLUTION);
        }
        if (isOpen(ending, findings) && findings.bestError() > Math.sqrt(findings.tolerance)) {
            ending = session.asAuxiliary(() -> diagnose(findings));
        }
        return ending;
    }

    private Status diagnose(SdpFindings findings) {
        Status ending = Status.STALLED;
        if (!findings.hasFeasiblePoint()) {
            session.notice("looking for a feasible point or a proof that there is none");
            ending = run(altered(findings.sdp, SdpJudge.Goal.FEASIBILITY), null, findings, SdpJudge.Goal.FEASIBILITY);
        }
        if (isOpen(ending, findings) && findings.hasFeasiblePoint()) {
            session.notice("looking for an improving ray");
            ending = run(altered(findings.sdp, SdpJudge.Goal.IMPROVING_RAY), null, findings, SdpJudge.Goal.IMPROVING_RAY);
        }
        return ending;
    }

    private static boolean isOpen(Status ending, SdpFindings findings) {
        return ending == Status.STALLED && findings.claim() == null;
    }

    private Status run(Sdp sdp, @Nullable Solution start, SdpFindings findings, SdpJudge.Goal goal) {
        return new SdpRun(sdp, start, findings.tolerance, session).addTo(findings, goal);
    }

    private static Sdp altered(Sdp sdp, SdpJudge.Goal goal) {
        boolean forRay = goal == SdpJudge.Goal.IMPROVING_RAY;
        BlockLayout layout = new BlockLayout(sdp.blockSizes());
        CsrMatrix matrices = sdp.matrices();
        double[] identity = new double[layout.length()];
        new BlockAlgebra(layout).addToDiagonal(1, identity);
        double[] cost = Vectors.of(sdp.columns(), j -> forRay ? sdp.cost(j) : matrices.rowDot(j + 1, identity));
        Sdp.Builder builder = Sdp.minimize(cost, sdp.blockSizes());
        for (int b = 0; forRay && b < layout.blocks().size(); b++) {
            for (int i = 0; i < layout.blocks().get(b).order(); i++) {
                builder.entry(0, b, i, i, -1);
            }
        }
        for (int matrix = forRay ? 1 : 0; matrix < matrices.rows(); matrix++) {
            for (int k = matrices.rowStart(matrix); k < matrices.rowEnd(matrix); k++) {
                int position = matrices.column(k);
                Block block = layout.blockAt(position);
                if (block.row(position) <= block.column(position)) {
                    int number = layout.blockNumberAt(position);
                    builder.entry(matrix, number, block.row(position), block.column(position), matrices.value(k));
                }
            }
        }
        return builder.build();
    }
}
