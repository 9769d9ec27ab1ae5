package dev.slackline.ipm.internal.entry;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.RecordedSystems;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.newton.NewtonSystem;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The Newton systems of one reference run, to be solved again in other ways or written out. */
public final class Recording {
    private final RecordedSystems.Parts parts;
    private final List<RecordedSystems.Matrix> matrices;

    /**
     * How a replay went.
     *
     * @param stop why it was cut short, if it was
     * @param missed how many systems were not solved to the accuracy asked
     */
    public record Replay(Optional<Status> stop, int missed, Statistics statistics) {}

    /** One system as a Krylov method sees it. Its number counts those with the same matrix from 1. */
    @FunctionalInterface
    public interface Visitor {
        void visit(RecordedSystems.Matrix recorded, int number, NewtonSystem system, double allowed) throws IOException;
    }

    private Recording(RecordedSystems.Parts parts, List<RecordedSystems.Matrix> matrices) {
        this.parts = parts;
        this.matrices = matrices;
    }

    /**
     * Solves a problem and keeps its systems.
     *
     * @throws IllegalArgumentException if there are none, or the run was cut short
     */
    public static Recording of(Problem problem, Settings settings) {
        if (problem instanceof Sdp) {
            throw new IllegalArgumentException("the dense Newton systems of an SDP are not recorded for replay");
        }
        RecordedSystems record = new RecordedSystems();
        try (Session session = new Session(settings)) {
            session.recordInto(record);
            session.begin();
            Status status =
                    Drivers.of(problem, session, false).solve(problem, null).status();
            if (status == Status.TIME_LIMIT || status == Status.CANCELLED || status == Status.OUT_OF_MEMORY) {
                throw new IllegalArgumentException("the reference run ended with " + status.id());
            }
        }
        record.matrices.removeIf(matrix -> matrix.sides.isEmpty());
        if (record.matrices.isEmpty()) {
            throw new IllegalArgumentException("the reference run solved no Newton system");
        }
        return new Recording(record.parts().orElseThrow(), record.matrices);
    }

    /** Solves every system from a zero guess, with the settings' linear solver. */
    public Replay replay(Settings settings) {
        try (Session session = new Session(settings)) {
            session.begin();
            AtomicInteger missed = new AtomicInteger();
            Status ending = Endings.guarded(() -> solveAll(session, missed), session);
            return new Replay(Optional.of(ending).filter(e -> e != Status.OPTIMAL), missed.get(), session.statistics());
        }
    }

    /** Shows each system in turn. */
    public void forEach(Visitor visitor) throws IOException {
        NewtonSystem system =
                new NewtonSystem(new BoundedForm(parts.h(), parts.a(), Workers.serial()), parts.monotone());
        for (RecordedSystems.Matrix matrix : matrices) {
            Vectors.copy(matrix.diagonal, system.diagonal);
            system.refresh(matrix.delta);
            for (int k = 0; k < matrix.sides.size(); k++) {
                load(matrix.sides.get(k), system);
                visitor.visit(matrix, k + 1, system, matrix.sides.get(k).allowed);
            }
        }
    }

    private Status solveAll(Session session, AtomicInteger missed) {
        BoundedForm form = new BoundedForm(parts.h(), parts.a(), session.workers());
        NewtonSolver solver =
                parts.monotone() ? new NewtonSolver(form, session) : NewtonSolver.indefinite(form, session);
        for (RecordedSystems.Matrix matrix : matrices) {
            session.trace().enter(matrix.iteration, matrix.mu);
            Vectors.copy(matrix.diagonal, solver.system.diagonal);
            solver.prepare(matrix.delta);
            for (RecordedSystems.RightHandSide side : matrix.sides) {
                load(side, solver.system);
                Accuracy accuracy = residual -> residual.norm(NewtonResidual.Norm.TWO) / side.allowed;
                if (!solver.solve(new double[form.columns], new double[form.rows], accuracy)) {
                    missed.incrementAndGet();
                }
            }
            session.countIteration();
        }
        return Status.OPTIMAL;
    }

    private static void load(RecordedSystems.RightHandSide side, NewtonSystem system) {
        Vectors.copy(side.f, system.f);
        Vectors.copy(side.g, system.g);
    }
}
