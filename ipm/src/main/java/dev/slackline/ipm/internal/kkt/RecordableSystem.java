package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.NewtonSystem;
import dev.slackline.sparse.CsrMatrix;

/** A Newton system that can be shown as the one matrix and right-hand side that a Krylov method is given by default. */
public interface RecordableSystem<S, R> extends NewtonSystem<S, R> {
    CsrMatrix plainMatrix();

    double[] plainRightHandSide();
}
