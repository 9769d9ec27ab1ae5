package dev.slackline.ipm.internal.inspection;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.dispatch.Drivers;
import dev.slackline.ipm.internal.kkt.RecordableSystem;
import dev.slackline.ipm.internal.kkt.RecordedSystems;
import dev.slackline.ipm.internal.kkt.Tape;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.problems.Problem;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** The Newton systems of one reference run, to be solved again in other ways or written out. */
public final class Recording {
    private final Tape<?, ?> tape;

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
        void visit(Tape.Matrix<?, ?> recorded, int number, RecordableSystem<?, ?> system, double allowed)
                throws IOException;
    }

    private Recording(Tape<?, ?> tape) {
        this.tape = tape;
    }

    /**
     * Solves a problem and keeps its systems.
     *
     * @throws IllegalArgumentException if there are none, or the run was cut short
     */
    public static Recording of(Problem problem, Settings settings) {
        RecordedSystems record = new RecordedSystems(settings.listener());
        Status status;
        try (Session session =
                Session.forReference(settings.toBuilder().listener(record).build())) {
            session.begin();
            status = Drivers.forProblem(problem, session, false)
                    .solve(problem, null)
                    .status();
        }
        if (status == Status.TIME_LIMIT || status == Status.CANCELLED || status == Status.OUT_OF_MEMORY) {
            throw new IllegalArgumentException("the reference run ended with " + status.id());
        }
        record.tape()
                .ifPresent(tape ->
                        tape.matrices().removeIf(matrix -> matrix.sides().isEmpty()));
        return new Recording(record.tape()
                .filter(tape -> !tape.matrices().isEmpty())
                .orElseThrow(() -> new IllegalArgumentException("the reference run solved no Newton system")));
    }

    /** Solves every system from a zero guess, with the settings' linear solver. */
    public Replay replay(Settings settings) {
        try (Session session = new Session(settings)) {
            session.begin();
            AtomicInteger missed = new AtomicInteger();
            try {
                solveAll(tape, session, missed);
                return new Replay(Optional.empty(), missed.get(), session.statistics());
            } catch (CancellationException | OutOfMemoryError stop) {
                return new Replay(Optional.of(session.statusAfter(stop)), missed.get(), session.statistics());
            }
        }
    }

    /** Shows each system in turn. */
    public void forEach(Visitor visitor) throws IOException {
        try (Session session = new Session(Settings.builder().threads(1).build())) {
            session.begin();
            visitAll(tape, session, visitor);
        }
    }

    private static <S, R> void visitAll(Tape<S, R> tape, Session session, Visitor visitor) throws IOException {
        RecordableSystem<S, R> system = tape.system().apply(session);
        for (Tape.Matrix<S, R> matrix : tape.matrices()) {
            system.setScaling(matrix.scaling());
            int number = 0;
            for (Tape.Side<R> side : matrix.sides()) {
                system.setRightHandSide(side.fresh().get());
                visitor.visit(matrix, ++number, system, side.allowed());
            }
        }
    }

    private static <S, R> void solveAll(Tape<S, R> tape, Session session, AtomicInteger missed) {
        NewtonSolver<S, R> solver = tape.solver().apply(session);
        for (Tape.Matrix<S, R> matrix : tape.matrices()) {
            session.trace().enter(matrix.iteration(), matrix.mu());
            solver.prepare(matrix.scaling());
            for (Tape.Side<R> side : matrix.sides()) {
                Accuracy accuracy = residual -> residual.norm(NewtonResidual.Norm.TWO) / side.allowed();
                if (!solver.solve(side.fresh().get(), accuracy).isAccepted()) {
                    missed.incrementAndGet();
                }
            }
            session.countIteration();
        }
    }
}
