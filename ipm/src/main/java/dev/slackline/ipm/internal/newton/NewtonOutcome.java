package dev.slackline.ipm.internal.newton;

/** How a Newton solve ended. Each solver has one, which its next solve overwrites, so that no solve allocates. */
public final class NewtonOutcome {
    /** Why the solve ended. Under any but the first, the unknowns hold the best that was found. */
    public enum Reason {
        ACCEPTED,
        WORK_LIMIT,
        STAGNATION,
        NOT_FINITE
    }

    Reason reason = Reason.ACCEPTED;
    double excess;
    double work;

    public NewtonOutcome() {}

    /** Records a direct solve that was refined elsewhere than in a {@link NewtonSolver}. */
    public NewtonOutcome afterRefinement(double itsExcess, double itsWork) {
        reason = itsExcess <= 1 ? Reason.ACCEPTED : Double.isFinite(itsExcess) ? Reason.STAGNATION : Reason.NOT_FINITE;
        excess = itsExcess;
        work = itsWork;
        return this;
    }

    public Reason reason() {
        return reason;
    }

    /** Tells whether the true residual has the accuracy that was asked. */
    public boolean isAccepted() {
        return reason == Reason.ACCEPTED;
    }

    /** Returns the true residual as a multiple of what was allowed. */
    public double excess() {
        return excess;
    }

    /** Returns the work of the solve, in multiply-adds of a sparse product. */
    public double work() {
        return work;
    }
}
