package dev.slackline.ipm.internal.contact;

/** The work that a solve has spent and may spend, in multiply-adds of a sparse product. */
final class WorkBudget {
    private double spent;
    private double limit;

    void reset(double newLimit) {
        spent = 0;
        limit = newLimit;
    }

    void spend(double work) {
        spent += work;
    }

    double spent() {
        return spent;
    }

    double left() {
        return limit - spent;
    }
}
