package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.LinearOperator;

/** A symmetric operator of our own that has no stored entries, but knows its diagonal and its cost. */
public interface SymmetricOperator extends LinearOperator {
    /** Computes the diagonal as it is now. */
    double[] diagonal();

    /** Returns the work of one product, in multiply-adds of a sparse product. */
    double productWork();
}
