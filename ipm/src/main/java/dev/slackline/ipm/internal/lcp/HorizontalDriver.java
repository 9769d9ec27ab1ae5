package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Driver;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.internal.driver.Engine;
import dev.slackline.ipm.internal.driver.Judge;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.HorizontalForm;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.program.Diagnosis;
import dev.slackline.ipm.internal.program.Findings;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Takes a horizontal LCP from its data to a checked result. Nothing is kept for the next one. */
public final class HorizontalDriver implements Driver, Judge<Engine> {
    private final HorizontalLcp lcp;
    private final Session session;
    private final HorizontalForm horizontal;
    private final double tolerance;
    private Solution best;
    private double bestError = Double.POSITIVE_INFINITY;
    private double error;
    private Optional<Ray> proof = Optional.empty();

    public HorizontalDriver(HorizontalLcp lcp, Session session) {
        this.lcp = lcp;
        this.session = session;
        horizontal = new HorizontalForm(lcp, session.workers());
        tolerance = session.settings().tolerance(lcp);
        best = Solution.of(new double[lcp.columns()], new double[lcp.r().columns()], new double[lcp.columns()]);
    }

    @Override
    public boolean fits(Problem problem) {
        return false;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        Status ending = Endings.guarded(() -> investigate(start), session);
        Status unsolved = proof.isPresent() ? Status.INFEASIBLE : Endings.graded(ending, bestError, tolerance);
        return new Result(
                bestError <= tolerance && proof.isEmpty() ? Status.OPTIMAL : unsolved,
                best,
                lcp.check(best),
                proof,
                session.statistics());
    }

    @Override
    public @Nullable Status assess(Engine engine) {
        return offer(horizontal.solution(engine.iterate)) ? Status.OPTIMAL : null;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return Double.NaN;
    }

    private Status investigate(@Nullable Solution start) {
        ProblemClasses.requireWeightsAllowed(lcp, session);
        if (horizontal.showsMonotonicity()) {
            ProblemClasses.requireMonotoneIfNeeded(horizontal.form.h(), session);
        }
        if (start != null && offer(start)) {
            return Status.OPTIMAL;
        }
        Status ending = start == null ? Status.STALLED : iterate(start);
        ending = ending == Status.STALLED ? iterate(null) : ending;
        if (ending == Status.STALLED) {
            Findings feasibility = new Findings(
                    lcp.feasibilityProgram(), Math.min(tolerance, Findings.LOOSEST_PROOF), session.workers());
            ending = session.asAuxiliary(new Diagnosis(feasibility, session)::run);
            proof = feasibility.dualRay();
        }
        return ending;
    }

    private Status iterate(@Nullable Solution start) {
        BoundedForm form = horizontal.form;
        NewtonSolver solver =
                horizontal.hasFreeColumns() ? NewtonSolver.indefinite(form, session) : new NewtonSolver(form, session);
        Engine engine = new Engine(form, solver, session);
        double allowed = tolerance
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
        return engine.run(this);
    }

    private boolean offer(Solution point) {
        error = lcp.check(point).worst();
        if (error < bestError) {
            best = point;
            bestError = error;
        }
        return error <= tolerance;
    }
}
