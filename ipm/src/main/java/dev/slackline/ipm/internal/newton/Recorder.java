package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.RecordedSystems;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.sparse.internal.Vectors;

/** Copies a solver's systems as they come, each with the accuracy that a Krylov solve of it would be held to. */
final class Recorder {
    private final RecordedSystems record;
    private final NewtonSystem system;
    private final SolveTrace trace;

    private final BlockResidual view;

    Recorder(RecordedSystems record, NewtonSystem system, SolveTrace trace) {
        this.record = record;
        this.system = system;
        this.trace = trace;
        view = new BlockResidual(system.plainFormulation(), new RowGeometry(system.form::a, system.form.workers));
    }

    void addMatrix() {
        record.matrices.add(new RecordedSystems.Matrix(trace.iteration(), trace.mu(), system.diagonal, system.delta()));
    }

    void addRightHandSide(Accuracy accuracy) {
        double[] side = system.plainRightHandSide();
        double norm = Vectors.norm(side);
        view.beginSolve();
        double allowed = norm / accuracy.excess(view.showing(side, norm));
        if (allowed < norm) {
            record.matrices
                    .get(record.matrices.size() - 1)
                    .sides
                    .add(new RecordedSystems.RightHandSide(system.f, system.g, allowed));
        }
    }
}
