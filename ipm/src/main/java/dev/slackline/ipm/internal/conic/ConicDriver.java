package dev.slackline.ipm.internal.conic;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.DataSize;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.ConicNewtonSolver;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.ConicPath;
import dev.slackline.ipm.internal.program.Convexity;
import dev.slackline.ipm.internal.program.EmbeddedRun;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes a conic program from its data to a checked result, by one run in the homogeneous embedding. If that ends at an improving
 * ray, another without the objective finds the feasible point that goes with it, or proves that there is none.
 */
public final class ConicDriver implements Driver {
    private final Session session;

    public ConicDriver(Session session) {
        this.session = session;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        ConicProgram conic = (ConicProgram) problem;
        PredictorCorrector parameters = session.requireDefaultMethod("conic programs");
        ConicVerifier verifier = new ConicVerifier(conic, session.workers());
        Termination<Solution> termination =
                new Termination<>(verifier, session.settings().tolerance(conic));
        return verifier.report(
                termination.verdictOf(() -> settle(parameters, verifier, termination, start), session), session);
    }

    private Status settle(
            PredictorCorrector parameters,
            ConicVerifier verifier,
            Termination<Solution> termination,
            @Nullable Solution start) {
        ConicProgram conic = verifier.conic;
        Convexity.require(conic.linearPart(), session.workers()).ifPresent(session::substitute);
        if (verifier.linear.hasCrossedBounds()) {
            termination.offerDualRay(new double[conic.linearPart().rows()], false);
        } else if (start != null && termination.offer(start) > termination.tolerance()) {
            session.substitute("a conic program starts on its central path, and sets aside a start that is no answer");
        }
        Status ending = termination.claim() == null ? run(conic, parameters, verifier, termination) : Status.STALLED;
        SecondRun<Solution> forFeasiblePoint =
                (purpose, own) -> run(withoutObjective(conic), parameters, verifier, own);
        return termination.isOpen(ending) && termination.hasPrimalRay()
                ? forFeasiblePoint.settle(termination, session)
                : ending;
    }

    private Status run(
            ConicProgram conic,
            PredictorCorrector parameters,
            ConicVerifier verifier,
            Termination<Solution> termination) {
        ConicForm form = new ConicForm(conic, session);
        session.workers().checkStop();
        Iterate iterate = new Iterate(form.bounded);
        Progress progress = new Progress(iterate);
        ConicNewtonSolver solver = new ConicNewtonSolver(form.bounded, form.axes, form.slackRows, session);
        ConicPath path = new ConicPath(iterate, form.cones, form.axes, progress);
        double tolerance = termination.tolerance();
        progress.aimFor(
                tolerance * DataSize.of(form.bounded.rightHandSide).withoutOutliers(),
                tolerance * DataSize.of(form.bounded.cost).withoutOutliers());
        path.startAtUnit(sizeOf(form.bounded.rightHandSide), sizeOf(form.bounded.cost));
        OuterMethod method = new Mehrotra<>(parameters, path, true, solver, progress, session).begin();
        ConvergenceTest test = new ConicConvergence(verifier, termination, form, iterate, progress);
        return new OuterLoop(method, progress, solver, test, session).run(termination);
    }

    private static double sizeOf(double[] data) {
        return Math.max(1, Vectors.maxAbs(data));
    }

    private static ConicProgram withoutObjective(ConicProgram conic) {
        return ConicProgram.of(EmbeddedRun.withoutObjective(conic.linearPart()), conic.rowCones(), conic.columnCones());
    }
}
