package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.BlockResidual;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Copies of the systems that one Newton solver was given, and the means to set up another for them.
 *
 * @param solver makes a solver with a session's choice of linear solver
 * @param system makes the bare system
 */
public record Tape<S, R>(
        Function<Session, NewtonSolver<S, R>> solver,
        Function<Session, RecordableSystem<S, R>> system,
        List<Matrix<S, R>> matrices) {
    /** One iterate's matrix, by what is its own, and the systems solved with it. */
    public record Matrix<S, R>(int iteration, double mu, S scaling, List<Side<R>> sides) {}

    /** A right-hand side with fresh unknowns, and the norm of the residual that the inner rule allowed for it. */
    public record Side<R>(Supplier<R> fresh, double allowed) {}

    void addMatrix(S copy, SolveTrace trace) {
        matrices.add(new Matrix<>(trace.iteration(), trace.mu(), copy, new ArrayList<>()));
    }

    /** Adds the present right-hand side of a system, unless a zero guess would do for it. */
    void addSide(RecordableSystem<S, R> live, Formulation plain, Accuracy accuracy, Supplier<R> fresh) {
        double[] side = live.plainRightHandSide();
        double norm = Vectors.norm(side);
        double allowed = norm / accuracy.excess(new BlockResidual(plain, live.geometry()).showing(side, norm));
        if (allowed < norm) {
            matrices.get(matrices.size() - 1).sides.add(new Side<>(fresh, allowed));
        }
    }
}
