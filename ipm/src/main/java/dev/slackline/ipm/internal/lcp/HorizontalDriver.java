package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.HorizontalForm;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SystemKind;
import dev.slackline.ipm.internal.program.EmbeddedRun;
import dev.slackline.ipm.internal.termination.SolutionVerifier;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Takes a horizontal LCP from its data to a checked result. Nothing is kept for the next one. */
public final class HorizontalDriver implements Driver {
    private final HorizontalLcp lcp;
    private final Session session;
    private final HorizontalForm horizontal;
    private final SolutionVerifier verifier;
    private final Termination<Solution> termination;

    public HorizontalDriver(HorizontalLcp lcp, Session session) {
        this.lcp = lcp;
        this.session = session;
        horizontal = new HorizontalForm(lcp, session.workers());
        verifier = new SolutionVerifier(lcp, lcp.r().columns());
        termination = new Termination<>(verifier, session.settings().tolerance(lcp));
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        return verifier.report(termination.verdictOf(() -> run(start), session), session);
    }

    private Status run(@Nullable Solution start) {
        ProblemClasses.requireWeightsAllowed(lcp, session);
        if (horizontal.showsMonotonicity()) {
            ProblemClasses.requireMonotoneIfNeeded(horizontal.form.h(), session);
        }
        if (start != null && termination.offer(start) <= termination.tolerance()) {
            return Status.OPTIMAL;
        }
        Status ending = start == null ? Status.STALLED : iterate(start);
        ending = ending == Status.STALLED ? iterate(null) : ending;
        return ending == Status.STALLED ? EmbeddedRun.against(lcp.feasibilityProgram(), termination, session) : ending;
    }

    private Status iterate(@Nullable Solution start) {
        BoundedForm form = horizontal.form;
        SparseNewtonSolver solver = SparseNewtonSolver.of(
                form, horizontal.hasFreeColumns() ? SystemKind.INDEFINITE : SystemKind.MONOTONE, session);
        Engine engine = new Engine(form, solver, session);
        double allowed = termination.tolerance()
                * DoubleStream.concat(Arrays.stream(form.cost), Arrays.stream(form.rightHandSide))
                        .map(Math::abs)
                        .filter(size -> size > 0)
                        .min()
                        .orElse(1);
        engine.progress.aimFor(allowed, allowed);
        if (start == null) {
            engine.stepper.start();
        } else {
            engine.stepper.startNear(horizontal.load(start, engine.iterate));
        }
        // The check is as cheap as an estimate would be, so every iterate is offered.
        return engine.loop(() -> termination.offer(horizontal.solution(engine.iterate)))
                .run(termination);
    }
}
