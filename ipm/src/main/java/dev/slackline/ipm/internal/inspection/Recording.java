package dev.slackline.ipm.internal.inspection;

import dev.slackline.Slackline;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.kkt.RecordedSystems;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SparseSystem;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** The Newton systems of one reference run, to be solved again in other ways or written out. */
public final class Recording {
    private final RecordedSystems.Source source;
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
        void visit(RecordedSystems.Matrix recorded, int number, SparseSystem system, double allowed) throws IOException;
    }

    private Recording(RecordedSystems.Source source, List<RecordedSystems.Matrix> matrices) {
        this.source = source;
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
        if (problem instanceof ContactProblem) {
            throw new IllegalArgumentException("the Newton systems of a contact problem are not recorded for replay");
        }
        RecordedSystems record = new RecordedSystems(settings.listener());
        Status status = Slackline.solve(
                        problem, settings.toBuilder().listener(record).build())
                .status();
        if (status == Status.TIME_LIMIT || status == Status.CANCELLED || status == Status.OUT_OF_MEMORY) {
            throw new IllegalArgumentException("the reference run ended with " + status.id());
        }
        record.matrices.removeIf(matrix -> matrix.sides().isEmpty());
        if (record.matrices.isEmpty()) {
            throw new IllegalArgumentException("the reference run solved no Newton system");
        }
        return new Recording(record.source(), record.matrices);
    }

    /** Solves every system from a zero guess, with the settings' linear solver. */
    public Replay replay(Settings settings) {
        try (Session session = new Session(settings)) {
            session.begin();
            AtomicInteger missed = new AtomicInteger();
            try {
                solveAll(session, missed);
                return new Replay(Optional.empty(), missed.get(), session.statistics());
            } catch (CancellationException | OutOfMemoryError stop) {
                return new Replay(Optional.of(session.statusAfter(stop)), missed.get(), session.statistics());
            }
        }
    }

    /** Shows each system in turn. */
    public void forEach(Visitor visitor) throws IOException {
        BoundedForm form = new BoundedForm(source.h(), source.a(), Workers.serial());
        SparseSystem system = new SparseSystem(
                form,
                source.monotone(),
                new Session(Settings.builder().threads(1).build()));
        for (RecordedSystems.Matrix matrix : matrices) {
            system.setScaling(matrix.scaling());
            for (int k = 0; k < matrix.sides().size(); k++) {
                system.setRightHandSide(rightHandSideOf(matrix.sides().get(k), form));
                visitor.visit(matrix, k + 1, system, matrix.sides().get(k).allowed());
            }
        }
    }

    private void solveAll(Session session, AtomicInteger missed) {
        BoundedForm form = new BoundedForm(source.h(), source.a(), session.workers());
        SparseNewtonSolver solver =
                source.monotone() ? SparseNewtonSolver.of(form, session) : SparseNewtonSolver.indefinite(form, session);
        for (RecordedSystems.Matrix matrix : matrices) {
            session.trace().enter(matrix.iteration(), matrix.mu());
            solver.prepare(matrix.scaling());
            for (RecordedSystems.Side side : matrix.sides()) {
                Accuracy accuracy = residual -> residual.norm(NewtonResidual.Norm.TWO) / side.allowed();
                if (!solver.solve(rightHandSideOf(side, form), accuracy).isAccepted()) {
                    missed.incrementAndGet();
                }
            }
            session.countIteration();
        }
    }

    private static RightHandSide rightHandSideOf(RecordedSystems.Side recorded, BoundedForm form) {
        RightHandSide side = new RightHandSide(form);
        Vectors.copy(recorded.f(), side.f);
        Vectors.copy(recorded.g(), side.g);
        return side;
    }
}
